import type { MatrixBlock } from '../model/formulation.js';

/** Says which matrix of the point, if any, is not positive semidefinite within the relative accuracy. */
export function semidefiniteFault(
  matrices: readonly MatrixBlock[],
  point: Float64Array,
  accuracy: number,
): string | undefined {
  const failing = matrices.findIndex(({ order, firstColumn }) => {
    const triangle = point.slice(firstColumn, firstColumn + (order * (order + 1)) / 2);
    const largest = triangle.reduce((most, value) => Math.max(most, Math.abs(value)), 1);
    return !factorises(triangle, order, accuracy * largest);
  });
  return failing < 0 ? undefined : `is not positive semidefinite in matrix ${failing + 1}`;
}

/** Cholesky of the shifted matrix, in place on its packed lower triangle, and apart from any solver's kernels. */
function factorises(triangle: Float64Array, order: number, shift: number): boolean {
  for (let i = 0, rowI = 0; i < order; rowI += ++i) {
    for (let j = 0, rowJ = 0; j <= i; rowJ += ++j) {
      let rest = triangle[rowI + j];
      for (let k = 0; k < j; k++) rest -= triangle[rowI + k] * triangle[rowJ + k];
      if (j === i && !(rest + shift > 0)) return false;
      triangle[rowI + j] = j < i ? rest / triangle[rowJ + j] : Math.sqrt(rest + shift);
    }
  }
  return true;
}
