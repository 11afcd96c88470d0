import { type Assumptions, expandByLearning } from '../../../search/clauses/expand.js';
import type { TreeProblem } from '../../../search/tree/index.js';
import { Encoding, type SatInstance } from './encoding.js';

/** Looks for a colouring with fewer colours than the incumbent, by clause learning. Values are negated counts. */
export const satSearch: TreeProblem<SatInstance, Assumptions, Int32Array> = {
  name: 'coloring-sat',
  prepare(instance) {
    const encoding = new Encoding(instance);
    encodings.set(instance, encoding);
    return expandByLearning(encoding);
  },
};

const encodings = new WeakMap<SatInstance, Encoding>();

/** Keeps in the instance what this thread has learnt, for a worker or a later run to start from. */
export function recordLearnt(instance: SatInstance): void {
  instance.learnt = encodings.get(instance)?.learner.allLearnt() ?? instance.learnt;
}
