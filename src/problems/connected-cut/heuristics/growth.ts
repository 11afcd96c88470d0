import type { CompactGraph } from '../../../graph/compact-graph.js';
import { Heap } from '../../../support/heap.js';
import type { Random } from '../../../support/random.js';
import { type Labels, piecesOf } from '../partition.js';

/**
 * Grows the parts at random, the smallest first, so that none is shut in early.
 * `parts` lies between the numbers of components and of vertices.
 */
export function growParts(graph: CompactGraph, parts: number, random: Random): Labels {
  const { vertexCount, start, neighbor } = graph;
  const labels = new Int32Array(vertexCount).fill(-1);
  const queue = new Heap<{ part: number; size: number; border: number[] }>((a, b) => a.size < b.size);
  const claim = (vertex: number, part: number, border: number[]): void => {
    labels[vertex] = part;
    for (let slot = start[vertex]; slot < start[vertex + 1]; slot++)
      if (labels[neighbor[slot]] < 0) border.push(neighbor[slot]);
  };
  seeds(graph, parts, random).forEach((seed, part) => {
    const border: number[] = [];
    claim(seed, part, border);
    queue.push({ part, size: 1, border });
  });
  for (let growing = queue.pop(); growing; growing = queue.pop()) {
    const { part, border } = growing;
    if (border.length === 0) continue;
    const position = random.below(border.length);
    const vertex = border[position];
    border[position] = border[border.length - 1];
    border.pop();
    if (labels[vertex] < 0) {
      claim(vertex, part, border);
      growing.size++;
    }
    queue.push(growing);
  }
  return labels;
}

/** One vertex in each component, and the rest anywhere. */
function seeds(graph: CompactGraph, parts: number, random: Random): number[] {
  const components = piecesOf(graph, () => true);
  const seeded = new Set<number>();
  let spare = parts - components.count;
  return [...random.shuffle(components.labels().map((_, vertex) => vertex))].filter((vertex) => {
    const component = components.find(vertex);
    if (seeded.has(component)) return spare-- > 0;
    seeded.add(component);
    return true;
  });
}
