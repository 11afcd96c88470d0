/** Triangle cuts: `y[uv] <= y[uw] + y[wv]`, since no partition, whatever k is, cuts just one edge of a triangle. */
import { type CutSeparator, sum } from '../../../model/index.js';
import { type EdgeVariables, ROW_LIMIT, valuesOf, WORK_LIMIT } from '../formulations/variables.js';

export function triangleCuts({ graph, y }: EdgeVariables): CutSeparator {
  const { vertexCount, start, neighbor, incidentEdge } = graph;
  return {
    kind: 'cuts',
    name: 'triangle-cuts',
    scope: 'global',
    *separate(point) {
      const cut = valuesOf(y, point);
      const edgeTo = new Int32Array(vertexCount).fill(-1);
      let rows = 0;
      for (let apex = 0, work = 0; apex < vertexCount && rows < ROW_LIMIT && work < WORK_LIMIT; apex++) {
        for (let slot = start[apex]; slot < start[apex + 1]; slot++) edgeTo[neighbor[slot]] = incidentEdge[slot];
        for (const u of neighbor.subarray(start[apex], start[apex + 1])) {
          const first = edgeTo[u];
          edgeTo[u] = -1;
          for (let slot = start[u]; slot < start[u + 1] && cut[first] < 1; slot++, work++) {
            const second = edgeTo[neighbor[slot]];
            const base = incidentEdge[slot];
            if (second < 0 || cut[base] <= cut[first] + cut[second] + point.tolerance) continue;
            if (rows++ < ROW_LIMIT) yield y[base].atMost(sum(y[first], y[second]));
          }
        }
      }
    },
  };
}
