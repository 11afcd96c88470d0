import type { CompactGraph } from '../../../graph/compact-graph.js';
import { Heap } from '../../../support/heap.js';
import type { Random } from '../../../support/random.js';
import { FREE, type Labels, piecesOf } from '../partition.js';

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
 * `parts` lies between the numbers of components and of vertices. Some parts may have been `begun`, numbered from 0, if
 * that leaves a vertex for each of the others and a part for each component.
 */
export function growParts(graph: CompactGraph, parts: number, random: Random, begun?: Labels): Labels {
  const { vertexCount, start, neighbor } = graph;
  const labels = begun?.slice() ?? new Int32Array(vertexCount).fill(FREE);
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
      if (labels[next] === FREE) part.border.push({ vertex: next, merit: meritOf(next, part.label) + random.next() });
    }
  };
  const queue = new Heap<Part>((a, b) => a.size < b.size);
  const growing = Array.from(
    { length: parts },
    (_, label): Part => ({ label, border: new Heap((a, b) => a.merit > b.merit), size: 0 }),
  );
  sow(graph, parts, labels, random);
  for (const [vertex, label] of labels.entries()) if (label !== FREE) claim(vertex, growing[label]);
  for (const part of growing) queue.push(part);
  for (let part = queue.pop(); part; part = queue.pop()) {
    const next = part.border.pop();
    if (!next) continue;
    if (labels[next.vertex] === FREE) {
      const merit = meritOf(next.vertex, part.label);
      if (merit + 1 >= next.merit) claim(next.vertex, part);
      else part.border.push({ vertex: next.vertex, merit: merit + random.next() });
    }
    queue.push(part);
  }
  return labels;
}

/** Begins the remaining parts: one in each component that has none, and the rest anywhere. */
function sow(graph: CompactGraph, parts: number, labels: Labels, random: Random): void {
  const components = piecesOf(graph, () => true);
  const seeded = new Set<number>();
  let count = 0;
  for (const [vertex, label] of labels.entries()) {
    if (label !== FREE) seeded.add(components.find(vertex));
    count = Math.max(count, label + 1);
  }
  for (const vertex of random.shuffle(labels.map((_, vertex) => vertex))) {
    const component = components.find(vertex);
    const hasSpare = count + components.count - seeded.size < parts;
    if (labels[vertex] !== FREE || (seeded.has(component) && !hasSpare)) continue;
    seeded.add(component);
    labels[vertex] = count++;
  }
}
