import { InputError } from '../support/errors.js';
import { dot, type Expression, sum, Variable } from './expression.js';
import { entryColumn } from './formulation.js';
import { printsAs } from './notation.js';

/** A symmetric positive semidefinite matrix of variables. Models make them. */
export class MatrixVariable {
  /** Its name in results and files. */
  readonly name: string;
  /** Its number of rows. */
  readonly order: number;
  /** The column of entry (0, 0) in the model's formulation. @internal */
  readonly firstColumn: number;
  private readonly owner: object;
  /** Made on first use: a large matrix has few entries that rows mention. */
  private readonly entries = new Map<number, Variable>();

  /** @internal */
  constructor(owner: object, name: string, order: number, firstColumn: number) {
    this.owner = owner;
    this.name = name;
    this.order = order;
    this.firstColumn = firstColumn;
  }

  /** Entry (i, j), counted from 0; the same variable as entry (j, i). */
  at(i: number, j: number): Variable {
    if (![i, j].every((index) => Number.isInteger(index) && index >= 0 && index < this.order)) {
      throw new InputError(`matrix "${this.name}" of order ${this.order} has no entry (${i}, ${j})`);
    }
    const column = entryColumn(this, i, j);
    let entry = this.entries.get(column);
    if (!entry) {
      entry = new Variable(this.owner, column, `${this.name}[${Math.min(i, j)},${Math.max(i, j)}]`);
      this.entries.set(column, entry);
    }
    return entry;
  }

  /** The sum of the diagonal. */
  trace(): Expression {
    return sum(Array.from({ length: this.order }, (_, i) => this.at(i, i)));
  }

  /** The inner product with a dense matrix given by rows: the sum of `matrix[i][j] * at(i, j)`. */
  dot(matrix: readonly ArrayLike<number>[]): Expression {
    if (matrix.length !== this.order || matrix.some((row) => row.length !== this.order)) {
      throw new InputError(`the inner product with "${this.name}" needs a ${this.order} by ${this.order} matrix`);
    }
    const coefficients: number[] = [];
    const entries: Variable[] = [];
    matrix.forEach((row, i) => {
      for (let j = 0; j < this.order; j++) {
        if (row[j] === 0) continue;
        coefficients.push(row[j]);
        entries.push(this.at(i, j));
      }
    });
    return dot(coefficients, entries);
  }

  /** As mathematics. */
  toString(): string {
    return `${this.name} positive semidefinite, of order ${this.order}`;
  }
}

printsAs(MatrixVariable, (matrix) => matrix.toString());
