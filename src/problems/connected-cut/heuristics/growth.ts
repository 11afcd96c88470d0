import type { CompactGraph } from '../../../graph/compact-graph.js';
import { Heap } from '../../../support/heap.js';
import type { Random } from '../../../support/random.js';
import { type Labels, piecesOf } from '../partition.js';

/** A vertex gains a point for each neighbour outside the part, and loses this many for each inside. */
const OWN_PENALTY = 10;
const NEIGHBORS_RATED = 30;

interface Part {
  readonly label: number;
  readonly border: Heap<{ vertex: number; merit: number }>;
  size: number;
}

/**
 * Grows the parts from random seeds, the smallest first, so that none is shut in early. Each heads for well-connected
 * vertices and away from itself, so that the parts reach far and leave room for each other.
 * `parts` lies between the numbers of components and of vertices.
 */
export function growParts(graph: CompactGraph, parts: number, random: Random): Labels {
  const { vertexCount, start, neighbor } = graph;
  const labels = new Int32Array(vertexCount).fill(-1);
  const meritOf = (vertex: number, label: number): number => {
    let merit = 0;
    for (let slot = start[vertex]; slot < Math.min(start[vertex + 1], start[vertex] + NEIGHBORS_RATED); slot++) {
      merit += labels[neighbor[slot]] === label ? -OWN_PENALTY : 1;
    }
    return merit;
  };
  const claim = (vertex: number, part: Part): void => {
    labels[vertex] = part.label;
    part.size++;
    for (let slot = start[vertex]; slot < start[vertex + 1]; slot++) {
      const next = neighbor[slot];
      if (labels[next] < 0) part.border.push({ vertex: next, merit: meritOf(next, part.label) + random.next() });
    }
  };
  const queue = new Heap<Part>((a, b) => a.size < b.size);
  seeds(graph, parts, random).forEach((seed, label) => {
    const part: Part = { label, border: new Heap((a, b) => a.merit > b.merit), size: 0 };
    claim(seed, part);
    queue.push(part);
  });
  for (let part = queue.pop(); part; part = queue.pop()) {
    const next = part.border.pop();
    if (!next) continue;
    if (labels[next.vertex] < 0) {
      const merit = meritOf(next.vertex, part.label);
      if (merit + 1 >= next.merit) claim(next.vertex, part);
      else part.border.push({ vertex: next.vertex, merit: merit + random.next() });
    }
    queue.push(part);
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
