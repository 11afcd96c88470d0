// Bounds that follow from the rows, however long the chain: a term is at most the row's side less the least of the rest.
import { diagonalColumns, type Formulation, type Rows } from '../model/formulation.js';

/** What one step may lose to rounding, as a share of the row's terms. */
const ROUNDING = 4 * Number.EPSILON;
/** A smaller share of a range is not worth passing on. */
const LEAST_GAIN = 0.1;
/** Bounds may creep for ever, so the work ends after this many visits per non-zero, and some more for small models. */
const VISITS = { perNonZero: 10, extra: 20_000 } as const;

/** By column. Every solution lies within them; rounding errors only widen them. */
export interface Ranges {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** How much of the range may be due to those errors. */
  readonly noise: Float64Array;
}

export function impliedRanges({ columns, rows, matrices }: Formulation): Ranges {
  const ranges = { lower: columns.lower.slice(), upper: columns.upper.slice(), noise: new Float64Array(columns.count) };
  for (const column of matrices.flatMap(diagonalColumns)) ranges.lower[column] = 0;
  const { start, row: rowAt } = rowsByColumn(rows, columns.count);
  const waiting = Array.from({ length: rows.count }, (_, row) => row);
  const isWaiting = new Uint8Array(rows.count).fill(1);
  let visits = VISITS.perNonZero * rows.index.length + VISITS.extra;
  const wake = (column: number): void => {
    visits -= start[column + 1] - start[column];
    for (let at = start[column]; at < start[column + 1]; at++) {
      if (!isWaiting[rowAt[at]]) waiting.push(rowAt[at]);
      isWaiting[rowAt[at]] = 1;
    }
  };
  for (let next = 0; next < waiting.length && visits > 0; next++) {
    const row = waiting[next];
    visits -= rows.start[row + 1] - rows.start[row];
    if (rows.upper[row] < Infinity) tighten(ranges, rows, row, 1, wake);
    if (rows.lower[row] > -Infinity) tighten(ranges, rows, row, -1, wake);
    isWaiting[row] = 0;
  }
  return ranges;
}

/** Uses one side of a row: the upper for `sign` 1, the lower for -1. */
function tighten(ranges: Ranges, rows: Rows, row: number, sign: number, onChange: (column: number) => void): void {
  const { lower, upper, noise } = ranges;
  const { start, index, value } = rows;
  const leastOf = (at: number): number => sign * value[at] * (sign * value[at] > 0 ? lower : upper)[index[at]];
  let slack = sign * (sign > 0 ? rows.upper : rows.lower)[row];
  let size = Math.abs(slack);
  let inherited = 0;
  let unbounded = -1;
  for (let at = start[row]; at < start[row + 1]; at++) {
    const least = leastOf(at);
    if (Number.isFinite(least)) {
      slack -= least;
      size += Math.abs(least);
      inherited = Math.max(inherited, Math.abs(value[at]) * noise[index[at]]);
    } else if (unbounded >= 0) return;
    else unbounded = at;
  }
  const [from, to] = unbounded < 0 ? [start[row], start[row + 1]] : [unbounded, unbounded + 1];
  for (let at = from; at < to; at++) {
    const column = index[at];
    const factor = sign * value[at];
    const bound = (slack + (unbounded < 0 ? leastOf(at) : 0) + ROUNDING * size) / factor;
    const [own, other] = factor > 0 ? [upper, lower] : [lower, upper];
    const gain = Math.sign(factor) * (own[column] - bound);
    const extent = Math.abs(Number.isFinite(other[column]) ? other[column] - bound : bound);
    // Crossed bounds are left to the engine, which has a tolerance.
    if (!(gain > LEAST_GAIN * extent) || Math.sign(factor) * (bound - other[column]) < 0) continue;
    own[column] = bound;
    noise[column] = (ROUNDING * size + inherited) / Math.abs(factor);
    onChange(column);
  }
}

function rowsByColumn(rows: Rows, columnCount: number): { start: Int32Array; row: Int32Array } {
  const start = new Int32Array(columnCount + 1);
  for (let at = 0; at < rows.index.length; at++) start[rows.index[at]]++;
  for (let column = 1; column <= columnCount; column++) start[column] += start[column - 1];
  const row = new Int32Array(rows.index.length);
  for (let each = 0; each < rows.count; each++) {
    for (let at = rows.start[each]; at < rows.start[each + 1]; at++) row[--start[rows.index[at]]] = each;
  }
  return { start, row };
}
