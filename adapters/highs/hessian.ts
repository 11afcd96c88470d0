import type { HessianInput } from 'highs';
import type { ProductTerm } from '../../src/backend/index.js';

/** HiGHS minimises x'Qx / 2, and takes the lower triangle of Q by columns. */
export function hessianOf(products: readonly ProductTerm[], dimension: number): HessianInput {
  const sorted = products.toSorted((a, b) => a.first - b.first || a.second - b.second);
  const starts = new Int32Array(dimension + 1);
  for (const { first } of sorted) starts[first + 1]++;
  for (let column = 0; column < dimension; column++) starts[column + 1] += starts[column];
  const values = sorted.map(({ first, second, coefficient }) => (first === second ? 2 * coefficient : coefficient));
  return { format: 'triangular', dimension, starts, indices: sorted.map(({ second }) => second), values };
}
