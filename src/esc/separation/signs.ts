// All three problems in Max-Cut's terms. A stable set x gives the signs s_v = 1 - 2 x_v, and the border the sign 1.
// A colouring's Y is a sum of such matrices, one per colour, so their inequalities hold for it once the constant term
// is multiplied by the corner.
import type { Cut } from '../cut.js';
import type { SignInequality } from '../facets.js';
import { entry, unpack } from '../packed.js';
import { cornerOf, type Relaxation } from '../relaxation.js';

/** The products s_i s_j that Y stands for, dense, with a row for each of Y's. */
export function signMatrix(relaxation: Relaxation, primal: Float64Array): Float64Array {
  const { order, vertexCount: border } = relaxation;
  const matrix = unpack(primal, order);
  if (order > border) {
    const corner = Math.max(1, primal[cornerOf(relaxation)]);
    const share = Float64Array.from({ length: border }, (_, v) => primal[entry(v, v)] / corner);
    for (let u = 0; u < border; u++) {
      for (let v = 0; v < border; v++) {
        matrix[u * order + v] = 1 - 2 * (share[u] + share[v]) + (4 * matrix[u * order + v]) / corner;
      }
      matrix[u * order + border] = 1 - 2 * share[u];
      matrix[border * order + u] = 1 - 2 * share[u];
    }
  }
  for (let i = 0; i < order; i++) matrix[i * order + i] = 1;
  return matrix;
}

/** The cut that states the inequality on the given distinct rows of Y. Its arithmetic is exact. */
export function signCut(relaxation: Relaxation, rows: readonly number[], inequality: SignInequality): Cut {
  const { order, vertexCount: border, fixed } = relaxation;
  const { coefficients } = inequality;
  // Cuts are made by the thousand, and arrays that grow would take several times the memory.
  const index = new Array<number>(coefficients.length + (order > border ? rows.length + 1 : 0));
  const value = new Array<number>(index.length);
  let size = 0;
  let upper = order > border ? 0 : inequality.upper;
  const addTerm = (position: number, coefficient: number): void => {
    if (coefficient === 0) return;
    if (Number.isNaN(fixed[position])) {
      index[size] = position;
      value[size++] = coefficient;
    } else upper -= coefficient * fixed[position];
  };
  const rowSums = new Array<number>(rows.length).fill(0);
  let total = 0;
  for (let p = 1, pair = 0; p < rows.length; p++) {
    for (let q = 0; q < p; q++, pair++) {
      if (rows[p] < border && rows[q] < border) addTerm(entry(rows[p], rows[q]), coefficients[pair]);
      rowSums[p] += coefficients[pair];
      rowSums[q] += coefficients[pair];
      total += coefficients[pair];
    }
  }
  if (order > border) {
    for (let p = 0; p < rows.length; p++) if (rows[p] < border) addTerm(entry(rows[p], rows[p]), -rowSums[p] / 2);
    addTerm(cornerOf(relaxation), (total - inequality.upper) / 4);
  }
  index.length = value.length = size;
  return { index, value, lower: -Infinity, upper, subgraph: rows };
}
