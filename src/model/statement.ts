// A whole model as plain data: its linear part, and what no back end is given as it is.
import type { Formulation, SparseRow } from './formulation.js';

/** `coefficient * x[first] * x[second]`. No pair of columns repeats. */
export interface ProductTerm {
  /** A column. */
  readonly first: number;
  /** The same column, or a later one. */
  readonly second: number;
  /** It counts once, and is not halved. */
  readonly coefficient: number;
}

/** The row holds whenever the binary column has the value. */
export interface Indicator {
  readonly name: string;
  readonly column: number;
  readonly value: 0 | 1;
  readonly row: SparseRow;
}

/** Of type 1, at most one of the columns is not 0. Of type 2, at most two, which are neighbours in the list. */
export interface OrderedSet {
  readonly name: string;
  readonly type: 1 | 2;
  readonly columns: readonly number[];
}

export interface Statement {
  readonly formulation: Formulation;
  /** They add to the formulation's objective. */
  readonly products: readonly ProductTerm[];
  readonly indicators: readonly Indicator[];
  readonly sets: readonly OrderedSet[];
}

/** Names the first part of a model that a formulation cannot hold, if there is one. */
export function beyondLinear({ products, indicators, sets }: Statement): string | undefined {
  if (products.length > 0) return 'a quadratic objective';
  if (indicators.length > 0) return 'indicator constraints';
  return sets.length > 0 ? 'special ordered sets' : undefined;
}

export function isBinary({ columns: { integer, lower, upper } }: Formulation, column: number): boolean {
  return integer[column] === 1 && lower[column] >= 0 && upper[column] <= 1;
}

export function productsAt(products: readonly ProductTerm[], point: Float64Array): number {
  return products.reduce(
    (total, { first, second, coefficient }) => total + coefficient * point[first] * point[second],
    0,
  );
}

/** The linear costs plus the gradient of the products at a point. */
export function gradientAt({ formulation, products }: Statement, point: Float64Array): Float64Array {
  const gradient = formulation.columns.cost.slice();
  for (const { first, second, coefficient } of products) {
    gradient[first] += coefficient * point[second];
    gradient[second] += coefficient * point[first];
  }
  return gradient;
}
