import { neighbors } from '../../../graph/compact-graph.js';
import type { Heuristic } from '../../../model/index.js';
import { Heap } from '../../../support/heap.js';
import { type AssignmentVariables, valuesOf } from '../formulations/variables.js';
import type { Labels } from '../partition.js';

/**
 * Reads x as probabilities: each part starts at its likeliest vertex, and the likeliest assignment that keeps a part
 * connected is made next. `polish` may improve the result.
 */
export function roundingHeuristic(
  { graph, x, encode }: AssignmentVariables,
  polish: (labels: Labels) => Labels,
): Heuristic {
  return {
    kind: 'heuristic',
    name: 'rounding',
    suggest(point) {
      const shares = x.map((inPart) => valuesOf(inPart, point));
      const labels = new Int32Array(graph.vertexCount).fill(-1);
      const border = new Heap<{ vertex: number; part: number }>(
        (a, b) => shares[a.part][a.vertex] > shares[b.part][b.vertex],
      );
      const assign = (vertex: number, part: number): void => {
        labels[vertex] = part;
        for (const next of neighbors(graph, vertex)) if (labels[next] < 0) border.push({ vertex: next, part });
      };
      shares.forEach((share, part) => {
        const likeliest = share.reduce(
          (best, value, vertex) => (labels[vertex] < 0 && value > share[best] ? vertex : best),
          labels.indexOf(-1),
        );
        assign(likeliest, part);
      });
      for (let next = border.pop(); next; next = border.pop())
        if (labels[next.vertex] < 0) assign(next.vertex, next.part);
      return labels.includes(-1) ? undefined : encode(polish(labels));
    },
  };
}
