// A row that holds only where a sum s of binaries is 0. With M at least the most by which any solution can miss a side,
//   terms <= upper + M s
// says exactly that. M comes from the ranges that the rows imply. Where they give none, the search branches on s instead.
import { activity, excess, TOLERANCE } from '../../model/feasibility.js';
import type { SparseRow } from '../../model/formulation.js';
import type { Ranges } from '../implied-ranges.js';
import { sizeRange } from '../scaling/thresholds.js';

export interface Condition {
  readonly row: SparseRow;
  /** s is its terms less its `upper`, so the row applies exactly where this one is met. */
  readonly applies: SparseRow;
}

/** The condition that applies where the given binaries add up to at most `upper`, each with the coefficient `sign`. */
export function condition(row: SparseRow, binaries: readonly number[], sign: 1 | -1, upper: number): Condition {
  return { row, applies: { index: binaries, value: binaries.map(() => sign), lower: -Infinity, upper } };
}

/** The two cases: the row applies and holds, or it does not apply. */
export function casesOf({ row, applies }: Condition): SparseRow[][] {
  return [[{ ...applies, lower: applies.upper + 1, upper: Infinity }], [applies, row]];
}

export function appliesAt({ applies }: Condition, point: Float64Array): boolean {
  return activity(applies, point) < applies.upper + 0.5;
}

/** By how many tolerances a point with exact integers misses the condition; at most 1 if it meets it. */
export function violationOf(each: Condition, point: Float64Array): number {
  if (!appliesAt(each, point)) return 0;
  const { row } = each;
  return excess(row, point) / (TOLERANCE * Math.min(1, sizeRange(row.value).largest || 1));
}

/** The rows for the sides whose M is at most `most` times the row's largest coefficient, and whether that is all sides. */
export function bigMRows(
  { row, applies }: Condition,
  ranges: Ranges,
  most: number,
): { rows: SparseRow[]; isExact: boolean } {
  const rows: SparseRow[] = [];
  let isExact = true;
  for (const sign of [1, -1]) {
    const side = sign * (sign > 0 ? row.upper : row.lower);
    if (side === Infinity) continue;
    const reach = row.index.reduce((total, column, term) => {
      const coefficient = sign * row.value[term];
      return total + coefficient * (coefficient > 0 ? ranges.upper : ranges.lower)[column];
    }, 0);
    const bigM = wholeIfLarge(reach - side);
    if (bigM <= 0) continue;
    if (!(bigM <= most * (sizeRange(row.value).largest || bigM))) {
      isExact = false;
      continue;
    }
    const terms = new Map(row.index.map((column, term) => [column, sign * row.value[term]]));
    applies.index.forEach((column, term) => {
      terms.set(column, (terms.get(column) ?? 0) - bigM * applies.value[term]);
    });
    const index = [...terms.keys()].filter((column) => terms.get(column) !== 0);
    rows.push({
      index,
      value: index.map((column) => terms.get(column) as number),
      lower: -Infinity,
      upper: side - bigM * applies.upper,
    });
  }
  return { rows, isExact };
}

/** Engines make more of a row whose numbers stay whole. Implied ranges have been widened by their rounding errors. */
function wholeIfLarge(bigM: number): number {
  return bigM >= 1 ? Math.ceil(bigM * (1 - 1e-13)) : bigM;
}
