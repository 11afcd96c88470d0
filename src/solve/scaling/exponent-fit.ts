// Least squares on logarithms, after Curtis and Reid, made robust: a number is pulled only while it lies outside the
// range in which it does no harm, and far outliers, such as a coefficient of 1e-17, lose their say.
import { addScaled, clamp, dot } from '../../linalg/vector.js';

/** How one kind of number pulls on the exponents. Sizes are logarithms to base 2. */
export interface Pull {
  /** The scaled size is harmless from 0 up to here. */
  readonly harmlessUpTo: number;
  /** Its weight in the first round, and until it has been out of that range. */
  readonly firstWeight: number;
  /** Its weight from then on, while it is too small. */
  readonly below: number;
  /** The same while it is too large. */
  readonly above: number;
  /** Whether it may be given up if it is far too small. */
  readonly mayVanish: boolean;
}

const ROUNDS = 6;
/** A number that is this far out of its range has half its weight. */
const OUTLIER = 12;
/** The exponents need be right to a unit or two, so a large model stops short of convergence. */
const ITERATIONS = { most: 150, least: 10, work: 3e5 } as const;

/** The exponent that is always 0. */
export const FIXED = 0;

/** Finds exponents z that bring numbers of the form `size * 2 ** (z[first] + z[second] - z[divisor])` near 1. */
export class ExponentFit {
  private count = FIXED + 1;
  private readonly sizes: number[] = [];
  private readonly first: number[] = [];
  private readonly second: number[] = [];
  private readonly divisor: number[] = [];
  private readonly pulls: Pull[] = [];

  newExponent(): number {
    return this.count++;
  }

  add(pull: Pull, size: number, divisor: number, first = FIXED, second = FIXED): void {
    this.sizes.push(Math.log2(Math.abs(size)));
    this.first.push(first);
    this.second.push(second);
    this.divisor.push(divisor);
    this.pulls.push(pull);
  }

  solve(): Float64Array {
    const { sizes, pulls } = this;
    const exponents = new Float64Array(this.count);
    const weights = Float64Array.from(pulls, ({ firstWeight }) => firstWeight);
    const errors = Float64Array.from(sizes);
    const hasBeenOut = new Uint8Array(sizes.length);
    for (let round = 0; round < ROUNDS; round++) {
      const step = this.correction(weights, errors);
      addScaled(exponents, 1, step);
      if (round > 0 && step.every((change) => Math.abs(change) < 1)) break;
      pulls.forEach(({ harmlessUpTo, below, above, mayVanish }, term) => {
        const size = sizes[term] + this.change(term, exponents);
        const excess = size - clamp(size, 0, harmlessUpTo);
        const say = excess < 0 && !mayVanish ? 1 : 1 / (1 + (excess / OUTLIER) ** 2);
        if (excess !== 0) {
          hasBeenOut[term] = 1;
          weights[term] = say * (excess < 0 ? below : above);
        }
        errors[term] = hasBeenOut[term] ? excess : size;
      });
    }
    return exponents;
  }

  private change(term: number, exponents: Float64Array): number {
    return exponents[this.first[term]] + exponents[this.second[term]] - exponents[this.divisor[term]];
  }

  /** By exponent: the sum of the amounts of the numbers that it scales. */
  private gather(amounts: Float64Array, divisorSign = -1): Float64Array {
    const { first, second, divisor } = this;
    const sums = new Float64Array(this.count);
    for (let term = 0; term < amounts.length; term++) {
      sums[first[term]] += amounts[term];
      sums[second[term]] += amounts[term];
      sums[divisor[term]] += divisorSign * amounts[term];
    }
    sums[FIXED] = 0;
    return sums;
  }

  /** The step that minimises the weighted squares of the errors, by conjugate gradients with Jacobi's preconditioner. */
  private correction(weights: Float64Array, errors: Float64Array): Float64Array {
    const diagonal = this.gather(weights, 1);
    const amounts = weights.map((weight, term) => -weight * errors[term]);
    const residual = this.gather(amounts);
    const [step, direction, scaled] = [0, 1, 2].map(() => new Float64Array(this.count));
    const iterations = clamp(ITERATIONS.work / weights.length, ITERATIONS.least, ITERATIONS.most);
    for (let iteration = 0, before = Infinity; iteration < iterations; iteration++) {
      for (let at = 0; at < scaled.length; at++) scaled[at] = residual[at] / (diagonal[at] || 1);
      const progress = dot(residual, scaled);
      if (progress < 1e-14) break;
      for (let at = 0; at < direction.length; at++) direction[at] = scaled[at] + (progress / before) * direction[at];
      before = progress;
      for (let term = 0; term < amounts.length; term++) amounts[term] = weights[term] * this.change(term, direction);
      const image = this.gather(amounts);
      const length = progress / dot(direction, image);
      addScaled(step, length, direction);
      addScaled(residual, -length, image);
    }
    return step;
  }
}
