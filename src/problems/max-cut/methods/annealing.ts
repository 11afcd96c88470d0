import { MAX_SDP_ORDER } from '../../../esc/relaxation.js';
import { annealCut, firstEffort } from '../local-search.js';
import type { CutMethod } from '../task.js';
import { fitsLp, suitsCycles } from './suitability.js';

/** Beside the odd-cycle relaxation, which often settles a graph before annealing has had its effort. */
const SHARE_BESIDE_CYCLES = 0.5;

/** A fixed effort where there is an exact method, whose relaxations give better cuts; ever more where there is none. */
export const annealing: CutMethod = {
  name: 'annealing',
  isHeuristic: true,
  share: ({ instance }) => (suitsCycles(instance) ? SHARE_BESIDE_CYCLES : 1),
  async run(task, { effort }) {
    const { instance: graph, context } = task;
    const work = suitsCycles(graph) ? effort : Math.max(firstEffort(graph), task.spent > 0 ? effort : 0);
    await annealCut(graph, {
      run: context.run,
      random: context.random,
      work,
      onImprove(_, sides) {
        task.offer(sides.slice());
        return !task.isOpen || context.gapReached;
      },
    });
    const hasExactMethod = graph.vertexCount <= MAX_SDP_ORDER || fitsLp(graph);
    return { work, finished: hasExactMethod && work >= firstEffort(graph) };
  },
};
