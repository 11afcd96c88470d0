// sum(x_v over a closed walk of odd length L) <= (L - 1) / 2: add up x_u + x_v <= 1 along it, halve, and round down.
// With edge lengths 1 - x_u - x_v, the violated walks are those shorter than 1.
import type { CompactGraph } from '../../../graph/compact-graph.js';
import { violatedOddCycles } from '../../../graph/odd-cycles.js';
import { type CutSeparator, sum, type Variable } from '../../../model/index.js';

/** Looks for a cycle through the shortest edge of each fractional vertex, going on where the last call stopped. */
export function oddCycleCuts(graph: CompactGraph, x: readonly Variable[]): CutSeparator {
  const { tail, head, start, incidentEdge } = graph;
  let vertex = 0;
  return {
    kind: 'cuts',
    name: 'odd-cycle',
    scope: 'global',
    *separate({ value, tolerance }) {
      const point = x.map(value);
      const lengths = new Float64Array(2 * graph.edgeCount).map((_, step) =>
        step & 1 ? Math.max(0, 1 - point[tail[step >> 1]] - point[head[step >> 1]]) : Infinity,
      );
      function* firstSteps(): Generator<number> {
        for (let tried = 0; tried < x.length; tried++) {
          vertex = (vertex + 1) % x.length;
          if (point[vertex] < tolerance || point[vertex] > 1 - tolerance) continue;
          const steps = Array.from(incidentEdge.subarray(start[vertex], start[vertex + 1]), (edge) => 2 * edge + 1);
          if (steps.length > 0) yield steps.reduce((best, step) => (lengths[step] < lengths[best] ? step : best));
        }
      }
      for (const steps of violatedOddCycles(graph, { lengths, firstSteps: firstSteps() })) {
        const ends = steps.flatMap((step) => [x[tail[step >> 1]], x[head[step >> 1]]]);
        yield sum(ends)
          .times(0.5)
          .atMost((steps.length - 1) / 2);
      }
    },
  };
}
