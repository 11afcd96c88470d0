import type { RelaxationName } from '../../../esc/index.js';
import { MAX_SDP_ORDER } from '../../../esc/relaxation.js';
import { treeMethod } from '../../../loop/tree-method.js';
import { cutoffAbove } from '../../../support/precision.js';
import { sdpRootWork, sdpTreeCapacity } from '../../sdp-tree.js';
import type { ColoringMethod, ColoringTask } from '../task.js';

/** About what the cycles of a bound take. */
const ITERATIONS = 1000;

/** Aims at one colour more than is proven, and at the next as long as that succeeds. */
export const semidefiniteBound: ColoringMethod = {
  name: 'semidefinite bounds',
  share: ({ instance }) => Number(instance.vertexCount <= MAX_SDP_ORDER),
  leastEffort: ({ instance }) => sdpRootWork(instance.vertexCount, ITERATIONS),
  async run(task) {
    const { run, random, backends, precision } = task.context;
    const { coloringRelaxation, computeBound } = await import('../../../esc/index.js');
    const target = (): number => -cutoffAbove(precision, task.bound - 1);
    await computeBound(coloringRelaxation(task.instance), {
      method: 'auto',
      backend: backends.for('sdp'),
      run,
      random,
      target: target(),
      onCycle: ({ bound }) => {
        task.tighten(-bound);
        return task.isOpen ? target() : 0;
      },
    });
    return { finished: true };
  },
};

export function semidefiniteSearch(method: RelaxationName): ColoringMethod {
  return treeMethod({
    name: `semidefinite branch-and-bound (${method})`,
    semidefinite: true,
    share: () => 1,
    leastEffort: ({ instance }: ColoringTask) => sdpRootWork(instance.vertexCount, 0),
    problem: async () => (await import('../sdp/search.js')).zykovSearch,
    start: ({ instance: graph, bound, context: { heuristics } }) => ({
      instance: { graph, method, heuristics },
      open: [{ bound, subproblem: { image: new Int32Array(graph.vertexCount).map((_, vertex) => vertex), apart: [] } }],
      capacity: sdpTreeCapacity(graph.vertexCount),
    }),
  });
}
