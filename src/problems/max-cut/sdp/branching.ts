import type { CompactGraph } from '../../../graph/compact-graph.js';
import { T } from '../../../sdp/tune.js';
import type { Tie } from '../contraction.js';

export function chooseTie(graph: CompactGraph, primal: Float64Array, slack: Float64Array | undefined): Tie {
  const order = graph.vertexCount;
  const influence = new Float64Array(order);
  const rule = T('rule', 1);
  for (let edge = 0; edge < graph.edgeCount; edge++) {
    influence[graph.tail[edge]] += graph.weight[edge] ** 2;
    influence[graph.head[edge]] += graph.weight[edge] ** 2;
  }
  for (let v = 0; v < order; v++) {
    let squares = 0;
    for (let u = 0; u < order; u++) squares += primal[v * order + u] ** 2;
    if (rule === 1) influence[v] = Math.sqrt(influence[v]);
    if (rule === 2 && slack) influence[v] = slack[(v * (v + 3)) / 2];
    if (rule === 3) influence[v] = squares;
    if (rule === 4) influence[v] = squares * Math.sqrt(influence[v]);
    influence[v] **= T('ipow', 1);
  }
  let best: Tie = [1, 0, 1];
  let bestScore = -Infinity;
  for (let u = 1; u < order; u++) {
    for (let v = 0; v < u; v++) {
      const x = primal[u * order + v];
      const score = influence[u] * influence[v] * (1.001 - Math.abs(x) ** T('xpow', 1));
      if (!(score > bestScore)) continue;
      bestScore = score;
      best = [u, v, x < 0 ? -1 : 1];
    }
  }
  return best;
}
