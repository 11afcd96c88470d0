// Matrices that are given by column. An entry off the diagonal is `share` of its column's number: 1 for a point, and
// 1/2 for costs, which count the entry once.
import type { Kernels } from '../../linalg/index.js';
import { diagonalColumns, type MatrixBlock } from '../../model/formulation.js';

export function smallestEigenvalue(
  { order, firstColumn }: MatrixBlock,
  entryOf: (column: number, i: number, j: number) => number,
  share: number,
  kernels: Kernels,
): number {
  const matrix = new Float64Array(order * order);
  for (let i = 0, column = firstColumn; i < order; i++) {
    for (let j = 0; j <= i; j++, column++) matrix[i * order + j] = entryOf(column, i, j) * (i === j ? 1 : share);
  }
  return matrix.every(Number.isFinite) ? kernels.smallestEigenvalue(order, matrix) : -Infinity;
}

/**
 * Whether the matrix is semidefinite once each entry may change by `error` times its own size. Unlike a tolerance on
 * the eigenvalues, this does not depend on how its rows are scaled: [[0, t], [t, 1]] fails however small t is.
 */
export function isNearlySemidefinite(
  block: MatrixBlock,
  entries: Float64Array,
  sizes: Float64Array,
  share: number,
  error: number,
  kernels: Kernels,
): boolean {
  const roots = diagonalColumns(block).map((column) => Math.sqrt(sizes[column]));
  const scaled = (column: number, i: number, j: number): number =>
    Math.abs(entries[column]) <= error * sizes[column] && roots[i] * roots[j] === 0
      ? 0
      : entries[column] / (roots[i] * roots[j]);
  return smallestEigenvalue(block, scaled, share, kernels) >= -error;
}
