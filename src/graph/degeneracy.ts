import { type CompactGraph, degree } from './compact-graph.js';

/** The vertices in the order in which they leave when one of least remaining degree always goes next. Linear time. */
export function degeneracyOrder(graph: CompactGraph): Int32Array {
  const { vertexCount, start, neighbor } = graph;
  const left = Int32Array.from({ length: vertexCount }, (_, vertex) => degree(graph, vertex));
  // The order stays sorted by remaining degree; `bucket[d]` is where degree d begins (Batagelj and Zaveršnik).
  const bucket = new Int32Array(vertexCount + 1);
  for (const count of left) bucket[count]++;
  for (let count = 1; count <= vertexCount; count++) bucket[count] += bucket[count - 1];
  const order = new Int32Array(vertexCount);
  const place = new Int32Array(vertexCount);
  for (let vertex = vertexCount - 1; vertex >= 0; vertex--) {
    place[vertex] = --bucket[left[vertex]];
    order[place[vertex]] = vertex;
  }
  for (let done = 0; done < vertexCount; done++) {
    const vertex = order[done];
    for (let slot = start[vertex]; slot < start[vertex + 1]; slot++) {
      const other = neighbor[slot];
      if (place[other] <= done) continue;
      const front = Math.max(bucket[left[other]], done + 1);
      bucket[left[other]--] = front + 1;
      order[place[other]] = order[front];
      place[order[front]] = place[other];
      order[front] = other;
      place[other] = front;
    }
  }
  return order;
}
