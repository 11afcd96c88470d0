import type { Sliced } from '../support/sliced.js';
import { dot } from './vector.js';

/** The first steps say too little for their residual to be trusted. */
const LEAST_STEPS = 7;
/** Halvings of the interval that holds the eigenvalue of the tridiagonal matrix. */
const BISECTIONS = 36;

/** Some eigenvalue lies within `residual` of `value`, and the smallest is at most `value`. */
export interface Estimate {
  readonly value: number;
  readonly residual: number;
}

/** Lanczos's method for the smallest eigenvalue of a symmetric operator, which only has to multiply vectors. */
export class Lanczos {
  private readonly diagonal: Float64Array;
  private readonly coupling: Float64Array;
  private readonly current: Float64Array;
  private readonly previous: Float64Array;

  /** The operators work on `vector` in place. */
  constructor(
    private readonly vector: Float64Array,
    private readonly maxSteps: number,
  ) {
    this.diagonal = new Float64Array(maxSteps);
    this.coupling = new Float64Array(maxSteps);
    this.current = new Float64Array(vector.length);
    this.previous = new Float64Array(vector.length);
  }

  *smallest(multiply: () => void, isGoodEnough: (estimate: Estimate) => boolean): Sliced<Estimate> {
    const { vector, diagonal, coupling } = this;
    const lastStep = Math.min(this.maxSteps, vector.length);
    let length = this.start();
    for (let steps = 1; ; steps++) {
      this.advance(length);
      multiply();
      diagonal[steps - 1] = this.orthogonalize(steps > 1 ? length : 0);
      length = Math.sqrt(dot(vector, vector));
      coupling[steps - 1] = length;
      const isLast = steps === lastStep || !(length > 1e-14 * Math.abs(diagonal[steps - 1]));
      if (steps < LEAST_STEPS && !isLast) continue;
      const estimate = this.estimate(steps);
      if (isLast || isGoodEnough(estimate)) return estimate;
      yield;
    }
  }

  /** A vector without symmetries, which no eigenvector of a structured problem is orthogonal to. Returns its length. */
  private start(): number {
    const { vector } = this;
    for (let i = 0; i < vector.length; i++) vector[i] = (((i + 1) * (i + 1) * Math.SQRT2) % 1) - 0.5;
    this.current.fill(0);
    return Math.sqrt(dot(vector, vector));
  }

  private advance(length: number): void {
    const { vector, current, previous } = this;
    for (let i = 0; i < vector.length; i++) {
      previous[i] = current[i];
      vector[i] /= length;
      current[i] = vector[i];
    }
  }

  /** Takes the last two basis vectors off the product, and returns the share of the latest. */
  private orthogonalize(lastCoupling: number): number {
    const { vector, current, previous } = this;
    const share = dot(vector, current);
    for (let i = 0; i < vector.length; i++) vector[i] -= share * current[i] + lastCoupling * previous[i];
    return share;
  }

  private estimate(steps: number): Estimate {
    const { diagonal, coupling } = this;
    let low = Infinity;
    let high = Infinity;
    for (let i = 0; i < steps; i++) {
      low = Math.min(low, diagonal[i] - coupling[i] - (i > 0 ? coupling[i - 1] : 0));
      high = Math.min(high, diagonal[i]);
    }
    for (let round = 0; round < BISECTIONS; round++) {
      const middle = (low + high) / 2;
      let pivot = diagonal[0] - middle;
      for (let i = 1; i < steps && pivot > 0; i++)
        pivot = diagonal[i] - middle - (coupling[i - 1] * coupling[i - 1]) / pivot;
      if (pivot > 0) low = middle;
      else high = middle;
    }
    // The eigenvector, from its last entry up; the residual is that entry's share of it, times the last coupling.
    let squares = 1;
    for (let i = steps - 1, entry = 1, below = 0; i > 0; i--) {
      const above = ((high - diagonal[i]) * entry - coupling[i] * below) / coupling[i - 1];
      below = entry;
      entry = above;
      squares += above * above;
    }
    return { value: high, residual: coupling[steps - 1] / Math.sqrt(squares) };
  }
}
