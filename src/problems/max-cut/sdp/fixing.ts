// A dual solution says more than its value: a cut x in {-1, 1}^n weighs at most `value - x'Zx`. So a cut that beats
// the incumbent lies in an ellipsoid, and if `x_u ± x_v` cannot reach 2 in there, it is 0. After Helmberg.
import type { Kernels } from '../../../linalg/index.js';
import { invertLower, transpose } from '../../../linalg/triangular.js';
import type { Tie } from '../contraction.js';

/** The least ridge, as a share of the trace of Z, so that the inverse has errors far below `SAFETY`. */
const LEAST_RIDGE = 1e-10;
const SAFETY = 0.99;
/** A larger inverse would hold up a limit for over half a second. */
const MAX_ORDER = 1000;

/** Ties that hold for every cut with `x'Zx <= room`. Z is packed, with the entries off the diagonal doubled. */
export function forcedTies(order: number, slack: Float64Array, room: number, kernels: Kernels): Tie[] {
  if (order > MAX_ORDER) return [];
  const matrix = new Float64Array(order * order);
  let trace = 0;
  for (let i = 0, at = 0; i < order; i++) {
    for (let j = 0; j < i; j++) matrix[i * order + j] = slack[at++] / 2;
    matrix[i * order + i] = slack[at];
    trace += slack[at++];
  }
  // Adding a multiple of x'x = n makes the ellipsoid bounded.
  const ridge = Math.max(room / order, LEAST_RIDGE * trace);
  for (let i = 0; i < order; i++) matrix[i * order + i] += ridge;
  const inverse = invert(order, matrix, kernels);
  if (!inverse) return [];
  // By Cauchy and Schwarz, (d'x)^2 <= (d' Z^-1 d) (x'Zx).
  const limit = (4 * SAFETY) / (room + order * ridge);
  const ties: Tie[] = [];
  for (let u = 0; u < order; u++) {
    for (let v = 0; v < u; v++) {
      const shared = inverse[u * order + v];
      if (inverse[u * order + u] + inverse[v * order + v] - 2 * Math.abs(shared) < limit)
        ties.push([u, v, shared < 0 ? -1 : 1]);
    }
  }
  return ties;
}

/** Overwrites the matrix. */
function invert(order: number, matrix: Float64Array, kernels: Kernels): Float64Array | undefined {
  const factor = new Float64Array(matrix.length);
  const factorInverse = new Float64Array(matrix.length);
  if (!kernels.cholesky(order, matrix, factor)) return undefined;
  invertLower(order, factor, factorInverse);
  transpose(order, factorInverse, factor);
  kernels.multiply(order, factor, factorInverse, matrix);
  return matrix;
}
