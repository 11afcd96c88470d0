/**
 * Cut-edge inequalities: `y[uv] >= sum over j in J of (x[j][u] - x[j][v])` for any set J of parts, since an edge is cut
 * if one end's part is in J and the other's is not. Together they are the projection of Validi and Buchanan's extended
 * formulation, which has a variable for each edge and part. The stated rows are those for one part, and so for all
 * but one: the others matter from four parts on.
 */
import { type CutSeparator, sum } from '../../../model/index.js';
import { type AssignmentVariables, valuesOf } from '../formulations/variables.js';

const LEAST_VIOLATION = 0.001;

export function cutEdgeCuts({ graph: { tail, head }, x, y }: AssignmentVariables): CutSeparator {
  return {
    kind: 'cuts',
    name: 'cut-edge-cuts',
    scope: 'global',
    *separate(point) {
      const shares = x.map((inPart) => valuesOf(inPart, point));
      for (const [edge, cut] of y.entries()) {
        const [u, v] = [tail[edge], head[edge]];
        const needed = shares.reduce((total, share) => total + Math.max(0, share[u] - share[v]), 0);
        if (needed <= point.value(cut) + LEAST_VIOLATION) continue;
        const heavier = x.filter((_, part) => shares[part][u] > shares[part][v]);
        yield sum(heavier.map((inPart) => inPart[u].minus(inPart[v]))).atMost(cut);
      }
    },
  };
}
