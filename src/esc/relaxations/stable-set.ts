// A stable set with incidence vector x gives Y = (x, 1)(x, 1)': X is zero on edges and its diagonal equals the border.
import type { CompactGraph } from '../../graph/compact-graph.js';
import type { SparseRow } from '../../model/formulation.js';
import { entry, packedSize } from '../packed.js';
import { checkOrder, constrain, edgeEntries, fixEntry, packEquations, type Relaxation } from '../relaxation.js';

/** The Lovász theta function. Weights must be positive; they default to 1. */
export function stableSetRelaxation(graph: CompactGraph, weights?: ArrayLike<number>): Relaxation {
  const n = graph.vertexCount;
  checkOrder(n);
  const weight = weights ? Float64Array.from(weights) : new Float64Array(n).fill(1);
  const totalWeight = weight.reduce((sum, value) => sum + value, 0);
  const unit = totalWeight / n || 1;
  const cost = new Float64Array(packedSize(n + 1));
  const scale = new Float64Array(n + 1).fill(1);
  const rows: SparseRow[] = [];
  for (let v = 0; v < n; v++) {
    cost[entry(v, v)] = weight[v];
    scale[v] = Math.sqrt(weight[v] / unit);
    rows.push({ index: [entry(v, v), entry(n, v)], value: [1, -1], lower: 0, upper: 0 });
  }
  rows.push(fixEntry(entry(n, n), 1));
  const equations = packEquations(rows, edgeEntries(graph));
  return {
    problem: 'stable-set',
    vertexCount: n,
    order: n + 1,
    sign: 1,
    cost,
    offset: 0,
    ...constrain(n + 1, equations),
    scale,
    unit,
    trivialDuals() {
      // The slack matrix is then the sum of w_v (x_v - 1)^2.
      const duals = new Float64Array(equations.count);
      for (let v = 0; v < n; v++) duals[v] = 2 * weight[v];
      duals[n] = totalWeight;
      return duals;
    },
    absorbShift(duals, shift) {
      // On X the shift is a multiple of the objective, so the multipliers bound a shrunken objective.
      duals[n] += shift * scale[n] ** 2;
      return 1 / (1 - shift / unit);
    },
    forEachSolution(neighborhoods, visit) {
      for (let set = 0; set < 1 << neighborhoods.length; set++) {
        const labels = neighborhoods.map((_, v) => (set >> v) & 1);
        if (neighborhoods.every((neighbors, v) => !labels[v] || !(neighbors & set))) visit(labels, 1);
      }
    },
    product: (a, b) => a * b,
  };
}
