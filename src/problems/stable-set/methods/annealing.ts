import { annealStableSet } from '../heuristics/annealing.js';
import type { SetMethod } from '../task.js';

/** The larger the graph, the less likely a proof. At this order, local search gets a full share. */
const FULL_SHARE_ORDER = 2500;
const SHARES = { least: 0.02, most: 8 };
/** The first turn finds the optimum of most small graphs with this much work for each pair of vertices. */
const FIRST_WORK_PER_PAIR = 60;

export const annealing: SetMethod = {
  name: 'annealing',
  isHeuristic: true,
  share: ({ instance: { graph } }) =>
    Math.min(SHARES.most, Math.max(SHARES.least, (graph.vertexCount / FULL_SHARE_ORDER) ** 2)),
  async run(task, { effort }) {
    const { graph, weights } = task.instance;
    const { run, random } = task.context;
    const work = Math.min(effort, FIRST_WORK_PER_PAIR * graph.vertexCount ** 2 + task.spent / 2);
    task.offer(await annealStableSet(graph, weights, { run, random, work, target: task.bound }, task.incumbent));
    return { work };
  },
};
