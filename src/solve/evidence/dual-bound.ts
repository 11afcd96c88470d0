// Weak duality. For any row multipliers y, every solution x of a minimum has
//   c x = y A x + (c - y A) x >= (the sides, weighted by y) + (the least that (c - y A) x can be within bounds and cones).
// With c = 0, a positive right-hand side proves that there is no solution.
import type { Kernels } from '../../linalg/index.js';
import { diagonalColumns, type Formulation, type MatrixBlock, senseSign } from '../../model/formulation.js';
import { scalarColumns } from '../../sdp/layout.js';
import type { Sliced } from '../../support/sliced.js';
import type { Ranges } from '../implied-ranges.js';
import { isNearlySemidefinite, negativePart, smallestEigenvalue } from './eigenvalues.js';

/** A ray must be exact for some model whose every coefficient is within this share of the given one. */
export const RAY_ERROR = 1e-11;
/** Where the rows do not bound it, an optimal solution is taken to be at most this many times as large as that found. */
const REACH = 4;
/** A reduced cost that is less than this share of its terms is the engine's rounding, and no slope to follow far. */
const LEVEL = 1e-6;

/** Bounds, by column, that every solution keeps. */
export type Box = Pick<Ranges, 'lower' | 'upper'>;

/** The rows, added up under multipliers. */
export class RowCombination {
  /** The weighted sides, and the total of their sizes. */
  readonly side = { value: 0, size: 0 };
  /** By column: the cost less the weighted coefficients. */
  readonly reduced: Float64Array;
  /** By column: the total size of those terms. */
  readonly sizes: Float64Array;

  /** Multipliers and costs are taken times `sign`. Multipliers that call on a missing side count as 0. */
  constructor({ rows, columns }: Formulation, multipliers: Float64Array, cost?: Float64Array, sign = 1) {
    const { count, start, index, value, lower, upper } = rows;
    const [reduced, sizes] = [new Float64Array(columns.count), new Float64Array(columns.count)];
    for (let column = 0; cost && column < reduced.length; column++) {
      reduced[column] = sign * cost[column];
      sizes[column] = Math.abs(cost[column]);
    }
    for (let row = 0; row < count; row++) {
      const multiplier = sign * multipliers[row];
      const side = multiplier > 0 ? lower[row] : upper[row];
      if (multiplier === 0 || !Number.isFinite(side)) continue;
      this.side.value += multiplier * side;
      this.side.size += Math.abs(multiplier * side);
      for (let at = start[row], end = start[row + 1]; at < end; at++) {
        reduced[index[at]] -= multiplier * value[at];
        sizes[index[at]] += Math.abs(multiplier * value[at]);
      }
    }
    this.reduced = reduced;
    this.sizes = sizes;
  }
}

/** The bound that an engine's duals prove, in the formulation's sense. `point` is the solution that came with them. */
export function* dualBound(
  formulation: Formulation,
  ranges: Ranges,
  point: Float64Array,
  duals: Float64Array,
  kernels: Kernels,
): Sliced<number> {
  const sign = senseSign(formulation);
  const { side, reduced, sizes } = new RowCombination(formulation, duals, formulation.columns.cost, sign);
  yield;
  let bound = side.value;
  for (const column of scalarColumns(formulation)) {
    const slope = reduced[column];
    if (slope === 0) continue;
    const end = (slope > 0 ? ranges.lower : ranges.upper)[column];
    const near = point[column] - Math.sign(slope) * REACH * (1 + Math.abs(point[column]));
    const isLevel = Math.abs(slope) <= LEVEL * sizes[column] || !Number.isFinite(end);
    bound += isLevel ? Math.max(slope * end, slope * near) : slope * end;
  }
  for (const block of formulation.matrices) {
    const trace = Math.min(traceOf(block, ranges.upper), REACH * (1 + Math.abs(traceOf(block, point))));
    bound += (yield* negativePart(block, (column) => reduced[column], 0.5, kernels)) * trace;
  }
  return sign * bound + formulation.offset;
}

/** Whether the rows, under these multipliers, ask for more than any point within the bounds and cones gives. */
export function provesInfeasible(
  formulation: Formulation,
  ranges: Box,
  multipliers: Float64Array,
  kernels: Kernels,
): boolean {
  const { side, reduced, sizes } = new RowCombination(formulation, multipliers);
  let margin = side.value - RAY_ERROR * side.size;
  for (const column of scalarColumns(formulation)) {
    if (Math.abs(reduced[column]) <= RAY_ERROR * sizes[column]) continue;
    const term = reduced[column] * (reduced[column] > 0 ? ranges.lower : ranges.upper)[column];
    margin += term - RAY_ERROR * Math.abs(term);
  }
  for (const block of formulation.matrices) {
    if (!(margin > 0)) return false;
    if (isNearlySemidefinite(block, reduced, sizes, 0.5, RAY_ERROR, kernels)) continue;
    const deficit = -smallestEigenvalue(block, (column) => reduced[column], 0.5, kernels);
    // The eigenvalue is rounded, so where it says no less than 0, the finer test above has the last word.
    margin -= deficit > 0 ? 2 * deficit * traceOf(block, ranges.upper) : Infinity;
  }
  return margin > 0;
}

function traceOf(block: MatrixBlock, entries: Float64Array): number {
  return diagonalColumns(block).reduce((trace, column) => trace + entries[column], 0);
}
