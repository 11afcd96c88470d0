import { tabuColoring } from '../heuristics/tabu.js';
import type { ColoringMethod } from '../task.js';

/** The larger the graph, the less likely a proof. At this order, local search gets a full share. */
const FULL_SHARE_ORDER = 1000;
const MOST_SHARE = 4;

export const tabuSearch: ColoringMethod = {
  name: 'tabu search',
  isHeuristic: true,
  share: ({ instance }) => Math.min(MOST_SHARE, instance.vertexCount / FULL_SHARE_ORDER),
  async run(task, { effort }) {
    const { instance: graph, context } = task;
    // The searches settle a tiny graph sooner than a full turn would end.
    const work = Math.min(effort, graph.vertexCount ** 3 + task.spent / 2);
    task.offer(
      await tabuColoring(
        graph,
        { run: context.run, random: context.random, work, target: -task.bound },
        task.incumbent,
      ),
    );
    return { work };
  },
};
