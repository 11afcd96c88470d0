import type { Expand, TreeProblem } from '../../../search/tree/index.js';
import { colorCount } from '../colors.js';
import { Encoding, type SatInstance } from './encoding.js';
import type { Literal } from './propagator.js';

/**
 * The work after which a subproblem is split. One thread gains from early splits, as what it learns in one half often
 * settles the other. Threads that take a half each both do that work.
 */
const LONE_SLICE = 6e6;
const SHARED_SLICE = 2e7;
/** The root is split sooner, as other threads have nothing to do until then. */
const ROOT_SLICE = 3e6;

export type Assumptions = readonly Literal[];

/**
 * Looks for a colouring with fewer colours than the incumbent, by clause learning; values are negated numbers of
 * colours, and each conflict counts as a node. A subproblem is a list of literals to assume. One that outlasts its
 * slice is split on the most active variable. The threads share their better clauses.
 */
export const satSearch: TreeProblem<SatInstance, Assumptions, Int32Array> = {
  name: 'coloring-sat',
  prepare(instance) {
    const encoding = new Encoding(instance);
    encodings.set(instance, encoding);
    return expandOn(encoding);
  },
};

const encodings = new WeakMap<SatInstance, Encoding>();

/** Keeps in the instance what this thread has learnt, for a worker or a later run to start from. */
export function recordLearnt(instance: SatInstance): void {
  instance.learnt = encodings.get(instance)?.learner.allLearnt() ?? instance.learnt;
}

function expandOn(encoding: Encoding): Expand<Assumptions, Int32Array> {
  const { learner, instance } = encoding;
  return async ({ bound, subproblem: assumptions }, context) => {
    const fullSlice = instance.isShared ? SHARED_SLICE : LONE_SLICE;
    const slice = Math.min(context.workAllowance, assumptions.length > 0 ? fullSlice : ROOT_SLICE);
    const { conflicts: conflictsBefore, work: workBefore } = learner;
    const ending = (...subproblems: Assumptions[]) => ({
      children: subproblems.map((subproblem) => ({ bound, subproblem })),
      nodes: Math.min(context.nodeAllowance, Math.max(1, learner.conflicts - conflictsBefore)),
      work: learner.work - workBefore,
    });
    while (bound >= context.cutoff) {
      if (await context.run.checkpoint()) return ending(assumptions);
      encoding.restrict(-context.toBeat - 1);
      for (const news of context.takeClauses()) learner.adopt(news);
      const conflictsLeft = context.nodeAllowance - (learner.conflicts - conflictsBefore);
      const verdict = learner.search(assumptions, conflictsLeft, workBefore + slice - learner.work);
      context.shareClauses(learner.takeNews());
      if (verdict === 'refuted') break;
      if (verdict === 'satisfied') {
        const colors = encoding.coloring();
        context.offer(-colorCount(colors), colors);
      } else if (learner.work - workBefore > slice || learner.conflicts - conflictsBefore >= context.nodeAllowance) {
        // A slice that the end of a turn has cut short says little about where to split.
        return slice < ROOT_SLICE
          ? ending(assumptions)
          : ending([...assumptions, verdict ^ 1], [...assumptions, verdict]);
      }
    }
    return ending();
  };
}
