/**
 * Connectivity propagation. Among the vertices that may still join a part, one that its fixed vertices cannot reach
 * stays out, and one that separates two of them goes in.
 */
import { lowPoints } from '../../graph/blocks.js';
import type { Constraint, Propagator } from '../../model/index.js';
import { type AssignmentVariables, fixedLabels } from './formulations/variables.js';

export function connectivityPropagation(variables: AssignmentVariables): Propagator {
  const { graph, x } = variables;
  return {
    kind: 'propagator',
    name: 'propagation',
    propagate(node) {
      const fixed = fixedLabels(variables, node);
      const fixings: Constraint[] = [];
      for (const [part, inPart] of x.entries()) {
        const root = fixed.indexOf(part);
        if (root < 0) continue;
        const isFree = (vertex: number): boolean => fixed[vertex] < 0 && node.upper(inPart[vertex]) > 0.5;
        const { order, index, parent, low } = lowPoints(
          graph,
          [root],
          (vertex) => fixed[vertex] === part || isFree(vertex),
        );
        for (const [vertex, variable] of inPart.entries()) {
          if (index[vertex] >= 0) continue;
          if (fixed[vertex] === part) return 'infeasible';
          if (node.upper(variable) > 0.5) fixings.push(variable.atMost(0));
        }
        const fixedBelow = fixed.map((label) => Number(label === part));
        for (const vertex of order.slice(1).reverse()) {
          const above = parent[vertex];
          if (!fixedBelow[vertex]) continue;
          fixedBelow[above] = 1;
          if (low[vertex] >= index[above] && isFree(above)) fixings.push(inPart[above].atLeast(1));
        }
      }
      return fixings;
    },
  };
}
