import type { MatrixOperations, SparseMatrix } from './matrix-operations.js';

/** `lower <= A x <= upper`, compressed by rows. */
export interface SparseRows extends SparseMatrix {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** A short array in single precision. It carries its address, as reading `byteOffset` would cost as much as an operation. */
export interface Singles {
  readonly entries: Float32Array;
  readonly address: number;
}

/**
 * Arrays that live where the kernels can reach them, for short operations, which a copy would outweigh.
 * The operations take only arrays from the same workspace, or parts of them.
 */
export interface Workspace extends MatrixOperations {
  /** Filled with zeros. */
  floats(length: number): Float64Array;
  /** Filled with zeros. */
  integers(length: number): Int32Array;
  /** Filled with zeros. The length must be a multiple of 4. */
  singles(length: number): Singles;
  dot(x: Float64Array, y: Float64Array): number;
  /** `target = a x + b y + c z`. The target may be one of the others. */
  combine(
    target: Float64Array,
    a: number,
    x: Float64Array,
    b: number,
    y: Float64Array,
    c: number,
    z: Float64Array,
  ): void;
  /** `target += A' multipliers`. */
  addRows(rows: SparseRows, target: Float64Array, multipliers: Float64Array): void;
  /**
   * One pass of Hildreth's method over rows of unit length: the best multiplier for each in turn, with `point` following
   * along. Repeated passes lead to the projection on the rows. Returns the squared change of the multipliers.
   */
  sweep(rows: SparseRows, point: Float64Array, multipliers: Float64Array): number;
  /** `target += factor * x`. */
  addSingles(target: Singles, factor: number, x: Singles): void;
  /**
   * The first place where `x + factor * y` is greatest in absolute value, among those where it does not have the sign of
   * `barred`; -1 unless that value exceeds `least`.
   */
  peak(x: Singles, factor: number, y: Singles, barred: Singles, least: number): number;
  /** Ends the life of all its arrays. */
  release(): void;
}
