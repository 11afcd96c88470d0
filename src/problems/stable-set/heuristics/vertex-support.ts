import { type CompactGraph, degree, neighbors } from '../../../graph/compact-graph.js';
import type { Run } from '../../../support/run.js';
import { roundToStableSet } from './rounding.js';

/**
 * The complement of the vertex cover of Khan and Khan, made maximal. A vertex's support is the sum of its neighbours'
 * degrees. Among the neighbours of the vertices of least support, the one of greatest support, and then of greatest
 * degree, joins the cover and takes its edges along, until none is left.
 */
export async function vertexSupportStableSet(graph: CompactGraph, weights: Float64Array, run: Run): Promise<number[]> {
  const outside = new Uint8Array(graph.vertexCount).fill(1);
  const degrees = Int32Array.from(outside.keys(), (vertex) => degree(graph, vertex));
  const support = degrees.map((_, vertex) => neighbors(graph, vertex).reduce((sum, other) => sum + degrees[other], 0));
  const ranksAbove = (u: number, v: number): boolean => (support[u] - support[v] || degrees[u] - degrees[v]) > 0;
  while (!(await run.checkpoint())) {
    const active = [...outside.keys()].filter((vertex) => outside[vertex] && degrees[vertex] > 0);
    if (active.length === 0) break;
    const least = active.reduce((low, vertex) => Math.min(low, support[vertex]), Infinity);
    let pick = -1;
    for (const vertex of active.filter((vertex) => support[vertex] === least)) {
      for (const other of neighbors(graph, vertex)) {
        if (outside[other] && (pick < 0 || ranksAbove(other, pick))) pick = other;
      }
    }
    outside[pick] = 0;
    for (const other of neighbors(graph, pick)) {
      if (!outside[other]) continue;
      support[other] -= degrees[pick];
      degrees[other]--;
      for (let slot = graph.start[other]; slot < graph.start[other + 1]; slot++) support[graph.neighbor[slot]]--;
    }
  }
  return roundToStableSet(graph, weights, outside);
}
