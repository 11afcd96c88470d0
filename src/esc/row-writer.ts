import type { Rows, SparseRow } from '../model/formulation.js';

/** Fills compressed rows in place, up to a number of rows and of terms that is known beforehand. */
export class RowWriter {
  private count = 0;
  private size = 0;
  private readonly start: Int32Array;
  private readonly index: Int32Array;
  private readonly value: Float64Array;
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;

  constructor(rows: number, terms: number) {
    this.start = new Int32Array(rows + 1);
    this.index = new Int32Array(terms);
    this.value = new Float64Array(terms);
    this.lower = new Float64Array(rows);
    this.upper = new Float64Array(rows);
  }

  /** The terms of the row under way. */
  get pending(): number {
    return this.size - this.start[this.count];
  }

  addTerm(position: number, coefficient: number): void {
    this.index[this.size] = position;
    this.value[this.size++] = coefficient;
  }

  endRow(lower: number, upper: number): void {
    this.lower[this.count] = lower;
    this.upper[this.count] = upper;
    this.start[++this.count] = this.size;
  }

  addRows(rows: readonly SparseRow[]): void {
    for (let row = 0; row < rows.length; row++) {
      const { index, value, lower, upper } = rows[row];
      for (let term = 0; term < index.length; term++) this.addTerm(index[term], value[term]);
      this.endRow(lower, upper);
    }
  }

  copyRows({ start, index, value, lower, upper }: Rows, chosen: Int32Array): void {
    for (let i = 0; i < chosen.length; i++) {
      const row = chosen[i];
      for (let term = start[row], end = start[row + 1]; term < end; term++) this.addTerm(index[term], value[term]);
      this.endRow(lower[row], upper[row]);
    }
  }

  finish(): Rows {
    const { count, size } = this;
    return {
      count,
      start: this.start.subarray(0, count + 1),
      index: this.index.subarray(0, size),
      value: this.value.subarray(0, size),
      lower: this.lower.subarray(0, count),
      upper: this.upper.subarray(0, count),
    };
  }
}

/** The number of terms in some of the rows. */
export function termCount({ start }: Rows, chosen: Int32Array): number {
  let terms = 0;
  for (let i = 0; i < chosen.length; i++) terms += start[chosen[i] + 1] - start[chosen[i]];
  return terms;
}

/** The entries of a vector for some of the rows. */
export function pick(values: Float64Array, chosen: Int32Array): Float64Array {
  const picked = new Float64Array(chosen.length);
  for (let i = 0; i < chosen.length; i++) picked[i] = values[chosen[i]];
  return picked;
}

/** 0, ..., count - 1. */
export function allRows(count: number): Int32Array {
  const rows = new Int32Array(count);
  for (let row = 0; row < count; row++) rows[row] = row;
  return rows;
}
