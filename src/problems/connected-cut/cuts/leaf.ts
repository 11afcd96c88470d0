/** Leaf cuts: `x[i][l] + x[i][v] - x[i][u] <= 1` for a leaf l, since it reaches any v through its neighbour u alone. */
import { degree, neighbors } from '../../../graph/compact-graph.js';
import { type CutSeparator, sum } from '../../../model/index.js';
import { type AssignmentVariables, valuesOf } from '../formulations/variables.js';

export function leafCuts({ graph, x }: AssignmentVariables): CutSeparator {
  const vertices = Array.from({ length: graph.vertexCount }, (_, vertex) => vertex);
  const leaves = vertices.filter((vertex) => degree(graph, vertex) === 1);
  return {
    kind: 'cuts',
    name: 'leaf-cuts',
    scope: 'global',
    *separate(point) {
      for (const inPart of leaves.length > 0 ? x : []) {
        const share = valuesOf(inPart, point);
        const byShare = vertices.toSorted((a, b) => share[b] - share[a]);
        for (const leaf of leaves) {
          const [stem] = neighbors(graph, leaf);
          const other = byShare.find((vertex) => vertex !== leaf && vertex !== stem);
          if (other !== undefined && share[leaf] + share[other] - share[stem] > 1 + point.tolerance) {
            yield sum(inPart[leaf], inPart[other]).minus(inPart[stem]).atMost(1);
          }
        }
      }
    },
  };
}
