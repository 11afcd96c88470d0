import { treeMethod } from '../../../loop/tree-method.js';
import { bitsetSearch, MAX_BITSET_ORDER } from '../bitset/search.js';
import { wholeGraph } from '../subproblem.js';
import type { SetMethod, SetTask } from '../task.js';

/** One slice settles many small graphs before annealing has warmed up. A large root takes quadratic time to set up. */
const SLICE_WORK = 2e6;
const ROOT_WORK_PER_PAIR = 12;

export const bitsets: SetMethod = treeMethod({
  name: 'bitset search',
  share: ({ instance }: SetTask) => Number(instance.graph.vertexCount <= MAX_BITSET_ORDER),
  leastEffort: ({ instance }) => Math.max(SLICE_WORK, ROOT_WORK_PER_PAIR * instance.graph.vertexCount ** 2),
  problem: () => bitsetSearch,
  start: ({ instance: { graph, weights }, bound }) => ({
    instance: { start: graph.start, neighbor: graph.neighbor, weights, complemented: false },
    open: [{ bound, subproblem: wholeGraph(graph.vertexCount) }],
  }),
});
