// A colouring gives Y = the sum of (s, 1)(s, 1)' over its classes s: X_uv says whether u and v share a colour,
// the border is all ones, and the corner counts the colours.
import type { CompactGraph } from '../../graph/compact-graph.js';
import type { SparseRow } from '../../model/formulation.js';
import { entry, packedSize } from '../packed.js';
import { checkOrder, constrain, edgeEntries, fixEntry, packEquations, type Relaxation } from '../relaxation.js';

/** The Lovász theta function of the complement, as a lower bound on the chromatic number. */
export function coloringRelaxation(graph: CompactGraph): Relaxation {
  const n = graph.vertexCount;
  checkOrder(n);
  const cost = new Float64Array(packedSize(n + 1));
  cost[entry(n, n)] = -1;
  const scale = new Float64Array(n + 1).fill(1);
  const rows: SparseRow[] = [];
  for (let v = 0; v < n; v++) rows.push(fixEntry(entry(v, v), 1));
  for (let v = 0; v < n; v++) rows.push(fixEntry(entry(n, v), 1));
  const equations = packEquations(rows, edgeEntries(graph));
  return {
    problem: 'color',
    vertexCount: n,
    order: n + 1,
    sign: -1,
    cost,
    offset: 0,
    ...constrain(n + 1, equations),
    scale,
    unit: 1,
    trivialDuals: () => new Float64Array(equations.count),
    absorbShift(duals, shift) {
      // In the corner the shift is a multiple of the objective, so the multipliers bound a stretched objective.
      for (let v = 0; v < n; v++) duals[v] += shift;
      return 1 / (1 + shift * scale[n] ** 2);
    },
    forEachSolution(neighborhoods, visit) {
      const labels: number[] = [];
      const classes = neighborhoods.map(() => 0);
      const extend = (v: number, colors: number): void => {
        if (v === neighborhoods.length) visit(labels, colors);
        for (let color = 0; v < neighborhoods.length && color <= colors; color++) {
          if (classes[color] & neighborhoods[v]) continue;
          labels[v] = color;
          classes[color] ^= 1 << v;
          extend(v + 1, Math.max(colors, color + 1));
          classes[color] ^= 1 << v;
        }
      };
      extend(0, 0);
    },
    product: (a, b) => (a === b ? 1 : 0),
  };
}
