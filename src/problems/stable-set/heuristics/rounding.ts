import type { CompactGraph } from '../../../graph/compact-graph.js';

/**
 * Takes the vertices by falling score, each unless a neighbour was taken or its weight is not positive.
 * With the diagonal of a solution of the theta programme as scores, this is theta rounding.
 */
export function roundToStableSet(graph: CompactGraph, weights: Float64Array, scores: ArrayLike<number>): number[] {
  const { vertexCount, start, neighbor } = graph;
  const order = Array.from({ length: vertexCount }, (_, vertex) => vertex).sort((u, v) => scores[v] - scores[u]);
  const blocked = new Uint8Array(vertexCount);
  const chosen: number[] = [];
  for (const vertex of order) {
    if (blocked[vertex] || weights[vertex] <= 0) continue;
    chosen.push(vertex);
    for (let slot = start[vertex]; slot < start[vertex + 1]; slot++) blocked[neighbor[slot]] = 1;
  }
  return chosen;
}

/** A maximal stable set that prefers heavy vertices with few neighbours. */
export function greedyStableSet(graph: CompactGraph, weights: Float64Array): number[] {
  const scores = weights.map((weight, vertex) => weight / (graph.start[vertex + 1] - graph.start[vertex] + 1));
  return roundToStableSet(graph, weights, scores);
}
