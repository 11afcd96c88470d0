import { type CompactGraph, neighbors } from '../../../graph/compact-graph.js';
import { UnionFind } from '../../../graph/union-find.js';
import { type Limits, totalOf } from '../limits/limits.js';

/**
 * Vertices of which every part has one, the largest first. The others form pieces that are each too small for a part.
 * Numbering the parts by their first vertex among these alone fixes more than numbering them by all vertices does.
 */
export function possibleRoots(graph: CompactGraph, { size, least }: Limits): number[] {
  const pieces = new UnionFind(graph.vertexCount);
  /** By the leader of a piece: the most that a set within it can hold. */
  const capacity = new Float64Array(graph.vertexCount);
  const isLeftOut = new Uint8Array(graph.vertexCount);
  const smallestFirst = [...size.keys()].sort((a, b) => size[a] - size[b]);
  for (const vertex of smallestFirst) {
    const around = [
      ...new Set(
        neighbors(graph, vertex)
          .filter((next) => isLeftOut[next])
          .map((next) => pieces.find(next)),
      ),
    ];
    const joined = Math.max(0, size[vertex]) + totalOf(around.map((piece) => capacity[piece]));
    if (joined >= least) continue;
    isLeftOut[vertex] = 1;
    for (const piece of around) pieces.union(vertex, piece);
    capacity[pieces.find(vertex)] = joined;
  }
  return smallestFirst.filter((vertex) => !isLeftOut[vertex]).reverse();
}
