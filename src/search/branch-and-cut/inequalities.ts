import type { SparseRow } from '../../model/formulation.js';

/** A column's two bounds are numbered 2c (lower) and 2c + 1 (upper). */
export function boundIndex(column: number, isUpper: boolean): number {
  return 2 * column + (isUpper ? 1 : 0);
}

/** Each finite side of some rows as `sum <= limit`, stored by inequality and by the bound that enters its least sum. */
export class Inequalities {
  readonly count: number;
  readonly start: Int32Array;
  readonly column: Int32Array;
  readonly factor: Float64Array;
  readonly limit: Float64Array;
  /** By bound: its run in `user` and `userFactor`. */
  readonly userStart: Int32Array;
  readonly user: Int32Array;
  readonly userFactor: Float64Array;

  constructor(rows: readonly SparseRow[], columnCount: number) {
    let count = 0;
    let size = 0;
    for (const { index, lower, upper } of rows) {
      const sides = Number(lower > -Infinity) + Number(upper < Infinity);
      count += sides;
      size += sides * index.length;
    }
    this.count = 0;
    this.start = new Int32Array(count + 1);
    this.column = new Int32Array(size);
    this.factor = new Float64Array(size);
    this.limit = new Float64Array(count);
    this.userStart = new Int32Array(2 * columnCount + 1);
    this.user = new Int32Array(size);
    this.userFactor = new Float64Array(size);
    for (const row of rows) {
      if (row.upper < Infinity) this.store(this.count++, row, 1, row.upper);
      if (row.lower > -Infinity) this.store(this.count++, row, -1, -row.lower);
    }
    this.transpose();
  }

  /** The number of inequalities that moving a column up, or down, may violate. */
  locks(column: number, up: boolean): number {
    const bound = boundIndex(column, !up);
    return this.userStart[bound + 1] - this.userStart[bound];
  }

  private store(inequality: number, { index, value }: SparseRow, sign: number, limit: number): void {
    const { start, column, factor, userStart } = this;
    const first = start[inequality];
    for (let term = 0; term < index.length; term++) {
      column[first + term] = index[term];
      factor[first + term] = sign * value[term];
      userStart[boundIndex(index[term], sign * value[term] < 0) + 1]++;
    }
    start[inequality + 1] = first + index.length;
    this.limit[inequality] = limit;
  }

  private transpose(): void {
    const { count, start, column, factor, userStart, user, userFactor } = this;
    for (let bound = 1; bound < userStart.length; bound++) userStart[bound] += userStart[bound - 1];
    const next = userStart.slice();
    for (let inequality = 0; inequality < count; inequality++) {
      for (let term = start[inequality]; term < start[inequality + 1]; term++) {
        const place = next[boundIndex(column[term], factor[term] < 0)]++;
        user[place] = inequality;
        userFactor[place] = factor[term];
      }
    }
  }
}
