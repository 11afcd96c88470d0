/**
 * A dynamic programme over the frontiers of an order. Partial cuts that agree on the frontier have the same completions,
 * so only the best is kept. Shortfalls never fall, so one that leaves no room for the cutoff is dropped, and near a good
 * dual that is nearly all of them. A layer that is still too large is cut down to its best states, which makes this a
 * beam search; every cut that is lost so falls short by at least as much as the best state that was cut off.
 */
import type { Run } from '../../../support/run.js';
import type { Sides } from '../task.js';
import { Layer } from './layer.js';
import type { Plan } from './stages.js';

/** A word holds this many choices. */
const STAGES_PER_ARCHIVE = 32;
/** Layers peak early and briefly, so they may exceed the beam this many times as long as that keeps the pass exact. */
export const EXACT_EXCESS = 8;
/** Elementary steps for a state, beside one for each of the stage's pairs; and for each of its words. */
const WORK = { state: 20, word: 4, stage: 300 };
const WORK_PER_CHECKPOINT = 1e6;

export interface Pass {
  /** The best cut found that may reach the cutoff. */
  readonly sides?: Sides;
  /** On the cuts that reach the cutoff. */
  readonly bound: number;
  /** The least shortfall among the states that were cut off; `Infinity` after an exact pass. */
  readonly exactUpTo: number;
  readonly work: number;
}

export async function runPass(plan: Plan, cutoff: number, beam: number, run: Run): Promise<Pass> {
  const { stages, words, bound } = plan;
  let layer = new Layer(words);
  let parents = new Layer(words);
  const archives: Int32Array[] = [];
  let exactUpTo = Infinity;
  let work = 0;
  for (let i = 0, nextCheckpoint = 0; i < stages.length && layer.size > 0; i++) {
    if (work >= nextCheckpoint) {
      if (await run.checkpoint()) return { bound, exactUpTo: 0, work };
      nextCheckpoint = work + WORK_PER_CHECKPOINT;
    }
    work += WORK.stage + layer.size * (WORK.state + WORK.word * words + stages[i].costs.length);
    [layer, parents] = [parents, layer];
    layer.extend(parents, stages[i], bound - cutoff);
    const size = exactUpTo === Infinity ? EXACT_EXCESS * beam : beam;
    if (layer.size > size) exactUpTo = Math.min(exactUpTo, layer.narrow(size));
    if ((i + 1) % STAGES_PER_ARCHIVE === 0 || i + 1 === stages.length) archives.push(layer.archive());
  }
  // The last frontier is empty, so it has at most one state.
  if (layer.size === 0) return { bound: bound - exactUpTo, exactUpTo, work };
  return { sides: traceBack(plan, archives), bound: bound - Math.min(exactUpTo, layer.shortfall[0]), exactUpTo, work };
}

function traceBack({ stages }: Plan, archives: readonly Int32Array[]): Sides {
  const sides = new Uint8Array(stages.length);
  for (let archive = archives.length - 1, state = 0; archive >= 0; state = archives[archive--][2 * state + 1]) {
    const first = archive * STAGES_PER_ARCHIVE;
    const last = Math.min(first + STAGES_PER_ARCHIVE, stages.length) - 1;
    for (let i = first; i <= last; i++) sides[stages[i].vertex] = (archives[archive][2 * state] >> (last - i)) & 1;
  }
  for (const { vertex, anchor } of stages) if (anchor !== vertex) sides[vertex] ^= sides[anchor];
  return sides;
}
