import type { MatrixBlock } from '../model/formulation.js';
import type { Sliced } from '../support/sliced.js';

/** Rows that are factored together, so that their sums share each entry that is loaded, and do not wait for each other. */
const ROWS = 4;
/** Up to this row, the work is too short to pause in. */
const SHORT = 200;

/** Says which matrix of the point, if any, is not positive semidefinite within the relative accuracy. */
export function* semidefiniteFault(
  matrices: readonly MatrixBlock[],
  point: Float64Array,
  accuracy: number,
): Sliced<string | undefined> {
  for (const [number, { order, firstColumn }] of matrices.entries()) {
    // Rows of zeros fill up the last group.
    const triangle = new Float64Array(startOf(order + ROWS));
    triangle.set(point.subarray(firstColumn, firstColumn + startOf(order)));
    const shift = accuracy * Math.max(1, largestSize(triangle));
    for (let first = 0; first < order; first += ROWS) {
      if (!factorRows(triangle, first, shift)) return `is not positive semidefinite in matrix ${number + 1}`;
      if (first > SHORT) yield;
    }
  }
  return undefined;
}

function startOf(row: number): number {
  return (row * (row + 1)) / 2;
}

function largestSize(values: Float64Array): number {
  let largest = 0;
  for (let at = 0; at < values.length; at++) largest = Math.max(largest, Math.abs(values[at]));
  return largest;
}

/** Cholesky of the shifted matrix, in place on its packed lower triangle, and apart from any solver's kernels. */
function factorRows(triangle: Float64Array, first: number, shift: number): boolean {
  const [a, b, c, d] = [startOf(first), startOf(first + 1), startOf(first + 2), startOf(first + 3)];
  for (let j = 0, rowJ = 0; j < first; rowJ += ++j) {
    let restA = triangle[a + j];
    let restB = triangle[b + j];
    let restC = triangle[c + j];
    let restD = triangle[d + j];
    for (let k = 0; k < j; k++) {
      const entry = triangle[rowJ + k];
      restA -= triangle[a + k] * entry;
      restB -= triangle[b + k] * entry;
      restC -= triangle[c + k] * entry;
      restD -= triangle[d + k] * entry;
    }
    const pivot = triangle[rowJ + j];
    triangle[a + j] = restA / pivot;
    triangle[b + j] = restB / pivot;
    triangle[c + j] = restC / pivot;
    triangle[d + j] = restD / pivot;
  }
  for (let i = first, rowI = a; i < first + ROWS; rowI += ++i) {
    for (let j = first, rowJ = a; j <= i; rowJ += ++j) {
      let rest = triangle[rowI + j];
      for (let k = 0; k < j; k++) rest -= triangle[rowI + k] * triangle[rowJ + k];
      if (j === i && !(rest + shift > 0)) return false;
      triangle[rowI + j] = j < i ? rest / triangle[rowJ + j] : Math.sqrt(rest + shift);
    }
  }
  return true;
}
