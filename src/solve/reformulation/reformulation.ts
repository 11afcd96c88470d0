// A statement over more columns, with a linear objective. What is then left that is not a row: conditions, and that the
// epigraph column of each square lies above it.
import { activity } from '../../model/feasibility.js';
import {
  BINARY,
  type Column,
  type Formulation,
  type SparseRow,
  senseSign,
  withMoreColumns,
  withRows,
} from '../../model/formulation.js';
import { formatProduct } from '../../model/notation.js';
import { beyondLinear, isBinary, type OrderedSet, type ProductTerm, type Statement } from '../../model/statement.js';
import { InputError } from '../../support/errors.js';
import { type Condition, condition } from './condition.js';
import { asSquares, type Square } from './squares.js';

/** `epigraph >= base ** 2` for two columns. The first costs `weight`, when minimising. */
export interface Parabola {
  readonly base: number;
  readonly epigraph: number;
  readonly weight: number;
}

export class Reformulation {
  readonly formulation: Formulation;
  readonly conditions: Condition[] = [];
  readonly parabolas: Parabola[] = [];
  private readonly ownColumns: number;
  private readonly columns: Column[] = [];
  private readonly rows: SparseRow[] = [];
  /** Each sets some added columns of a point from the earlier ones. */
  private readonly definitions: ((point: Float64Array) => void)[] = [];
  private readonly choices: ((point: Float64Array) => void)[] = [];

  constructor(statement: Statement, nameOf: (column: number) => string) {
    const { formulation, products, indicators, sets } = statement;
    if (formulation.matrices.length > 0) {
      throw new InputError(`a model with matrix variables cannot have ${beyondLinear(statement)}`);
    }
    this.ownColumns = formulation.columns.count;
    const sign = senseSign(formulation);
    const { binary, continuous } = splitProducts(statement, nameOf);
    const cost = formulation.columns.cost.slice();
    for (const product of binary) {
      if (product.first === product.second) cost[product.first] += product.coefficient;
      else this.addProduct(product, sign);
    }
    const squares = products.length > binary.length ? asSquares(continuous, sign) : [];
    if ('concaveIn' in squares) {
      const shape = sign > 0 ? 'convex' : 'concave';
      throw new InputError(
        `the objective is non-linear and not ${shape} in "${nameOf(squares.concaveIn)}"; to ${formulation.sense} over continuous variables, it must be ${shape}`,
      );
    }
    for (const square of squares) this.addSquare(square, sign);
    for (const { column, value, row } of indicators) {
      this.conditions.push(value === 1 ? condition(row, [column], -1, -1) : condition(row, [column], 1, 0));
    }
    for (const set of sets) this.addSet(set);
    const own = { ...formulation, columns: { ...formulation.columns, cost } };
    this.formulation = withRows(withMoreColumns(own, this.columns), this.rows);
  }

  /** A point of the statement, with the added columns at their best values. */
  lift(point: Float64Array): Float64Array {
    const lifted = new Float64Array(this.formulation.columns.count);
    lifted.set(point.subarray(0, this.ownColumns));
    for (const choose of this.choices) choose(lifted);
    return this.tightened(lifted);
  }

  /** A copy in which the columns that stand for products and squares equal them, so that it has its true value. */
  tightened(point: Float64Array): Float64Array {
    const copy = point.slice();
    for (const define of this.definitions) define(copy);
    return copy;
  }

  private addColumn(column: Column): number {
    return this.ownColumns - 1 + this.columns.push(column);
  }

  /** y = x z for binaries: y >= x + z - 1 where the objective pushes y down, and y <= x and y <= z where it pushes y up. */
  private addProduct({ first, second, coefficient }: ProductTerm, sign: number): void {
    const product = this.addColumn({ ...BINARY, cost: coefficient });
    if (sign * coefficient > 0) {
      this.rows.push({ index: [first, second, product], value: [1, 1, -1], lower: -Infinity, upper: 1 });
    } else {
      for (const factor of [first, second])
        this.rows.push({ index: [product, factor], value: [1, -1], lower: -Infinity, upper: 0 });
    }
    this.definitions.push((point) => {
      point[product] = point[first] * point[second];
    });
  }

  private addSquare({ weight, index, value }: Square, sign: number): void {
    const base =
      index.length === 1 ? index[0] : this.addColumn({ cost: 0, lower: -Infinity, upper: Infinity, integer: false });
    const epigraph = this.addColumn({ cost: sign * weight, lower: 0, upper: Infinity, integer: false });
    const sum = { index, value, lower: 0, upper: 0 };
    if (index.length > 1) this.rows.push({ ...sum, index: [...index, base], value: [...value, -1] });
    this.parabolas.push({ base, epigraph, weight });
    this.definitions.push((point) => {
      point[base] = activity(sum, point);
      point[epigraph] = point[base] ** 2;
    });
  }

  /** One binary for each window of `type` neighbours. At most one is open, and a column outside it is 0. */
  private addSet({ type, columns }: OrderedSet): void {
    if (columns.length <= type) return;
    const windows = columns.slice(type - 1).map(() => this.addColumn(BINARY));
    this.rows.push({ index: windows, value: windows.map(() => 1), lower: -Infinity, upper: 1 });
    columns.forEach((column, position) => {
      const zero = { index: [column], value: [1], lower: 0, upper: 0 };
      this.conditions.push(condition(zero, windows.slice(Math.max(0, position - type + 1), position + 1), 1, 0));
    });
    this.choices.push((point) => {
      const sizes = windows.map((_, at) =>
        columns.slice(at, at + type).reduce((total, column) => total + Math.abs(point[column]), 0),
      );
      point[windows[sizes.reduce((best, size, at) => (size > sizes[best] ? at : best), 0)]] = 1;
    });
  }
}

/** Refuses every other kind of product. */
function splitProducts(
  { formulation, products }: Statement,
  nameOf: (column: number) => string,
): Record<'binary' | 'continuous', ProductTerm[]> {
  const { integer } = formulation.columns;
  const kinds = { binary: [] as ProductTerm[], continuous: [] as ProductTerm[] };
  for (const product of products) {
    const { first, second } = product;
    if (isBinary(formulation, first) && isBinary(formulation, second)) kinds.binary.push(product);
    else if (!integer[first] && !integer[second]) kinds.continuous.push(product);
    else {
      const term = formatProduct(nameOf(first), nameOf(second));
      throw new InputError(
        `${term} is non-linear in a way that cutwork cannot solve: a product must be of two binary variables, or of two continuous ones`,
      );
    }
  }
  return kinds;
}
