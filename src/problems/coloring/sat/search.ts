import type { TreeProblem } from '../../../search/tree/index.js';
import { colorCount } from '../colors.js';
import { Encoding, type SatInstance } from './encoding.js';
import type { Literal } from './propagator.js';

/** The work after which a subproblem is split, about a tenth of a second. */
const SLICE = 2e7;
/** The root is split sooner, as other threads have nothing to do until then. */
const ROOT_SLICE = 3e6;

/**
 * Looks for a colouring with fewer colours than the incumbent, by clause learning; values are negated numbers of
 * colours, and each conflict counts as a node. A subproblem is a list of literals to assume. One that outlasts its
 * slice is split on the most active variable, and each thread keeps what it has learnt.
 */
export const satSearch: TreeProblem<SatInstance, readonly Literal[], Int32Array> = {
  worker: '#coloring-sat-worker',
  prepare(instance) {
    const encoding = new Encoding(instance);
    const { learner } = encoding;
    return async (node, context) => {
      const { bound, subproblem: assumptions } = node;
      const slice = Math.min(context.workAllowance, assumptions.length > 0 ? SLICE : ROOT_SLICE);
      const { conflicts: conflictsBefore, work: workBefore } = learner;
      const ending = (...subproblems: (readonly Literal[])[]) => ({
        children: subproblems.map((subproblem) => ({ bound, subproblem })),
        nodes: Math.min(context.nodeAllowance, Math.max(1, learner.conflicts - conflictsBefore)),
        work: learner.work - workBefore,
      });
      while (bound >= context.cutoff) {
        if (await context.run.checkpoint()) return ending(assumptions);
        encoding.restrict(-context.incumbentValue - 1);
        const conflictsLeft = context.nodeAllowance - (learner.conflicts - conflictsBefore);
        const verdict = learner.search(assumptions, conflictsLeft, workBefore + slice - learner.work);
        if (verdict === 'refuted') break;
        if (verdict === 'satisfied') {
          const colors = encoding.coloring();
          context.offer(-colorCount(colors), colors);
        } else if (learner.work - workBefore > slice || learner.conflicts - conflictsBefore >= context.nodeAllowance) {
          return ending([...assumptions, verdict ^ 1], [...assumptions, verdict]);
        }
      }
      return ending();
    };
  },
};
