/**
 * Mixed-integer rounding. For non-negative integers z and a non-negative real s, with f the fractional part of b,
 *
 *     sum a[j] z[j] - s <= b   implies   sum F(a[j]) z[j] - s / (1 - f) <= floor(b),
 *
 * where F(a) = floor(a) + max(0, frac(a) - f) / (1 - f). Round down each a[j] whose fraction is at most f, and round the
 * others up while moving the difference into s: that leaves an integer w with w - s' <= b. Either w <= floor(b), or
 * s' >= w - b >= (1 - f) (w - floor(b)). Any row takes this form once each variable is measured from one of its bounds.
 */
import type { Cut } from '../../../backend/callbacks.js';
import { TOLERANCE } from '../../../model/feasibility.js';
import { LEAST_FRACTION, type Relaxation, type VariableBound } from './relaxation.js';
import { finishCut } from './safeguards.js';

/** Beyond this, too few digits of the fractional part are right. */
const LARGEST_SIDE = 1e7;

/** F above. */
export function rounded(coefficient: number, fraction: number): number {
  const whole = Math.floor(coefficient);
  // Measured from above, a coefficient just below a whole number keeps its digits.
  return coefficient - whole <= fraction ? whole : whole + 1 - (whole + 1 - coefficient) / (1 - fraction);
}

/** A variable as its distance from a bound: `sign * (variable - bound)`. */
export interface Term {
  readonly variable: number;
  sign: number;
  bound: number;
  coefficient: number;
  value: number;
  /** Set for a distance from a variable bound, whose constant is `bound`. */
  readonly via: VariableBound | undefined;
}

/** An inequality in the form above, derived from the relaxation's combination of rows. */
export class MixedKnapsack {
  /** The integers that are away from their bound at the point. The others cannot affect the violation. */
  readonly active: Term[] = [];
  private readonly resting: Term[] = [];
  /** The continuous terms with negative coefficients. Those with positive ones are dropped, which weakens the row. */
  private readonly continuous: Term[] = [];
  private side = 0;
  private magnitude = 0;
  private continuousSum = 0;
  private continuousSquares = 0;

  constructor(private readonly relaxation: Relaxation) {}

  /** Starts from `direction * combination <= 0`. False if a variable has no bound to be measured from. */
  load(direction: number): boolean {
    const { combination, cut: integers, integer, work } = this.relaxation;
    this.active.length = this.resting.length = this.continuous.length = 0;
    this.side = this.magnitude = this.continuousSum = this.continuousSquares = 0;
    work.done += 3 * combination.variables.length;
    let isBounded = true;
    for (const variable of combination.variables) {
      const coefficient = direction * combination.coefficient[variable];
      if (coefficient === 0) continue;
      if (integer[variable]) integers.add(variable, coefficient);
      else isBounded &&= this.addContinuous(variable, coefficient);
    }
    for (const variable of integers.variables) isBounded &&= this.addInteger(variable, integers.coefficient[variable]);
    integers.clear();
    return isBounded;
  }

  /** How far the cut from the row divided by `divisor` lies from the point, along the variables that are not at rest. */
  efficacy(divisor: number): number {
    const side = this.side / divisor;
    const fraction = side - Math.floor(side);
    if (fraction < LEAST_FRACTION || fraction > 1 - LEAST_FRACTION || Math.abs(side) > LARGEST_SIDE) return 0;
    const weight = 1 / (divisor * (1 - fraction));
    let violation = weight * this.continuousSum - Math.floor(side);
    let squares = weight * weight * this.continuousSquares;
    for (const { coefficient, value } of this.active) {
      const factor = rounded(coefficient / divisor, fraction);
      violation += factor * value;
      squares += factor * factor;
    }
    this.relaxation.work.done += 1 + this.active.length / 2;
    return violation > TOLERANCE ? violation / Math.sqrt(squares + TOLERANCE ** 2) : 0;
  }

