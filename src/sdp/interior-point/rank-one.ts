import { triangleSize } from '../../linalg/kernels.js';
import type { Places } from '../../linalg/matrix-operations.js';
import { norm } from '../../linalg/vector.js';

/** On fewer rows of the matrix, the entries themselves cost less than a further row and column. */
const LEAST_SUPPORT = 12;
export const LEAST_RANK_ONE_TERMS = triangleSize(LEAST_SUPPORT);
/** The relative difference that the rounding of a product and of two square roots explains. */
const ROUNDING = 4 * Number.EPSILON;

/** `weight * v v'`, where the unit vector v has the given entries. */
export interface RankOne {
  readonly weight: number;
  readonly support: Int32Array;
  readonly entries: Float64Array;
}

/** The matrix with these coefficients on the entries of its lower triangle, if it has rank one. */
export function asRankOne({ row, column }: Places, coefficients: Float64Array): RankOne | undefined {
  const diagonal: number[] = [];
  for (let term = 0; term < row.length; term++) if (row[term] === column[term]) diagonal.push(term);
  if (triangleSize(diagonal.length) !== row.length) return undefined;
  const support = Int32Array.from(diagonal, (term) => row[term]);
  const [pivot] = support;
  const sign = Math.sign(coefficients[diagonal[0]]);
  const v = new Float64Array(Math.max(...support) + 1);
  for (const term of diagonal) v[row[term]] = Math.sqrt(sign * coefficients[term]);
  for (let term = 0; term < row.length; term++) {
    const touchesPivot = row[term] === pivot || column[term] === pivot;
    if (touchesPivot && sign * coefficients[term] < 0) v[row[term] + column[term] - pivot] *= -1;
  }
  for (let term = 0; term < row.length; term++) {
    const product = (row[term] === column[term] ? sign : 2 * sign) * v[row[term]] * v[column[term]];
    if (!(Math.abs(product - coefficients[term]) <= ROUNDING * Math.abs(product))) return undefined;
  }
  const length = norm(v);
  return { weight: sign * length * length, support, entries: Float64Array.from(support, (i) => v[i] / length) };
}
