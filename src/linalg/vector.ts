import type { SparseMatrix } from './matrix-operations.js';

export function dot(a: Float64Array, b: Float64Array): number {
  // Four sums, because one would wait for each addition in turn.
  let s0 = 0;
  let s1 = 0;
  let s2 = 0;
  let s3 = 0;
  let i = 0;
  for (const end = a.length - 3; i < end; i += 4) {
    s0 += a[i] * b[i];
    s1 += a[i + 1] * b[i + 1];
    s2 += a[i + 2] * b[i + 2];
    s3 += a[i + 3] * b[i + 3];
  }
  for (; i < a.length; i++) s0 += a[i] * b[i];
  return s0 + s1 + s2 + s3;
}

export function norm(a: Float64Array): number {
  return Math.sqrt(dot(a, a));
}

export function absoluteSum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += Math.abs(values[i]);
  return total;
}

export function isConstant(values: Float64Array, value: number): boolean {
  for (let i = 0; i < values.length; i++) if (values[i] !== value) return false;
  return true;
}

/** `target += factor * source`. */
export function addScaled(target: Float64Array, factor: number, source: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * source[i];
}

/** `target += factor * A' multipliers`. */
export function addRows(target: Float64Array, rows: SparseMatrix, multipliers: Float64Array, factor: number): void {
  const { count, start, index, value } = rows;
  for (let row = 0; row < count; row++) {
    const weight = factor * multipliers[row];
    if (weight === 0) continue;
    for (let term = start[row]; term < start[row + 1]; term++) target[index[term]] += weight * value[term];
  }
}

export function multiplyEach(target: Float64Array, factors: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] *= factors[i];
}

export function divideEach(target: Float64Array, divisors: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] /= divisors[i];
}

export function clamp(value: number, lower: number, upper: number): number {
  if (value < lower) return lower;
  if (value > upper) return upper;
  return value;
}
