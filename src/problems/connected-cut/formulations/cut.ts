/**
 * The cut formulation. For a set S that separates u from v, and each part i:
 *
 *     x[i][u] + x[i][v] - x[i](S) <= 1,
 *
 * since a path from u to v within part i passes through S. Minimal separators suffice, and are added lazily.
 */
import { lowPoints } from '../../../graph/blocks.js';
import { neighbors } from '../../../graph/compact-graph.js';
import { type Constraint, type LazyConstraints, sum, type Variable } from '../../../model/index.js';
import { connectedPieces } from '../partition.js';
import { type AssignmentVariables, labelsAt, WORK_LIMIT } from './variables.js';

/** The row of a minimal separator between u and v, among the neighbours of `side`: a connected set around u. */
export function separatorRow(
  { graph, shrink }: AssignmentVariables,
  inPart: readonly Variable[],
  side: (vertex: number) => boolean,
  [u, v]: readonly [number, number],
): Constraint {
  const border = new Set<number>();
  for (const vertex of lowPoints(graph, [u], side).order) {
    for (const next of neighbors(graph, vertex)) if (!side(next)) border.add(next);
  }
  const { index } = lowPoints(graph, [v], (vertex) => !border.has(vertex));
  const minimal = [...border].filter((vertex) => neighbors(graph, vertex).some((next) => index[next] >= 0));
  const separator = shrink?.(minimal, [u, v]) ?? minimal;
  return sum(inPart[u], inPart[v]).atMost(sum(separator.map((vertex) => inPart[vertex])).plus(1));
}

export function connectivity(variables: AssignmentVariables): LazyConstraints {
  const { graph, x } = variables;
  return {
    kind: 'lazy',
    name: 'connectivity',
    *separate({ value }) {
      const labels = labelsAt(variables, value);
      const pieces = connectedPieces(graph, labels);
      let rowsLeft = Math.ceil(WORK_LIMIT / (10 * (graph.vertexCount + graph.edgeCount)));
      for (const [part, inPart] of x.entries()) {
        const roots = [...labels.keys()].filter((vertex) => labels[vertex] === part && pieces.find(vertex) === vertex);
        for (let i = 0; i < roots.length && roots.length > 1 && rowsLeft-- > 0; i++) {
          yield separatorRow(variables, inPart, (vertex) => labels[vertex] === part, [
            roots[i],
            roots[(i + 1) % roots.length],
          ]);
        }
      }
    },
  };
}
