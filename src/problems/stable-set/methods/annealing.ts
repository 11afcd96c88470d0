import { annealStableSet } from '../heuristics/annealing.js';
import { type SetMethod, shareForOrder } from '../task.js';

const LEAST_SHARE = 0.02;
/** The first turn finds the optimum of most small graphs with this much work for each pair of vertices. */
const FIRST_WORK_PER_PAIR = 60;

export const annealing: SetMethod = {
  name: 'annealing',
  isHeuristic: true,
  share: ({ instance }) => Math.max(LEAST_SHARE, shareForOrder(instance.graph)),
  async run(task, { effort }) {
    const { graph, weights } = task.instance;
    const { run, random } = task.context;
    const work = Math.min(effort, FIRST_WORK_PER_PAIR * graph.vertexCount ** 2 + task.spent / 2);
    task.offer(await annealStableSet(graph, weights, { run, random, work, target: task.bound }, task.incumbent));
    return { work };
  },
};
