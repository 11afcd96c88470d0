import { clamp } from '../../linalg/vector.js';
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
  private readonly value: Float64Array;
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  /** The lengths before columns were scaled. */
  private readonly givenLength: Float64Array;
  /** The norm of the point nearest to 0 in each row, taken together: a guess at the size of a solution. */
  readonly sideNorm: number;

  constructor(private readonly rows: Rows) {
    this.length = new Float64Array(rows.count);
    this.value = new Float64Array(rows.value.length);
    this.lower = new Float64Array(rows.count);
    this.upper = new Float64Array(rows.count);
    this.givenLength = new Float64Array(rows.count);
    let sideSquares = 0;
    for (let row = 0; row < rows.count; row++) {
      let squares = 0;
      for (let at = rows.start[row]; at < rows.start[row + 1]; at++) squares += rows.value[at] * rows.value[at];
      this.givenLength[row] = Math.sqrt(squares) || 1;
      sideSquares += (clamp(0, rows.lower[row], rows.upper[row]) / this.givenLength[row]) ** 2;
    }
    this.sideNorm = Math.sqrt(sideSquares);
  }

  rescale(scale: Float64Array): void {
    const { rows, value } = this;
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
      this.lower[row] = rows.lower[row] * reciprocal;
      this.upper[row] = rows.upper[row] * reciprocal;
    }
  }

  /**
   * One pass of Hildreth's method: the best multiplier for each row in turn, with `point` following along.
   * Repeated passes lead to the projection. Returns the squared change of the multipliers.
   */
  sweep(point: Float64Array, multipliers: Float64Array): number {
    const { value, lower, upper } = this;
    const { count, start, index } = this.rows;
    let change = 0;
    for (let row = 0; row < count; row++) {
      const begin = start[row];
      const end = start[row + 1];
      const old = multipliers[row];
      let released = -old;
      for (let at = begin; at < end; at++) released += value[at] * point[index[at]];
      const multiplier = clamp(released, lower[row], upper[row]) - released;
      const step = multiplier - old;
      if (step === 0) continue;
      multipliers[row] = multiplier;
      change += step * step;
      for (let at = begin; at < end; at++) point[index[at]] += step * value[at];
    }
    return change;
  }

  /** Zeroes the multipliers of sides that do not exist. */
  clip(multipliers: Float64Array): void {
    const { lower, upper } = this;
    for (let row = 0; row < multipliers.length; row++) {
      if (multipliers[row] > 0 ? lower[row] === -Infinity : upper[row] === Infinity) multipliers[row] = 0;
    }
  }

  /** `target += A' multipliers`. */
  addCombination(target: Float64Array, multipliers: Float64Array): void {
    const { value } = this;
    const { count, start, index } = this.rows;
    for (let row = 0; row < count; row++) {
      const multiplier = multipliers[row];
      if (multiplier === 0) continue;
      for (let at = start[row]; at < start[row + 1]; at++) target[index[at]] += multiplier * value[at];
    }
  }

  /** The least value that `A' multipliers` can take on the polyhedron. */
  support(multipliers: Float64Array): number {
    let total = 0;
    for (let row = 0; row < multipliers.length; row++) {
      if (multipliers[row] !== 0) total += multipliers[row] * this.activeSide(row, multipliers[row]);
    }
    return total;
  }

  errors(point: Float64Array, multipliers: Float64Array): RowErrors {
    let squares = 0;
    let slackness = 0;
    for (let row = 0; row < multipliers.length; row++) {
      const activity = this.activity(row, point);
      const excess = activity - clamp(activity, this.lower[row], this.upper[row]);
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
    return multiplier > 0 ? this.lower[row] : this.upper[row];
  }

  private activity(row: number, point: Float64Array): number {
    const { start, index } = this.rows;
    let total = 0;
    for (let at = start[row]; at < start[row + 1]; at++) total += this.value[at] * point[index[at]];
    return total;
  }
}
