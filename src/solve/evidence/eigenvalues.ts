// Matrices that are given by column. An entry off the diagonal is `share` of its column's number: 1 for a point, and
// 1/2 for costs, which count the entry once.
import type { Kernels } from '../../linalg/index.js';
import { diagonalColumns, type MatrixBlock } from '../../model/formulation.js';
import type { Sliced } from '../../support/sliced.js';

/** Up to it, a Cholesky factorisation is too short to pause in. */
const MAX_FACTORED_ORDER = 2000;

type EntryOf = (column: number, i: number, j: number) => number;

export function smallestEigenvalue(block: MatrixBlock, entryOf: EntryOf, share: number, kernels: Kernels): number {
  const matrix = lowerTriangle(block, entryOf, share);
  return matrix ? kernels.smallestEigenvalue(block.order, matrix) : -Infinity;
}

/** The smallest eigenvalue if it is negative, else 0. A factorisation shows the second case several times sooner. */
export function* negativePart(block: MatrixBlock, entryOf: EntryOf, share: number, kernels: Kernels): Sliced<number> {
  const { order } = block;
  const matrix = lowerTriangle(block, entryOf, share);
  if (!matrix) return -Infinity;
  yield;
  if (order <= MAX_FACTORED_ORDER && kernels.cholesky(order, matrix, new Float64Array(matrix.length))) return 0;
  return Math.min(0, yield* kernels.smallestEigenvalueInSlices(order, matrix));
}

/** Nothing unless all entries are finite. */
function lowerTriangle({ order, firstColumn }: MatrixBlock, entryOf: EntryOf, share: number): Float64Array | undefined {
  const matrix = new Float64Array(order * order);
  for (let i = 0, column = firstColumn; i < order; i++) {
    for (let j = 0; j <= i; j++, column++) {
      matrix[i * order + j] = entryOf(column, i, j) * (i === j ? 1 : share);
      if (!Number.isFinite(matrix[i * order + j])) return undefined;
    }
  }
  return matrix;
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
