import { CutProgram } from '../programs/cut-program.js';
import { T } from '../tune.js';
import type { Setting, Strategy } from './method.js';

/** `th`: the basic SDP. A node takes it in short stretches, to stop as soon as the verdict is clear. */
export function basicStrategy({ relaxation, oracle, start, isHurried }: Setting): Strategy {
  return {
    program: new CutProgram(relaxation, oracle, start),
    effort: { tolerance: T('thtol', 1e-6), iterationLimit: isHurried ? 50 : T('thchunk', 1000) },
    memory: 1,
    tighten: async () => false,
  };
}
