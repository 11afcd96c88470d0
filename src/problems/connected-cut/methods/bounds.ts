import { sdpRootWork } from '../../sdp-tree.js';
import { cliqueBound, packCliques } from '../bounds/cliques.js';
import { type CutMethod, isDense, isLarge } from '../task.js';

/** Packings differ little, so more than these are of no use. */
const MOST_PACKINGS = 20;
/** About what the semidefinite bound takes. */
const SDP_ITERATIONS = 1000;

/** Its state is the number of packings tried. */
export const cliques: CutMethod<number> = {
  name: 'clique-bound',
  share: () => 1 / 2,
  async run(task, { state: tried = 0, effort }) {
    const { graph, parts } = task.instance;
    let [count, work] = [tried, 0];
    for (; work < effort / 2 && count < MOST_PACKINGS && !task.isSettled; count++) {
      const packing = packCliques(graph, parts, parts, task.context.random);
      task.tighten(cliqueBound(graph, parts, packing));
      work += packing.work;
      if (packing.edges.size === 0) return { work, finished: true };
    }
    return { state: count, work, finished: count === MOST_PACKINGS };
  },
};

export const semidefinite: CutMethod = {
  name: 'sdp-bound',
  share: (task) => (isDense(task) && !isLarge(task) ? 1 / 2 : 0),
  leastEffort: ({ instance }) => sdpRootWork(instance.graph.vertexCount, SDP_ITERATIONS),
  async run(task) {
    const { semidefiniteBound } = await import('../bounds/semidefinite.js');
    const { graph, parts } = task.instance;
    task.tighten(await semidefiniteBound(graph, parts, task.context.backends.for('sdp'), task.context.run));
    return { finished: true };
  },
};
