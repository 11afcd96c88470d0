// A point and row multipliers are optimal for an LP if the point meets all rows and bounds, each multiplier but 0 has its
// row at the side that its sign calls on, and each reduced cost but 0 has its column at such a bound. Every miss is
// measured against the terms that it is made of. So the check means the same in any units: the pair is exactly optimal
// for an LP whose every number is within a small share of the given one.
import { TOLERANCE } from '../../model/feasibility.js';
import { type Formulation, senseSign } from '../../model/formulation.js';
import { RowCombination } from './dual-bound.js';

/** That share. */
const DATA_ERROR = 1e-10;
/** What the simplex method leaves of a zero. Taking a real value for it can only make the check fail. */
const NOISE = 1e-11;

export interface CheckedOptimum {
  readonly point: Float64Array;
  readonly duals: Float64Array;
  readonly maxViolation: number;
}

/** Removes the noise from an engine's answer, in place. `undefined` if the result is not optimal. */
export function checkedOptimum(
  formulation: Formulation,
  point: Float64Array,
  duals: Float64Array,
): CheckedOptimum | undefined {
  const { columns, rows } = formulation;
  const { start, index, value } = rows;
  const sign = senseSign(formulation);
  if (point.length !== columns.count || duals.length !== rows.count) return undefined;
  for (let column = 0; column < columns.count; column++) {
    if (point[column] < columns.lower[column] + NOISE) point[column] = columns.lower[column] + 0;
    else if (point[column] > columns.upper[column] - NOISE) point[column] = columns.upper[column] + 0;
    else if (Math.abs(point[column]) < NOISE) point[column] = 0;
    if (!Number.isFinite(point[column])) return undefined;
  }
  let maxViolation = 0;
  for (let row = 0; row < rows.count; row++) {
    let total = 0;
    let size = 0;
    for (let at = start[row], end = start[row + 1]; at < end; at++) {
      const term = value[at] * point[index[at]];
      total += term;
      size += Math.abs(term);
    }
    const violation = Math.max(rows.lower[row] - total, total - rows.upper[row]);
    if (!(violation <= Math.min(DATA_ERROR * size, TOLERANCE))) return undefined;
    maxViolation = Math.max(maxViolation, violation);
    const slack = sign * duals[row] > 0 ? total - rows.lower[row] : rows.upper[row] - total;
    if (Math.abs(duals[row]) < NOISE || slack > DATA_ERROR * size) duals[row] = 0;
  }
  const { reduced, sizes } = new RowCombination(formulation, duals, columns.cost, sign);
  for (let column = 0; column < columns.count; column++) {
    if (Math.abs(reduced[column]) <= DATA_ERROR * sizes[column]) continue;
    const bound = reduced[column] > 0 ? columns.lower[column] : columns.upper[column];
    if (point[column] !== bound || Number.isNaN(reduced[column])) return undefined;
  }
  return { point, duals, maxViolation };
}
