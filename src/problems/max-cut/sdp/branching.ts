import type { CompactGraph } from '../../../graph/compact-graph.js';
import type { Tie } from '../contraction.js';

/** Keeps the choice meaningful when the relaxation has decided every pair. */
const LEAST_DOUBT = 1e-3;

/**
 * The pair to branch on, with the relation that the relaxation leans to. It should be undecided, and tying it should
 * move much: each vertex counts by its edges' weights and by how many others the relaxation has aligned with it.
 */
export function chooseTie(
  { vertexCount: order, edgeCount, tail, head, weight }: CompactGraph,
  primal: Float64Array,
): Tie {
  const influence = new Float64Array(order);
  for (let edge = 0; edge < edgeCount; edge++) {
    influence[tail[edge]] += weight[edge] ** 2;
    influence[head[edge]] += weight[edge] ** 2;
  }
  for (let v = 0; v < order; v++) {
    let following = 0;
    for (let u = 0; u < order; u++) following += primal[v * order + u] ** 2;
    influence[v] = following * Math.sqrt(influence[v]);
  }
  let best: Tie = [1, 0, 1];
  let bestScore = 0;
  for (let u = 1; u < order; u++) {
    for (let v = 0; v < u; v++) {
      const product = primal[u * order + v];
      const score = influence[u] * influence[v] * Math.sqrt(Math.max(LEAST_DOUBT, 1 - product * product));
      if (!(score > bestScore)) continue;
      bestScore = score;
      best = [u, v, product < 0 ? -1 : 1];
    }
  }
  return best;
}
