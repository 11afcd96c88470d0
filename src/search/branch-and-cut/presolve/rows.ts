// Reductions of one row. Each keeps exactly the integer points that the row admits within the bounds.
import { STRICT, TOLERANCE } from '../../../model/feasibility.js';
import type { SparseRow } from '../../../model/formulation.js';
import { commonDivisor } from '../../../support/precision.js';
import type { Box } from '../domain.js';

export type RowReduction = (row: SparseRow, box: Box) => SparseRow;

/** A side that the bounds miss by no more than this counts as implied by them. */
const IMPLIED = 1e-9;
/** A coefficient is tightened only by this share or more, and not below this share of its size. */
const LEAST_CHANGE = 1e-3;
const LEAST_REMAINDER = 1e-9;

/** The least and the greatest sum of a row within the bounds, and what rounding may have done to them. */
function rangeOf({ index, value }: SparseRow, { lower, upper }: Box): { least: number; most: number; error: number } {
  let [least, most, magnitude] = [0, 0, 0];
  let isWhole = true;
  for (let term = 0; term < index.length; term++) {
    const atLower = value[term] * lower[index[term]];
    const atUpper = value[term] * upper[index[term]];
    least += Math.min(atLower, atUpper);
    most += Math.max(atLower, atUpper);
    if (Number.isFinite(atLower)) magnitude += Math.abs(atLower);
    if (Number.isFinite(atUpper)) magnitude += Math.abs(atUpper);
    isWhole &&= atLower === Math.floor(atLower) && atUpper === Math.floor(atUpper);
  }
  return { least, most, error: isWhole && Number.isSafeInteger(magnitude) ? 0 : 2 * Number.EPSILON * magnitude };
}

/** A fixed column is a constant, which moves into the sides. */
const withoutFixedColumns: RowReduction = (row, { lower, upper }) => {
  if (row.index.every((column) => lower[column] < upper[column])) return row;
  const index: number[] = [];
  const value: number[] = [];
  let constant = 0;
  row.index.forEach((column, term) => {
    if (lower[column] === upper[column]) {
      constant += row.value[term] * lower[column];
    } else {
      index.push(column);
      value.push(row.value[term]);
    }
  });
  return { index, value, lower: row.lower - constant, upper: row.upper - constant };
};

/** A side that every point within the bounds meets says nothing. An equation stays whole, since cuts use it as one. */
const withoutImpliedSides: RowReduction = (row, box) => {
  const { least, most, error } = rangeOf(row, box);
  const room = row.index.length === 0 ? TOLERANCE : IMPLIED * Math.min(1, most - least) - error;
  const lower = least >= row.lower - room ? -Infinity : row.lower;
  const upper = most <= row.upper + room ? Infinity : row.upper;
  const changes = Number(lower !== row.lower) + Number(upper !== row.upper);
  return changes > Number(row.lower === row.upper) ? { index: row.index, value: row.value, lower, upper } : row;
};

/** Whole multiples of integers add up to a multiple of their common divisor, so the sides round inwards to one. */
const withRoundedSides: RowReduction = (row, { integer }) => {
  const { index, value } = row;
  if (!index.every((column, term) => integer[column] && Number.isSafeInteger(value[term]))) return row;
  const divisor = commonDivisor(value) || 1;
  const lower = Math.ceil((row.lower - TOLERANCE - STRICT * Math.abs(row.lower)) / divisor);
  const upper = Math.floor((row.upper + TOLERANCE + STRICT * Math.abs(row.upper)) / divisor);
  // Next to a huge side the tolerance exceeds 1, and would loosen the row.
  const [least, most] = [Math.floor(row.lower / divisor), Math.ceil(row.upper / divisor)];
  if (divisor === 1 && least === row.lower && most === row.upper) return row;
  return {
    index,
    value: value.map((factor) => factor / divisor),
    lower: Math.max(lower, least) + 0,
    upper: Math.min(upper, most) + 0,
  };
};

/**
 * Let the greatest sum of `sum <= limit` exceed the limit by e. An integer column with a coefficient larger than e
 * satisfies the row as soon as it leaves the bound that gives the greatest sum, and it still does so with the
 * coefficient e. With the limit lowered by what the term loses at that bound, nothing changes there either.
 */
export const withTightCoefficients: RowReduction = (row, box) => {
  if (row.lower > -Infinity === row.upper < Infinity) return row;
  const sign = row.upper < Infinity ? 1 : -1;
  const { least, most, error } = rangeOf(row, box);
  let limit = sign > 0 ? row.upper : -row.lower;
  const excess = (sign > 0 ? most : -least) - limit;
  if (!(excess > TOLERANCE && error < IMPLIED * excess)) return row;
  const isLoose = (factor: number, term: number): boolean =>
    box.integer[row.index[term]] !== 0 &&
    excess < (1 - LEAST_CHANGE) * Math.abs(factor) &&
    excess > LEAST_REMAINDER * Math.abs(factor);
  if (!row.value.some(isLoose)) return row;
  const value = row.value.map((factor, term) => {
    if (!isLoose(factor, term)) return factor;
    const tight = Math.sign(factor) * excess;
    limit -= sign * (factor - tight) * (sign * factor > 0 ? box.upper : box.lower)[row.index[term]];
    return tight;
  });
  return { index: row.index, value, lower: sign > 0 ? -Infinity : -limit, upper: sign > 0 ? limit : Infinity };
};

export const ROW_REDUCTIONS = [withoutFixedColumns, withoutImpliedSides, withTightCoefficients, withRoundedSides];

/** The row after all reductions; the same object if none applies. */
export const reduceRow: RowReduction = (row, box) => ROW_REDUCTIONS.reduce((each, reduce) => reduce(each, box), row);

export function isFree({ lower, upper }: SparseRow): boolean {
  return lower === -Infinity && upper === Infinity;
}
