import type { Expand, OpenNode, TreeProblem } from '../../../search/tree/index.js';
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

type Assumptions = readonly Literal[];

/**
 * Looks for a colouring with fewer colours than the incumbent, by clause learning; values are negated numbers of
 * colours, and each conflict counts as a node. A subproblem is a list of literals to assume. One that outlasts its
 * slice is split on the most active variable. The threads share their better clauses.
 */
export const satSearch: TreeProblem<SatInstance, Assumptions, Int32Array> = {
  worker: '#coloring-sat-worker',
  prepare: (instance) => expandOn(new Encoding(instance), SHARED_SLICE),
};

/** A `satSearch` that goes on over several turns, and forgets nothing between them. */
export class SatAttempt {
  open: readonly OpenNode<Assumptions>[] = [{ bound: Infinity, subproblem: [] }];
  private readonly encoding: Encoding;

  constructor(private readonly question: SatInstance) {
    this.encoding = new Encoding(question);
  }

  /** The search for the next turn, on the calling thread alone or with workers that start from what it knows. */
  resume(withWorkers: boolean): { problem: typeof satSearch; instance: SatInstance } {
    const { encoding, question } = this;
    const prepare = (): Expand<Assumptions, Int32Array> => expandOn(encoding, withWorkers ? SHARED_SLICE : LONE_SLICE);
    if (!withWorkers) return { problem: { prepare }, instance: question };
    return { problem: { ...satSearch, prepare }, instance: { ...question, learnt: encoding.learner.allLearnt() } };
  }
}

function expandOn(encoding: Encoding, fullSlice: number): Expand<Assumptions, Int32Array> {
  const { learner } = encoding;
  return async ({ bound, subproblem: assumptions }, context) => {
    const slice = Math.min(context.workAllowance, assumptions.length > 0 ? fullSlice : ROOT_SLICE);
    const { conflicts: conflictsBefore, work: workBefore } = learner;
    const ending = (...subproblems: Assumptions[]) => ({
      children: subproblems.map((subproblem) => ({ bound, subproblem })),
      nodes: Math.min(context.nodeAllowance, Math.max(1, learner.conflicts - conflictsBefore)),
      work: learner.work - workBefore,
    });
    while (bound >= context.cutoff) {
      if (await context.run.checkpoint()) return ending(assumptions);
      encoding.restrict(-context.incumbentValue - 1);
      for (const news of context.takeLessons()) learner.adopt(news);
      const conflictsLeft = context.nodeAllowance - (learner.conflicts - conflictsBefore);
      const verdict = learner.search(assumptions, conflictsLeft, workBefore + slice - learner.work);
      context.share(learner.takeNews());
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
