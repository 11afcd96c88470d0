import type { Sliced } from '../support/sliced.js';
import { CHOLESKY_STEP, type MatrixOperations } from './matrix-operations.js';

/**
 * Overwrites a lower triangle with its Cholesky factor, leaving out the first `skipped` rows and columns. False when it
 * is not positive definite. `panel` is work space for vectors of that order.
 */
export function* factorInPlace(
  operations: MatrixOperations,
  order: number,
  matrix: Float64Array,
  panel: Float64Array,
  skipped = 0,
): Sliced<boolean> {
  for (let first = skipped; first < order; first += CHOLESKY_STEP) {
    if (first > skipped) yield;
    if (!operations.factorColumns(order, matrix, skipped, first, panel)) return false;
  }
  return true;
}
