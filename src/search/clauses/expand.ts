// Clause learning on the tree search. A subproblem is a list of literals to assume, and one that outlasts its slice is
// split on the most active variable. The threads share their better clauses. Each conflict counts as a node.

import type { Expand, NodeContext } from '../tree/index.js';
import type { Learner } from './learner.js';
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

/** A problem as the clauses of one thread's learner. */
export interface Encoded<Solution> {
  readonly learner: Learner;
  /** `isShared` says whether workers take part. */
  readonly instance: { readonly isShared?: boolean };
  /** Rules out the solutions that do not beat this value, unless the clauses do so already. */
  demand?(toBeat: number): void;
  /** Offers the solution that the learner has just found. */
  offerTo(context: NodeContext<Solution>): void;
}

export function expandByLearning<Solution>(encoded: Encoded<Solution>): Expand<Assumptions, Solution> {
  const { learner, instance } = encoded;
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
      encoded.demand?.(context.toBeat);
      for (const news of context.takeClauses()) learner.adopt(news);
      const conflictsLeft = context.nodeAllowance - (learner.conflicts - conflictsBefore);
      const verdict = learner.search(assumptions, conflictsLeft, workBefore + slice - learner.work);
      context.shareClauses(learner.takeNews());
      if (verdict === 'refuted') break;
      if (verdict === 'satisfied') {
        encoded.offerTo(context);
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
