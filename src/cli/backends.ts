import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Backend } from '../backend/backend.js';
import { hasName } from '../solve/options.js';
import { InputError, isCutworkError } from '../support/errors.js';
import { BACKEND_NAMES } from './flags.js';

const SHIPPED: Record<(typeof BACKEND_NAMES)[number], () => Promise<Backend>> = {
  highs: async () => (await import('../defaults.js')).defaultMilpBackend(),
  'builtin-sdp': async () => (await import('../defaults.js')).defaultSdpBackend(),
  scip: async () => (await import('../../adapters/scip/index.js')).scip(),
  csdp: async () => (await import('../../adapters/csdp/index.js')).csdp(),
  async mosek() {
    const { CUTWORK_MOSEK_URL: url, CUTWORK_MOSEK_TOKEN: accessToken } = process.env;
    if (!url) throw new InputError('set CUTWORK_MOSEK_URL to the address of your MOSEK OptServer');
    return (await import('../../adapters/mosek/index.js')).mosek({ url, accessToken: accessToken || undefined });
  },
};

/** A shipped back end by name, or a user's by the path of its module. */
export async function loadBackend(name: string): Promise<Backend> {
  const shipped = BACKEND_NAMES.find((each) => each === name.toLowerCase());
  if (shipped) return SHIPPED[shipped]();
  if (!existsSync(name)) {
    throw new InputError(`no back end "${name}": give one of ${BACKEND_NAMES.join(', ')}, or the path of a module`);
  }
  let backend: Backend | undefined;
  try {
    const { default: exported } = await import(pathToFileURL(resolve(name)).href);
    backend = await (typeof exported === 'function' ? exported() : exported);
  } catch (cause) {
    if (isCutworkError(cause) && cause.name === 'BackendError') throw cause;
    throw new InputError(`${name}: ${cause instanceof Error ? cause.message : cause}`);
  }
  if (typeof backend?.version !== 'function') {
    throw new InputError(`${name}: the default export must be a back end, or a function that returns one`);
  }
  if (!hasName(backend)) throw new InputError(`${name}: a back end needs a name`);
  return backend;
}

/** The back ends of `--backend`, each known to be installed. Commas separate them, unless they are part of a path. */
export async function loadBackends(names: string): Promise<Backend | Backend[]> {
  const backends: Backend[] = [];
  for (const name of existsSync(names) ? [names] : names.split(',')) {
    const backend = await loadBackend(name.trim());
    await checkAvailable(backend);
    backends.push(backend);
  }
  return backends.length === 1 ? backends[0] : backends;
}

/** Asking these for their version would compile WebAssembly, or contact a server. */
const COSTLY_TO_ASK = ['highs', 'mosek'];

/** Rejects if the engine is missing, which a solve that happens not to call it would never show. */
async function checkAvailable(backend: Backend): Promise<void> {
  if (!COSTLY_TO_ASK.includes(backend.name)) await backend.version();
}
