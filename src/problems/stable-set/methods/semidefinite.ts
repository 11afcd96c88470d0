import type { RelaxationName } from '../../../esc/index.js';
import { MAX_SDP_ORDER } from '../../../esc/relaxation.js';
import { treeMethod } from '../../../loop/tree-method.js';
import { sdpRootWork, sdpTreeCapacity } from '../../sdp-tree.js';
import { wholeGraph } from '../subproblem.js';
import { type SetMethod, type SetTask, shareForBound } from '../task.js';

/** The order up to which Gaar, Siebenhofer and Wiegele enumerate. */
const ENUMERATION_ORDER = 23;
/** About the fewest iterations after which a bound says something. */
const ROOT_ITERATIONS = 40;

/** Among other methods, it goes on after the root as far as the root's bound is promising. */
export function semidefiniteSearch(method: RelaxationName): SetMethod {
  return treeMethod({
    name: method === 'auto' ? 'semidefinite bounds' : `semidefinite branch-and-bound (${method})`,
    semidefinite: true,
    share(task: SetTask, state) {
      if (method !== 'auto') return 1;
      if (task.instance.graph.vertexCount > MAX_SDP_ORDER) return 0;
      return state ? shareForBound(task, state.bound) : 1;
    },
    leastEffort: ({ instance }) => sdpRootWork(instance.graph.vertexCount, ROOT_ITERATIONS),
    problem: async () => (await import('../sdp/search.js')).sdpSearch,
    start: ({ instance: { graph, weights }, context: { heuristics } }) => ({
      instance: { graph, weights, method, heuristics, enumerationOrder: ENUMERATION_ORDER },
      // Unbounded, so that the tree's bound is the relaxation's own.
      open: [{ bound: Infinity, subproblem: wholeGraph(graph.vertexCount) }],
      capacity: sdpTreeCapacity(graph.vertexCount),
    }),
  });
}
