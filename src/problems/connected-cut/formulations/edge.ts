/**
 * The edge formulation. It has no labels, and so none of their symmetry: the parts are the pieces that the uncut edges
 * form. Three lazy families make that exact: no cycle has just one cut edge, the forest inequalities allow at most k
 * pieces, and a spanning tree with at least k - 1 cut edges demands as many.
 */

import { UnionFind } from '../../../graph/union-find.js';
import { type Constraint, type Model, type PointView, sum } from '../../../model/index.js';
import { violatedForests } from '../cuts/forest.js';
import { violatedCycles } from '../cuts/odd-cycle.js';
import type { LimitedInstance } from '../limits/task.js';
import { edgesBy } from '../partition.js';
import { addEdgeVariables } from './assignment.js';
import { violatedLimits } from './limits.js';
import { type EdgeVariables, valuesOf } from './variables.js';

export function addEdgeFormulation(model: Model, instance: LimitedInstance, isLimited: boolean): EdgeVariables {
  const variables = addEdgeVariables(model, instance);
  const families = {
    cycles: violatedCycles,
    forests: violatedForests,
    'enough-parts': lightestTree,
    ...(isLimited && { limits: violatedLimits }),
  };
  for (const [name, family] of Object.entries(families)) {
    model.use({ kind: 'lazy', name, separate: (point) => family(variables, point) });
  }
  return variables;
}

function lightestTree({ graph, parts, y }: EdgeVariables, point: PointView): Constraint[] {
  const components = new UnionFind(graph.vertexCount);
  const tree = edgesBy(valuesOf(y, point)).filter((edge) => components.union(graph.tail[edge], graph.head[edge]));
  return [sum(tree.map((edge) => y[edge])).atLeast(parts - components.count)];
}