  /** Measures an active integer from its other bound, if it has one. */
  complement(term: Term): boolean {
    const other = (term.sign > 0 ? this.relaxation.upper : this.relaxation.lower)[term.variable];
    const range = Math.abs(other - term.bound);
    if (!(range < LARGEST_SIDE)) return false;
    this.shift(term.coefficient * range);
    term.sign = -term.sign;
    term.bound = other;
    term.coefficient = -term.coefficient;
    term.value = range - term.value;
    return true;
  }

  /** The cut for a divisor that has some efficacy. */
  round(divisor: number): Cut[] {
    const { cut } = this.relaxation;
    const side = this.side / divisor;
    const fraction = side - Math.floor(side);
    let limit = Math.floor(side);
    let magnitude = this.magnitude / (divisor * (1 - fraction));
    const restore = ({ variable, sign, bound, via }: Term, factor: number): void => {
      if (factor === 0) return;
      cut.add(variable, sign * factor);
      if (via) cut.add(via.column, -sign * factor * via.factor);
      limit += sign * factor * bound;
      magnitude += Math.abs(factor * bound);
    };
    for (const term of this.active) restore(term, rounded(term.coefficient / divisor, fraction));
    for (const term of this.resting) restore(term, rounded(term.coefficient / divisor, fraction));
    for (const term of this.continuous) restore(term, term.coefficient / (divisor * (1 - fraction)));
    return finishCut(this.relaxation, limit, magnitude);
  }

  private shift(constant: number): void {
    this.side -= constant;
    this.magnitude += Math.abs(constant);
  }

  /** Measures from the nearest bound. A variable bound wins a tie, since it brings an integer into the row. */
  private addContinuous(variable: number, coefficient: number): boolean {
    const { relaxation } = this;
    const { value, lower, upper, columnCount } = relaxation;
    if (lower[variable] === upper[variable]) {
      this.shift(coefficient * lower[variable]);
      return true;
    }
    const mayVary = variable < columnCount;
    let below = mayVary ? relaxation.variableBound(variable, false) : undefined;
    let above = mayVary ? relaxation.variableBound(variable, true) : undefined;
    if (below && below.distance > value[variable] - lower[variable] + TOLERANCE) below = undefined;
    if (above && above.distance > upper[variable] - value[variable] + TOLERANCE) above = undefined;
    const down = below?.distance ?? value[variable] - lower[variable];
    const up = above?.distance ?? upper[variable] - value[variable];
    if (down === Infinity && up === Infinity) return false;
    // Between equally near bounds, the one from which the term is positive lets it be dropped.
    const sign = Math.abs(down - up) <= TOLERANCE ? Math.sign(coefficient) : Math.sign(up - down);
    const via = sign > 0 ? below : above;
    const bound = via?.constant ?? (sign > 0 ? lower : upper)[variable];
    const distance = sign > 0 ? down : up;
    this.shift(coefficient * bound);
    if (via) relaxation.cut.add(via.column, coefficient * via.factor);
    if (sign * coefficient > 0) return true;
    this.continuous.push({ variable, sign, bound, coefficient: sign * coefficient, value: distance, via });
    this.continuousSum += sign * coefficient * distance;
    if (distance > TOLERANCE) this.continuousSquares += coefficient * coefficient;
    return true;
  }

  private addInteger(variable: number, coefficient: number): boolean {
    const { value, lower, upper } = this.relaxation;
    if (coefficient === 0) return true;
    const sign = value[variable] - lower[variable] <= upper[variable] - value[variable] ? 1 : -1;
    const bound = sign > 0 ? lower[variable] : upper[variable];
    if (!Number.isFinite(bound)) return false;
    this.shift(coefficient * bound);
    if (lower[variable] === upper[variable]) return true;
    const distance = sign * (value[variable] - bound);
    const term = { variable, sign, bound, coefficient: sign * coefficient, value: distance, via: undefined };
    (distance > TOLERANCE ? this.active : this.resting).push(term);
    return true;
  }
}
