import { factorInPlace } from '../linalg/cholesky.js';
import type { Kernels } from '../linalg/index.js';
import { Lanczos } from '../linalg/lanczos.js';
import { panelSize, squareSize } from '../linalg/matrix-operations.js';
import type { Workspace } from '../linalg/workspace.js';
import type { Run } from '../support/run.js';
import { complete, completeUnlessStopped } from '../support/sliced.js';

/** Up to it, the eigenvalue itself takes about a tenth of a second. */
const MAX_QUICK_ORDER = 800;
/** Generous times for a proof with the eigenvalue itself and with an estimate, per cube of the order. */
const SECONDS = { exact: 5e-10, estimated: 1.8e-10 };
const LANCZOS_STEPS = 40;

/** What a proof needs besides its matrix. */
export interface Means {
  readonly kernels: Kernels;
  readonly run: Run;
}

/** The time to keep back for a proof of this order. */
export function secondsToProve(order: number): number {
  return order > MAX_QUICK_ORDER ? SECONDS.estimated * order ** 3 : 0;
}

/**
 * The smallest eigenvalue of a symmetric matrix. Where a limit leaves no time for that, a lower bound on it, which is
 * as sure but for rounding errors of the same size; NaN if even that fails. Without `mustBeSure`, a likely lower bound.
 */
export async function lowestEigenvalue(
  order: number,
  matrix: Float64Array,
  { kernels, run }: Means,
  mustBeSure = true,
): Promise<number> {
  if (order <= MAX_QUICK_ORDER) return kernels.smallestEigenvalue(order, matrix);
  if (!run.stopReason() && run.secondsLeft > SECONDS.exact * order ** 3) {
    const { answer, stop } = await completeUnlessStopped(kernels.smallestEigenvalueInSlices(order, matrix), run);
    if (!stop) return answer;
  }
  const space = await kernels.workspace(squareSize(order) + panelSize(order) + 2 * order);
  const square = space.floats(squareSize(order));
  square.set(matrix);
  const guess = estimate(order, square, space);
  const isGood = !mustBeSure || isBelowSpectrum(guess, order, square, space);
  space.release();
  return isGood ? guess : Number.NaN;
}

function estimate(order: number, square: Float64Array, space: Workspace): number {
  const vector = space.floats(order);
  const image = space.floats(order);
  const multiply = (): void => {
    space.multiplySymmetric(order, square, vector, image);
    vector.set(image);
  };
  const { value, residual } = complete(new Lanczos(vector, LANCZOS_STEPS).smallest(multiply, () => false));
  return value - residual - order * Number.EPSILON * Math.sqrt(space.dot(square, square));
}

/** It is, if the matrix less that multiple of the identity has a Cholesky factor, which overwrites the matrix. */
function isBelowSpectrum(value: number, order: number, square: Float64Array, space: Workspace): boolean {
  for (let i = 0; i < order; i++) square[i * order + i] -= value;
  return complete(factorInPlace(space, order, square, space.floats(panelSize(order))));
}
