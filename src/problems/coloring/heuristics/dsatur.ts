import { type CompactGraph, degree } from '../../../graph/compact-graph.js';
import { Heap } from '../../../support/heap.js';

interface Entry {
  readonly vertex: number;
  readonly saturation: number;
  readonly degree: number;
}

/** Brélaz's DSATUR: the vertex that sees the most colours takes the first free one. Colours are 0, 1, ... */
export function dsatur(graph: CompactGraph): Int32Array {
  const { vertexCount, start, neighbor } = graph;
  const colors = new Int32Array(vertexCount).fill(-1);
  const seen = Array.from({ length: vertexCount }, () => new Set<number>());
  const queue = new Heap<Entry>((a, b) => (a.saturation - b.saturation || a.degree - b.degree) > 0);
  const enqueue = (vertex: number): void =>
    queue.push({ vertex, saturation: seen[vertex].size, degree: degree(graph, vertex) });
  for (let vertex = 0; vertex < vertexCount; vertex++) enqueue(vertex);
  for (let entry = queue.pop(); entry; entry = queue.pop()) {
    const { vertex } = entry;
    if (colors[vertex] >= 0) continue;
    let color = 0;
    while (seen[vertex].has(color)) color++;
    colors[vertex] = color;
    for (let slot = start[vertex]; slot < start[vertex + 1]; slot++) {
      const other = neighbor[slot];
      if (colors[other] >= 0 || seen[other].has(color)) continue;
      seen[other].add(color);
      enqueue(other);
    }
  }
  return colors;
}
