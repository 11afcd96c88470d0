import type { CompactGraph } from './compact-graph.js';
import { degeneracyOrder } from './degeneracy.js';

/** A graph with each edge listed only at the end that comes first in a degeneracy order, so every list is short. */
export interface Orientation extends Pick<CompactGraph, 'start' | 'neighbor'> {
  readonly order: Int32Array;
  /** The neighbours that come after a vertex, in order. A view, not a copy. */
  later(vertex: number): Int32Array;
}

export function orient(graph: CompactGraph): Orientation {
  const order = degeneracyOrder(graph);
  const place = new Int32Array(order.length);
  for (let i = 0; i < order.length; i++) place[order[i]] = i;
  const start = new Int32Array(order.length + 1);
  graph.tail.forEach((tail, edge) => {
    start[1 + (place[tail] < place[graph.head[edge]] ? tail : graph.head[edge])]++;
  });
  for (let vertex = 0; vertex < order.length; vertex++) start[vertex + 1] += start[vertex];
  const neighbor = new Int32Array(graph.edgeCount);
  const nextSlot = start.slice();
  for (const vertex of order) {
    for (let slot = graph.start[vertex]; slot < graph.start[vertex + 1]; slot++) {
      const other = graph.neighbor[slot];
      if (place[other] < place[vertex]) neighbor[nextSlot[other]++] = vertex;
    }
  }
  return { order, start, neighbor, later: (vertex) => neighbor.subarray(start[vertex], start[vertex + 1]) };
}
