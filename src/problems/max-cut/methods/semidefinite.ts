import type { RelaxationName } from '../../../esc/index.js';
import { treeMethod } from '../../../loop/tree-method.js';
import { sdpTreeCapacity } from '../../sdp-tree.js';
import { ENUMERATION_ORDER } from '../enumeration.js';
import { rootOf, sdpSearch } from '../sdp/search.js';
import type { CutMethod, CutTask } from '../task.js';
import { relaxationFor } from './size.js';

export function semidefiniteSearch(method: RelaxationName): CutMethod {
  return treeMethod({
    name: `semidefinite branch-and-bound (${method})`,
    semidefinite: true,
    share: ({ instance }: CutTask) => Number(method !== 'auto' || relaxationFor(instance) === 'semidefinite'),
    problem: () => sdpSearch,
    start: ({ instance: graph, context: { heuristics } }) => ({
      instance: { graph, method, heuristics, enumerationOrder: ENUMERATION_ORDER },
      open: [rootOf(graph)],
      capacity: sdpTreeCapacity(graph.vertexCount),
    }),
  });
}
