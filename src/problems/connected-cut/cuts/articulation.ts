/**
 * Articulation-vertex cuts: `x[i][l] + x[i][r] - x[i][a] <= 1` where every path from l to r passes through a.
 * With l the vertex of largest x, one depth-first search finds the best r behind each a.
 */
import { lowPoints } from '../../../graph/blocks.js';
import { type CutSeparator, sum } from '../../../model/index.js';
import { type AssignmentVariables, indexOfLargest, valuesOf } from '../formulations/variables.js';

export function articulationCuts({ graph, x }: AssignmentVariables): CutSeparator {
  return {
    kind: 'cuts',
    name: 'articulation-cuts',
    scope: 'global',
    *separate(point) {
      for (const inPart of x) {
        const share = valuesOf(inPart, point);
        const left = indexOfLargest(share);
        const { order, index, parent, low } = lowPoints(graph, [left]);
        const bestBelow = Int32Array.from(share.keys());
        for (const vertex of order.slice(1).reverse()) {
          const above = parent[vertex];
          const right = bestBelow[vertex];
          if (share[right] > share[bestBelow[above]]) bestBelow[above] = right;
          if (low[vertex] >= index[above] && share[left] + share[right] - share[above] > 1 + point.tolerance) {
            yield sum(inPart[left], inPart[right]).minus(inPart[above]).atMost(1);
          }
        }
      }
    },
  };
}
