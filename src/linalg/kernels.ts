import type { Sliced } from '../support/sliced.js';
import type { Workspace } from './workspace.js';

/** `single` allows errors of about 1e-6 of the matrix's norm, for about twice the speed. */
export type Precision = 'single' | 'double';

/**
 * The dense operations that take cubic time. Matrices are square, stored by rows, in arrays of exactly their size.
 * Of a symmetric matrix only the lower triangle is read. An output may not be an input.
 */
export interface Kernels {
  /** `product = left * right`. */
  multiply(order: number, left: Float64Array, right: Float64Array, product: Float64Array): void;
  /** Writes the lower triangular L with `L L' = matrix`. False when the matrix is not positive definite. */
  cholesky(order: number, matrix: Float64Array, factor: Float64Array): boolean;
  /** The smallest eigenvalue of a symmetric matrix. */
  smallestEigenvalue(order: number, matrix: Float64Array): number;
  /** The same, for orders at which a limit must be able to end it. */
  smallestEigenvalueInSlices(order: number, matrix: Float64Array): Sliced<number>;
  /** The eigenvalues of a symmetric matrix in rising order, and its unit eigenvectors as the rows of `vectors`. */
  eigen(order: number, matrix: Float64Array, values: Float64Array, vectors: Float64Array): void;
  /**
   * The nearest positive semidefinite matrix. Both are packed: the lower triangle by rows, with the entries off the
   * diagonal times √2, so that inner products are those of the matrices.
   */
  projectPsd(order: number, packed: Float64Array, projection: Float64Array, precision: Precision): Sliced;
  /** A workspace for arrays of this many entries in all. */
  workspace(entries: number): Promise<Workspace>;
}

/** The number of entries in a lower triangle. */
export function triangleSize(order: number): number {
  return (order * (order + 1)) / 2;
}
