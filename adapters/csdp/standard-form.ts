// CSDP solves: maximise <C, X> subject to <A_k, X> = a_k, with X semidefinite and block diagonal.
// The matrices are the first blocks. A last, diagonal block holds non-negative scalars, which stand for the scalar
// columns and the slacks of the rows.
import { BackendError, entryColumn, type Formulation } from '../../src/backend/index.js';
import { type MatrixEntries, matrixEntries } from '../support/matrix-entries.js';

/** A quantity with a range, as `shift` plus a signed sum of non-negative scalars. */
interface Substitution {
  readonly shift: number;
  readonly terms: readonly (readonly [scalar: number, sign: number])[];
}

export class StandardForm {
  /** True when a row in which nothing can vary is violated. CSDP refuses such rows, so they are left out. */
  contradictory = false;
  private readonly entries: MatrixEntries;
  private readonly sign: number;
  private readonly lines: string[] = [];
  private readonly sides: number[] = [];
  private readonly substitutions = new Map<number, Substitution>();
  /** The equation of each row, counted from 1; 0 for one that was left out. */
  private readonly equations: Int32Array;
  private readonly constant: number;
  private scalarCount = 0;

  constructor(private readonly formulation: Formulation) {
    const { columns, rows, sense, offset } = formulation;
    this.entries = matrixEntries(formulation);
    this.sign = sense === 'maximize' ? 1 : -1;
    let constant = offset;
    for (let column = 0; column < columns.count; column++) {
      if (this.entries.matrix[column] < 0) {
        this.substitutions.set(column, this.substitute(columns.lower[column], columns.upper[column]));
      }
      constant += this.sign * this.addTerm(0, column, this.sign * columns.cost[column]);
    }
    this.constant = constant;
    this.equations = Int32Array.from({ length: rows.count }, (_, row) => this.addRow(row));
    // CSDP needs at least one equation.
    if (this.sides.length === 0) this.substitute(0, 1);
  }

  /** The problem in the sparse SDPA format. */
  toSdpa(): string {
    const blocks = this.formulation.matrices.map(({ order }) => order);
    if (this.scalarCount > 0) blocks.push(-this.scalarCount);
    return [this.sides.length, blocks.length, blocks.join(' '), this.sides.join(' '), ...this.lines, ''].join('\n');
  }

  /** Reads CSDP's solution file: the vector y, then entries of Z (marked 1) and of X (marked 2). */
  readSolution(text: string): { values: Float64Array; duals: Float64Array; dualObjective: number } {
    const { columns, matrices } = this.formulation;
    const [head, ...lines] = text.trimEnd().split('\n');
    const y = numbersOf(head, this.sides.length);
    const values = new Float64Array(columns.count);
    const scalars = new Float64Array(this.scalarCount + 1);
    for (const line of lines) {
      if (line.startsWith('1 ')) continue;
      const [, block, i, j, value] = numbersOf(line, 5);
      if (block > matrices.length) scalars[i] = value;
      else values[entryColumn(matrices[block - 1], i - 1, j - 1)] = value;
    }
    for (const [column, { shift, terms }] of this.substitutions) {
      values[column] = terms.reduce((total, [scalar, sign]) => total + sign * scalars[scalar], shift);
    }
    return {
      values,
      duals: Float64Array.from(this.equations, (equation) => (equation > 0 ? this.sign * y[equation - 1] : 0)),
      dualObjective: this.constant + this.sign * this.sides.reduce((total, side, k) => total + side * y[k], 0),
    };
  }

  /** The ray that duals stand for when CSDP finds no solution: those of a minimum, whatever the model's sense. */
  multipliersOf(duals: Float64Array): Float64Array {
    return duals.map((dual) => -this.sign * dual);
  }

  /** The ray that a point stands for when CSDP finds no optimum: the point without the shifts of its scalars. */
  directionOf(values: Float64Array): Float64Array {
    return values.map((value, column) => value - (this.substitutions.get(column)?.shift ?? 0));
  }

  private substitute(lower: number, upper: number): Substitution {
    if (lower === upper) return { shift: lower, terms: [] };
    const scalar = ++this.scalarCount;
    if (lower === -Infinity && upper === Infinity)
      return {
        shift: 0,
        terms: [
          [scalar, 1],
          [++this.scalarCount, -1],
        ],
      };
    if (lower === -Infinity) return { shift: upper, terms: [[scalar, -1]] };
    if (upper < Infinity) {
      const equation = this.sides.push(upper - lower);
      this.addScalar(equation, scalar, 1);
      this.addScalar(equation, ++this.scalarCount, 1);
    }
    return { shift: lower, terms: [[scalar, 1]] };
  }

  /** States that the row's terms equal a quantity with the row's range. */
  private addRow(row: number): number {
    const { start, index, value, lower, upper } = this.formulation.rows;
    if (lower[row] === -Infinity && upper[row] === Infinity) return 0;
    const equation = this.sides.length + 1;
    const linesBefore = this.lines.length;
    let fixed = 0;
    for (let term = start[row]; term < start[row + 1]; term++)
      fixed += this.addTerm(equation, index[term], value[term]);
    if (this.lines.length === linesBefore) {
      this.contradictory ||= fixed < lower[row] - 1e-9 || fixed > upper[row] + 1e-9;
      return 0;
    }
    this.sides.push(0);
    const { shift, terms } = this.substitute(lower[row], upper[row]);
    for (const [scalar, sign] of terms) this.addScalar(equation, scalar, -sign);
    this.sides[equation - 1] = shift - fixed;
    return equation;
  }

  /** Adds a column to an equation, or to the objective for 0, and returns the constant that it leaves over. */
  private addTerm(equation: number, column: number, coefficient: number): number {
    if (coefficient === 0) return 0;
    const substitution = this.substitutions.get(column);
    if (substitution) {
      for (const [scalar, sign] of substitution.terms) this.addScalar(equation, scalar, sign * coefficient);
      return coefficient * substitution.shift;
    }
    const [block, i, j] = [this.entries.matrix[column] + 1, this.entries.i[column] + 1, this.entries.j[column] + 1];
    // An entry of the file also stands for its mirror image.
    this.lines.push(`${equation} ${block} ${j} ${i} ${i === j ? coefficient : coefficient / 2}`);
    return 0;
  }

  private addScalar(equation: number, scalar: number, coefficient: number): void {
    this.lines.push(`${equation} ${this.formulation.matrices.length + 1} ${scalar} ${scalar} ${coefficient}`);
  }
}

function numbersOf(line: string, count: number): number[] {
  const numbers = line.trim().split(/\s+/).map(Number);
  if (numbers.length === count && numbers.every(Number.isFinite)) return numbers;
  throw new BackendError(`CSDP wrote a solution line that is not ${count} finite numbers: "${line.slice(0, 80)}"`);
}
