import { annealCut, firstEffort } from '../local-search.js';
import type { CutMethod } from '../task.js';
import { relaxationFor } from './size.js';

/** One turn before an exact method, whose relaxations give better cuts; ever longer ones where there is none. */
export const annealing: CutMethod = {
  name: 'annealing',
  isHeuristic: true,
  share: () => 1,
  async run(task, { effort }) {
    const { instance: graph, context } = task;
    const work = Math.max(firstEffort(graph), task.spent > 0 ? effort : 0);
    await annealCut(graph, {
      run: context.run,
      random: context.random,
      work,
      onImprove(_, sides) {
        task.offer(sides.slice());
        return !task.isOpen || context.gapReached;
      },
    });
    return { work, finished: relaxationFor(graph) !== 'none' };
  },
};
