import { factorInPlace } from '../linalg/cholesky.js';
import type { Kernels } from '../linalg/index.js';
import { Lanczos } from '../linalg/lanczos.js';
import { panelSize, squareSize } from '../linalg/matrix-operations.js';
import { norm } from '../linalg/vector.js';
import type { Run } from '../support/run.js';
import { complete, completeUnlessStopped } from '../support/sliced.js';

/** Up to it, the eigenvalue itself takes about a tenth of a second. */
const MAX_QUICK_ORDER = 800;
const LANCZOS_STEPS = 40;

/**
 * The smallest eigenvalue of a symmetric matrix. Where a limit leaves no time for that, a lower bound on it, which is
 * as sure but for rounding errors of the same size; NaN if even that fails.
 */
export async function lowestEigenvalue(
  order: number,
  matrix: Float64Array,
  kernels: Kernels,
  run: Run,
): Promise<number> {
  if (order <= MAX_QUICK_ORDER) return kernels.smallestEigenvalue(order, matrix);
  const exact = run.stopReason()
    ? undefined
    : await completeUnlessStopped(kernels.smallestEigenvalueInSlices(order, matrix), run);
  return exact?.answer ?? confirmedEstimate(order, matrix, kernels);
}

/** If the matrix less t times the identity has a Cholesky factor, no eigenvalue is below t. That takes a tenth as long. */
async function confirmedEstimate(order: number, matrix: Float64Array, kernels: Kernels): Promise<number> {
  const space = await kernels.workspace(squareSize(order) + panelSize(order) + 2 * order);
  const square = space.floats(squareSize(order));
  const vector = space.floats(order);
  const image = space.floats(order);
  square.set(matrix);
  const multiply = (): void => {
    space.multiplySymmetric(order, square, vector, image);
    vector.set(image);
  };
  const { value, residual } = complete(new Lanczos(vector, LANCZOS_STEPS).smallest(multiply, () => false));
  const guess = value - residual - order * Number.EPSILON * norm(matrix);
  for (let i = 0; i < order; i++) square[i * order + i] -= guess;
  const isConfirmed = complete(factorInPlace(space, order, square, space.floats(panelSize(order))));
  space.release();
  return isConfirmed ? guess : Number.NaN;
}
