import { treeMethod } from '../../../../loop/tree-method.js';
import { bisectionRoot, bisectionSearch } from '../parts/bisection.js';
import { partSearchShare } from '../parts/part-search.js';
import type { LimitedMethod } from '../task.js';

/** A subproblem has a byte for each vertex, and the open ones together about this many. */
const OPEN_BYTES = 2e7;

export const bisection: LimitedMethod = treeMethod({
  name: 'bisection-search',
  share: ({ instance }) => (instance.parts <= 2 ? partSearchShare(instance) : 0),
  problem: () => bisectionSearch,
  start: ({ instance, bound }) => ({
    instance,
    open: [{ bound, subproblem: bisectionRoot(instance) }],
    capacity: Math.ceil(OPEN_BYTES / (instance.graph.vertexCount + 1000)),
  }),
});
