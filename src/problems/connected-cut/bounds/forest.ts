import type { CompactGraph } from '../../../graph/compact-graph.js';
import { UnionFind } from '../../../graph/union-find.js';
import { edgesBy } from '../partition.js';

/**
 * The bounded-edge inequality with weights: k connected parts leave a forest of n - k edges uncut, and Kruskal's
 * algorithm finds the cheapest. Entry k of the result bounds the cut into k parts; it is `-Infinity` if there is none.
 */
export function forestBounds(graph: CompactGraph): Float64Array {
  const gain = graph.weight.map((weight) => Math.max(0, weight));
  const bounds = new Float64Array(graph.vertexCount + 1).fill(-Infinity);
  const pieces = new UnionFind(graph.vertexCount);
  bounds[pieces.count] = gain.reduce((total, next) => total + next, 0);
  for (const edge of edgesBy(gain)) {
    if (pieces.union(graph.tail[edge], graph.head[edge])) bounds[pieces.count] = bounds[pieces.count + 1] - gain[edge];
  }
  return bounds;
}
