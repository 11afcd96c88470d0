// Without negative sizes, a part holds no path that is larger than a part may be.
import { type CompactGraph, neighbors } from '../../../graph/compact-graph.js';
import { PathFinder } from '../../../graph/shortest-path.js';
import type { Constraint, Propagator } from '../../../model/index.js';
import { type AssignmentVariables, fixedLabels, type SeparatorShrinker } from '../formulations/variables.js';
import { type Limits, totalOf } from './limits.js';

/** A longer separator is left as it is, since each vertex costs a search. */
const LONGEST_SHRUNK = 50;

/** A separator inequality needs only to block the paths that fit into a part, so it may lose the vertices that block no other. */
export function separatorShrinker(graph: CompactGraph, { size, most }: Limits): SeparatorShrinker {
  const blocked = new Set<number>();
  const finder = new PathFinder(graph.vertexCount, (vertex, visit) => {
    for (const next of neighbors(graph, vertex)) if (!blocked.has(next)) visit(next, size[next], next);
  });
  return (separator, [u, v]) => {
    if (separator.length > LONGEST_SHRUNK) return separator;
    blocked.clear();
    for (const vertex of separator) blocked.add(vertex);
    for (const vertex of separator) {
      blocked.delete(vertex);
      if (finder.find(u, (end) => end === v, most - size[u] + 1)) blocked.add(vertex);
    }
    return [...blocked];
  };
}

/** A vertex stays out of a part if no path to it fits into the room left; and what is within reach must be large enough. */
export function sizePropagation(variables: AssignmentVariables): Propagator {
  const { graph, x, limits } = variables;
  const { size, least, most } = limits;
  return {
    kind: 'propagator',
    name: 'size-propagation',
    propagate(node) {
      const fixed = fixedLabels(variables, node);
      const fixings: Constraint[] = [];
      for (const [part, inPart] of x.entries()) {
        const root = fixed.indexOf(part);
        if (root < 0) continue;
        const isAllowed = inPart.map((variable) => node.upper(variable) > 0.5);
        const room = most - totalOf(size.filter((_, vertex) => fixed[vertex] === part));
        const reached = new Set<number>();
        const finder = new PathFinder(graph.vertexCount, (vertex, visit) => {
          reached.add(vertex);
          for (const next of neighbors(graph, vertex))
            if (isAllowed[next]) visit(next, fixed[next] === part ? 0 : size[next], next);
        });
        finder.find(root, () => false, room + 1);
        if (totalOf(size.filter((_, vertex) => reached.has(vertex))) < least) return 'infeasible';
        for (const [vertex, variable] of inPart.entries()) {
          if (reached.has(vertex) || !isAllowed[vertex]) continue;
          if (fixed[vertex] === part) return 'infeasible';
          fixings.push(variable.atMost(0));
        }
      }
      return fixings;
    },
  };
}
