import { neighbors } from '../../../graph/compact-graph.js';
import { PathFinder } from '../../../graph/shortest-path.js';
import { type BranchingRule, sum } from '../../../model/index.js';
import { type AssignmentVariables, fixedLabels, valuesOf } from '../formulations/variables.js';
import { connectedPieces } from '../partition.js';

/**
 * Takes a path between two pieces of a part's fixed vertices: either all of it joins the part, or not all.
 * Only a path that the LP point nearly fills is taken, or the second child would meet the same point and path again.
 */
export function pathBranching(variables: AssignmentVariables): BranchingRule {
  const { graph, x } = variables;
  return {
    kind: 'branching',
    name: 'path-branching',
    branch(node) {
      const fixed = fixedLabels(variables, node);
      const pieces = connectedPieces(graph, fixed);
      for (const [part, inPart] of x.entries()) {
        const source = fixed.indexOf(part);
        if (source < 0) continue;
        const share = valuesOf(inPart, node);
        const finder = new PathFinder(graph.vertexCount, (vertex, visit) => {
          for (const next of neighbors(graph, vertex)) visit(next, 1 - share[next], next);
        });
        const isOtherPiece = (vertex: number): boolean =>
          fixed[vertex] === part && pieces.find(vertex) !== pieces.find(source);
        const path = finder.find(source, isOtherPiece, 0.99);
        const open = path?.filter((vertex) => fixed[vertex] !== part).map((vertex) => inPart[vertex]);
        if (open) return [open.map((variable) => variable.atLeast(1)), [sum(open).atMost(open.length - 1)]];
      }
      return undefined;
    },
  };
}
