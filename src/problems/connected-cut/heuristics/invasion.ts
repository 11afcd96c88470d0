/**
 * A start for a large mesh. Annealing moves a border by one vertex in each pass over the whole graph, and so leaves most
 * of a mesh deep inside one part. Here each improving move is followed at once by those that it has made possible, so
 * small parts grow into the large one as trees, in one pass.
 */
import { type CompactGraph, neighbors } from '../../../graph/compact-graph.js';
import type { Labels } from '../partition.js';
import { MovingPartition } from './moving-partition.js';

/** Vertices searched to see that a part stays connected: enough to go round a cell of a mesh. */
const REACH = 32;

/** Improves a partition until no single move does. The oldest border goes first, which packs the trees most densely. */
export function invade(graph: CompactGraph, parts: number, start: Labels): Labels {
  const partition = new MovingPartition(graph, parts, start);
  const { labels } = partition;
  const isWaiting = Uint8Array.from(labels, (part, vertex) =>
    Number(neighbors(graph, vertex).some((next) => labels[next] !== part)),
  );
  const waiting = [...labels.keys()].filter((vertex) => isWaiting[vertex]);
  for (const vertex of waiting) {
    const around = neighbors(graph, vertex);
    isWaiting[vertex] = 0;
    let [target, least] = [-1, partition.weightTo(vertex, labels[vertex])];
    for (const next of around) {
      const weight = partition.weightTo(vertex, labels[next]);
      if (weight < least) [target, least] = [labels[next], weight];
    }
    if (target < 0 || !partition.gather(vertex, REACH) || !(partition.gain(target) > 0)) continue;
    partition.move(target);
    for (const next of around) {
      if (!isWaiting[next]) waiting.push(next);
      isWaiting[next] = 1;
    }
  }
  return labels;
}

/** Adds a part, where that gains most at once, to a partition into `parts`; `undefined` if no vertex can be seen to leave. */
export function withOneMorePart(graph: CompactGraph, parts: number, labels: Labels): Labels | undefined {
  const partition = new MovingPartition(graph, parts + 1, labels);
  let [best, most] = [-1, -Infinity];
  for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
    if (partition.weightTo(vertex, labels[vertex]) <= most || !partition.gather(vertex, REACH)) continue;
    const gain = partition.gain(parts);
    if (gain > most) [best, most] = [vertex, gain];
  }
  if (best < 0) return undefined;
  partition.gather(best, REACH);
  partition.move(parts);
  return invade(graph, parts + 1, partition.labels);
}
