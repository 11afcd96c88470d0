import { clamp } from '../../linalg/vector.js';
import type { SparseRows, Workspace } from '../../linalg/workspace.js';
import type { Rows } from '../../model/formulation.js';

/** How far a point is from the rows. */
export interface RowErrors {
  /** The norm of the violations, relative to that of the sides, with each row at unit length. */
  readonly violation: number;
  /** What the point's distance from the active sides is worth, by the multipliers. */
  readonly slackness: number;
}

/** The rows in scaled columns, each of unit length. Multipliers are positive on lower sides, negative on upper ones. */
export class Polyhedron {
  /** The length that each row was divided by. */
  readonly length: Float64Array;
  private readonly scaled: SparseRows;
  /** The lengths before columns were scaled. */
  private readonly givenLength: Float64Array;
  /** The norm of the point nearest to 0 in each row, taken together: a guess at the size of a solution. */
  readonly sideNorm: number;

  constructor(
    private readonly rows: Rows,
    private readonly space: Workspace,
  ) {
    this.scaled = {
      count: rows.count,
      start: space.integers(rows.start.length),
      index: space.integers(rows.index.length),
      value: space.floats(rows.value.length),
      lower: space.floats(rows.count),
      upper: space.floats(rows.count),
    };
    this.scaled.start.set(rows.start);
    this.scaled.index.set(rows.index);
    this.length = new Float64Array(rows.count);
    this.givenLength = new Float64Array(rows.count);
    this.sideNorm = Math.sqrt(measure(rows, this.givenLength));
  }

  /** The entries that it takes from a workspace. */
  static entriesFor({ count, index }: Rows): number {
    return 3 * count + 2 * index.length;
  }

  rescale(scale: Float64Array): void {
    const { rows } = this;
    const { value, lower, upper } = this.scaled;
    const { start, index, value: given } = rows;
    for (let row = 0; row < rows.count; row++) {
      const end = start[row + 1];
      let squares = 0;
      for (let at = start[row]; at < end; at++) {
        value[at] = given[at] * scale[index[at]];
        squares += value[at] * value[at];
      }
      this.length[row] = Math.sqrt(squares) || 1;
      const reciprocal = 1 / this.length[row];
      for (let at = start[row]; at < end; at++) value[at] *= reciprocal;
      lower[row] = rows.lower[row] * reciprocal;
      upper[row] = rows.upper[row] * reciprocal;
    }
  }

  /** Moves a point towards its projection, and returns the squared change of the multipliers. */
  sweep(point: Float64Array, multipliers: Float64Array): number {
    return this.space.sweep(this.scaled, point, multipliers);
  }

  /** Zeroes the multipliers of sides that do not exist. */
  clip(multipliers: Float64Array): void {
    const { lower, upper } = this.scaled;
    for (let row = 0; row < multipliers.length; row++) {
      if (multipliers[row] > 0 ? lower[row] === -Infinity : upper[row] === Infinity) multipliers[row] = 0;
    }
  }

  /** `target += A' multipliers`. */
  addCombination(target: Float64Array, multipliers: Float64Array): void {
    this.space.addRows(this.scaled, target, multipliers);
  }

  /** The least value that `A' multipliers` can take on the polyhedron. */
  support(multipliers: Float64Array): number {
    let total = 0;
    for (let row = 0; row < multipliers.length; row++) {
      if (multipliers[row] !== 0) total += multipliers[row] * this.activeSide(row, multipliers[row]);
    }
    return total;
  }

  /** The greatest distance from 0 to a row, in scaled columns. */
  farthestSide(): number {
    const { lower, upper } = this.scaled;
    let farthest = 0;
    for (let row = 0; row < lower.length; row++) farthest = Math.max(farthest, lower[row], -upper[row]);
    return farthest;
  }

  errors(point: Float64Array, multipliers: Float64Array): RowErrors {
    let squares = 0;
    let slackness = 0;
    for (let row = 0; row < multipliers.length; row++) {
      const activity = this.activity(row, point);
      const excess = activity - clamp(activity, this.scaled.lower[row], this.scaled.upper[row]);
      squares += ((excess * this.length[row]) / this.givenLength[row]) ** 2;
      if (multipliers[row] !== 0) slackness += multipliers[row] * (activity - this.activeSide(row, multipliers[row]));
    }
    return { violation: Math.sqrt(squares) / (1 + this.sideNorm), slackness };
  }

  /** The norm of the rates at which a ray leaves the rows. */
  escape(direction: Float64Array): number {
    let squares = 0;
    for (let row = 0; row < this.rows.count; row++) {
      const rate = this.activity(row, direction);
      if (Number.isFinite(this.activeSide(row, -rate))) squares += rate * rate;
    }
    return Math.sqrt(squares);
  }

  private activeSide(row: number, multiplier: number): number {
    return multiplier > 0 ? this.scaled.lower[row] : this.scaled.upper[row];
  }

  private activity(row: number, point: Float64Array): number {
    const { start, index, value } = this.scaled;
    let total = 0;
    for (let at = start[row]; at < start[row + 1]; at++) total += value[at] * point[index[at]];
    return total;
  }
}

/** Writes the length of each row, and returns the sum of their squared distances from 0. */
function measure({ count, start, value, lower, upper }: Rows, length: Float64Array): number {
  let sideSquares = 0;
  for (let row = 0; row < count; row++) {
    let squares = 0;
    for (let at = start[row]; at < start[row + 1]; at++) squares += value[at] * value[at];
    length[row] = Math.sqrt(squares) || 1;
    sideSquares += (clamp(0, lower[row], upper[row]) / length[row]) ** 2;
  }
  return sideSquares;
}
