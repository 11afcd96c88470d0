import type { Columns, Formulation, SparseRow } from './formulation.js';

/** Absolute tolerance on rows, bounds and integrality. */
export const TOLERANCE = 1e-6;

/** The share of a row's largest term that is put down to rounding, for points and rows that we can afford to refuse. */
export const STRICT = 1e-11;

/** The same for an engine's answer: engines measure violations on scaled rows. */
export const ENGINE = 1e-6;

/** The share of a term that adding it up may lose. */
export const SUMMATION = 1e-14;

export function activity({ index, value }: SparseRow, point: Float64Array): number {
  let total = 0;
  for (let term = 0; term < index.length; term++) total += value[term] * point[index[term]];
  return total;
}

/** How far the point lies outside the row; negative inside. */
export function excess(row: SparseRow, point: Float64Array): number {
  const total = activity(row, point);
  return Math.max(row.lower - total, total - row.upper);
}

export function isViolated(row: SparseRow, point: Float64Array): boolean {
  return excess(row, point) > TOLERANCE;
}

export function isIntegral({ count, integer }: Columns, point: Float64Array): boolean {
  for (let column = 0; column < count; column++) {
    if (integer[column] && !(Math.abs(point[column] - Math.round(point[column])) <= TOLERANCE)) return false;
  }
  return true;
}

/** A copy with exact integers in the integer columns, and no -0. */
export function roundIntegers({ integer }: Columns, point: Float64Array): Float64Array {
  const rounded = new Float64Array(point.length);
  for (let column = 0; column < point.length; column++) {
    rounded[column] = (integer[column] ? Math.round(point[column]) : point[column]) + 0;
  }
  return rounded;
}

/** How well a point meets the rows and bounds. */
export interface Violations {
  readonly largest: number;
  /** The first row or column outside the tolerance. */
  readonly broken?: { readonly kind: 'row' | 'column'; readonly index: number; readonly amount: number };
}

/** A violation is tolerated up to `absolute + relative * (activity or largest term)`. NaN is never tolerated. */
export function measureViolations(
  { columns, rows }: Formulation,
  point: Float64Array,
  relative: number,
  absolute = TOLERANCE,
): Violations {
  let largest = 0;
  let broken: Violations['broken'];
  for (let index = 0; index < columns.count; index++) {
    const amount = Math.max(columns.lower[index] - point[index], point[index] - columns.upper[index]);
    if (amount > largest) largest = amount;
    if (!(amount <= absolute + relative * Math.abs(point[index]))) broken ??= { kind: 'column', index, amount };
  }
  for (let index = 0; index < rows.count; index++) {
    let total = 0;
    let scale = 0;
    for (let term = rows.start[index]; term < rows.start[index + 1]; term++) {
      const product = rows.value[term] * point[rows.index[term]];
      total += product;
      scale = Math.max(scale, Math.abs(product));
    }
    const amount = Math.max(rows.lower[index] - total, total - rows.upper[index]);
    if (amount > largest) largest = amount;
    if (!(amount <= absolute + relative * Math.max(scale, Math.abs(total)))) broken ??= { kind: 'row', index, amount };
  }
  return { largest, broken };
}

/** A key under which equal rows collide, whatever the order of their terms. */
export function rowKey({ index, value, lower, upper }: SparseRow): string {
  let low = 0;
  let high = 0;
  for (let term = 0; term < index.length; term++) {
    KEY_NUMBER[0] = value[term];
    const mixed = scramble(scramble(index[term] + 1) ^ KEY_WORDS[1]) ^ KEY_WORDS[0];
    low = (low + scramble(mixed)) | 0;
    high = (high + scramble(mixed ^ Math.imul(index[term] + 1, 0x9e3779b1))) | 0;
  }
  return `${low} ${high} ${lower} ${upper}`;
}

const KEY_NUMBER = new Float64Array(1);
const KEY_WORDS = new Int32Array(KEY_NUMBER.buffer);

function scramble(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x45d9f3b);
  const twice = Math.imul(once ^ (once >>> 16), 0x45d9f3b);
  return twice ^ (twice >>> 16);
}
