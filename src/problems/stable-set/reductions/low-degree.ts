// The rules that cost next to nothing: for vertices of degree up to two, and for very heavy ones.

import type { ShrinkingGraph } from './shrinking-graph.js';

export function settleLowDegrees(graph: ShrinkingGraph): void {
  for (let vertex = graph.pending.pop(); vertex !== undefined; vertex = graph.pending.pop()) {
    if (graph.removed[vertex] || graph.degree[vertex] > 2) continue;
    const around = graph.neighbors(vertex);
    if (around.length < 2 || graph.areAdjacent(around[0], around[1])) transfer(graph, vertex, around);
    else if (!takeIfHeavy(graph, vertex)) fold(graph, vertex, around[0], around[1]);
  }
}

/** A vertex that outweighs all its neighbours together can replace them in any set. */
export function takeIfHeavy(graph: ShrinkingGraph, vertex: number): boolean {
  const { weights } = graph;
  const around = graph.neighbors(vertex);
  let spare = weights[vertex];
  for (let i = 0; i < around.length && spare >= 0; i++) spare -= weights[around[i]];
  if (spare < 0) return false;
  graph.offset += weights[vertex];
  graph.remove(vertex);
  for (const other of around) graph.remove(other);
  graph.undo.push((inside) => {
    inside[vertex] = 1;
  });
  return true;
}

/** A vertex whose neighbours form a clique is taken unless one of them is, which then gains only the difference. */
function transfer(graph: ShrinkingGraph, vertex: number, around: readonly number[]): void {
  const { weights } = graph;
  graph.offset += weights[vertex];
  graph.remove(vertex);
  for (const other of around) {
    weights[other] -= weights[vertex];
    if (weights[other] <= 0) graph.remove(other);
  }
  graph.undo.push((inside) => {
    inside[vertex] = around.some((other) => inside[other]) ? 0 : 1;
  });
}

/** If a vertex outweighs each of its two neighbours, some optimal set has it or both of them: the three merge. */
function fold(graph: ShrinkingGraph, vertex: number, one: number, other: number): void {
  const { weights, degree } = graph;
  if (weights[vertex] < Math.max(weights[one], weights[other])) return;
  const [kept, merged] = degree[one] >= degree[other] ? [one, other] : [other, one];
  graph.offset += weights[vertex];
  weights[kept] = weights[kept] + weights[merged] - weights[vertex];
  graph.remove(vertex);
  for (const far of graph.neighbors(merged)) if (!graph.areAdjacent(kept, far)) graph.addEdge(kept, far);
  graph.remove(merged);
  if (weights[kept] <= 0) graph.remove(kept);
  else if (degree[kept] <= 2) graph.pending.push(kept, ...graph.neighbors(kept));
  graph.undo.push((inside) => {
    inside[merged] = inside[kept];
    inside[vertex] = 1 - inside[kept];
  });
}
