import type { Formulation } from '../../src/backend/index.js';

/** For each column, the matrix that it belongs to, or -1 for a scalar, and its place (i, j) there, with i >= j. */
export interface MatrixEntries {
  readonly matrix: Int32Array;
  readonly i: Int32Array;
  readonly j: Int32Array;
}

export function matrixEntries({ columns: { count }, matrices }: Formulation): MatrixEntries {
  const entries = { matrix: new Int32Array(count).fill(-1), i: new Int32Array(count), j: new Int32Array(count) };
  for (const [matrix, { order, firstColumn }] of matrices.entries()) {
    for (let i = 0, column = firstColumn; i < order; i++) {
      for (let j = 0; j <= i; j++, column++) {
        entries.matrix[column] = matrix;
        entries.i[column] = i;
        entries.j[column] = j;
      }
    }
  }
  return entries;
}
