// Dropping the limits is a relaxation, and all the methods for that problem can work on it.
import { Context } from '../../../../loop/context.js';
import { isResolved } from '../../../../support/precision.js';
import { Run } from '../../../../support/run.js';
import { piecesOf } from '../../partition.js';
import { heaviestConnectedCut } from '../../solver.js';
import type { Selection } from '../../techniques.js';
import { meetsLimits } from '../limits.js';
import { type LimitedMethod, seeksLeastCut } from '../task.js';

/** Limits seldom cost a heaviest cut much. A least cut without them just cuts off single vertices. */
const SHARE = 1 / 2;
const LEAST_CUT_SHARE = 1 / 64;
/** For each edge, to split the graph into blocks and give each method a turn. */
const START_WORK = 3000;

export function unlimitedBound(selection: Selection): LimitedMethod {
  return {
    name: 'unlimited-bound',
    share: ({ instance }) => (seeksLeastCut(instance.graph) ? LEAST_CUT_SHARE : SHARE),
    leastEffort: ({ instance }) => Math.max(4e6, START_WORK * instance.graph.edgeCount),
    async run(task, { effort }) {
      const { context } = task;
      const { graph, parts, limits } = task.instance;
      const run = new Run(context.run.nested({ nodeLimit: context.nodesLeft }));
      // Its search is not the problem's, and must not be saved as that.
      const relaxed = new Context({ ...context, run, workLimit: effort, checkpoints: undefined, queue: undefined });
      const splits = parts - piecesOf(graph, () => true).count;
      const { solution, proven, shortfall } = await heaviestConnectedCut(graph, splits, relaxed, selection);
      const { objective, bound } = relaxed.totals;
      context.nodes += relaxed.nodes;
      context.addStatistics(relaxed.plugins);
      if (solution && meetsLimits(limits, solution, parts)) task.offer(solution);
      task.tighten((proven ? objective : bound) + (isResolved(context.precision, objective) ? 0 : shortfall));
      return { work: Math.max(effort, relaxed.work), finished: proven || objective >= task.bound };
    },
  };
}
