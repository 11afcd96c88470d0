// The only module outside the command line that names an adapter.
import { builtinSdp } from '../adapters/builtin-sdp/index.js';
import { highs } from '../adapters/highs/index.js';
import type { Backend } from './backend/backend.js';

let sdp: Backend | undefined;

export function defaultMilpBackend(): Backend {
  return highs();
}

/** Always the same object: a search that is handed it knows that its workers can make their own. */
export function defaultSdpBackend(): Backend {
  sdp ??= builtinSdp();
  return sdp;
}
