import { neighbors } from '../../../graph/compact-graph.js';
import type { Heuristic, PointView } from '../../../model/index.js';
import { Heap } from '../../../support/heap.js';
import { type AssignmentVariables, valuesOf } from '../formulations/variables.js';
import type { Labels } from '../partition.js';

/** `polish` may improve the rounded point. */
export function roundingHeuristic(variables: AssignmentVariables, polish: (labels: Labels) => Labels): Heuristic {
  return {
    kind: 'heuristic',
    name: 'rounding',
    suggest(point) {
      const labels = roundPoint(variables, point);
      return labels && variables.encode(polish(labels));
    },
  };
}

/**
 * Reads x as probabilities: each part starts at its likeliest vertex, and the likeliest assignment that keeps a part
 * connected is made next. `undefined` if a component is left without a part.
 */
export function roundPoint({ graph, x }: AssignmentVariables, point: PointView): Labels | undefined {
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
  for (let next = border.pop(); next; next = border.pop()) if (labels[next.vertex] < 0) assign(next.vertex, next.part);
  return labels.includes(-1) ? undefined : labels;
}
