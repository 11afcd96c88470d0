import type { SparseRow } from '../../../model/formulation.js';

/** What is left of two terms that cancel is rounding error, up to this share of them. */
const CANCELLED = 1e-13;

/** A linear form that is being added up. A listed variable may have the coefficient 0. */
export class SparseSum {
  readonly variables: number[] = [];
  readonly coefficient: Float64Array;
  private readonly isListed: Uint8Array;

  constructor(size: number) {
    this.coefficient = new Float64Array(size);
    this.isListed = new Uint8Array(size);
  }

  add(variable: number, amount: number): void {
    if (!this.isListed[variable]) {
      this.isListed[variable] = 1;
      this.variables.push(variable);
    }
    const total = this.coefficient[variable] + amount;
    this.coefficient[variable] = Math.abs(total) <= CANCELLED * Math.abs(amount) ? 0 : total;
  }

  addRow({ index, value }: SparseRow, weight: number): void {
    for (let term = 0; term < index.length; term++) this.add(index[term], weight * value[term]);
  }

  clear(): void {
    for (const variable of this.variables) {
      this.coefficient[variable] = 0;
      this.isListed[variable] = 0;
    }
    this.variables.length = 0;
  }
}
