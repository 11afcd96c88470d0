// The vertices outside a stable set cover every edge, so the lightest cover is what the heaviest stable set leaves.

import { type CompactGraph, neighbors } from '../../graph/compact-graph.js';

/**
 * The vertices outside a stable set, less those of weight 0 that no edge needs. `weights` are the user's: a vertex of
 * negative weight is in no stable set that was sought, and stays in the cover.
 */
export function coverOutside(graph: CompactGraph, weights: Float64Array, stable: Iterable<number>): number[] {
  const isLeftOut = new Uint8Array(graph.vertexCount);
  for (const vertex of stable) isLeftOut[vertex] = 1;
  const cover: number[] = [];
  for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
    if (weights[vertex] === 0 && !neighbors(graph, vertex).some((other) => isLeftOut[other])) isLeftOut[vertex] = 1;
    if (!isLeftOut[vertex]) cover.push(vertex);
  }
  return cover;
}
