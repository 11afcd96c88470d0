// A point and row multipliers are optimal for an LP if the point meets all rows and bounds, each multiplier but 0 has its
// row at the side that its sign calls on, and each reduced cost but 0 has its column at such a bound. Every miss is
// measured against the terms that it is made of. So the check means the same in any units: the pair is exactly optimal
// for an LP whose every number is within a small share of the given one.
import { TOLERANCE } from '../../model/feasibility.js';
import { type Columns, type Formulation, type Rows, senseSign } from '../../model/formulation.js';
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
  const sign = senseSign(formulation);
  if (point.length !== columns.count || duals.length !== rows.count || !snapToBounds(columns, point)) return undefined;
  const maxViolation = checkRows(rows, point, duals, sign);
  if (maxViolation === undefined) return undefined;
  const combination = new RowCombination(formulation, duals, columns.cost, sign);
  return restsOnBounds(columns, point, combination) ? { point, duals, maxViolation } : undefined;
}

/** False if a value is not finite. */
function snapToBounds({ lower, upper }: Columns, point: Float64Array): boolean {
  for (let column = 0; column < point.length; column++) {
    let value = point[column];
    if (value < lower[column] + NOISE) value = lower[column] + 0;
    else if (value > upper[column] - NOISE) value = upper[column] + 0;
    else if (Math.abs(value) < NOISE) value = 0;
    if (!Number.isFinite(value)) return false;
    point[column] = value;
  }
  return true;
}

/** The largest violation, unless one is too large. It clears the multipliers of rows that are not at their sides. */
function checkRows(rows: Rows, point: Float64Array, duals: Float64Array, sign: number): number | undefined {
  const { count, start, index, value, lower, upper } = rows;
  let maxViolation = 0;
  for (let row = 0; row < count; row++) {
    let total = 0;
    let size = 0;
    for (let at = start[row], end = start[row + 1]; at < end; at++) {
      const term = value[at] * point[index[at]];
      total += term;
      size += Math.abs(term);
    }
    const violation = Math.max(lower[row] - total, total - upper[row]);
    if (!(violation <= Math.min(DATA_ERROR * size, TOLERANCE))) return undefined;
    maxViolation = Math.max(maxViolation, violation);
    const slack = sign * duals[row] > 0 ? total - lower[row] : upper[row] - total;
    if (Math.abs(duals[row]) < NOISE || slack > DATA_ERROR * size) duals[row] = 0;
  }
  return maxViolation;
}

/** Whether each column with a reduced cost is at the bound that it calls on. */
function restsOnBounds({ lower, upper }: Columns, point: Float64Array, { reduced, sizes }: RowCombination): boolean {
  for (let column = 0; column < point.length; column++) {
    if (Math.abs(reduced[column]) <= DATA_ERROR * sizes[column]) continue;
    const bound = reduced[column] > 0 ? lower[column] : upper[column];
    if (point[column] !== bound || Number.isNaN(reduced[column])) return false;
  }
  return true;
}
