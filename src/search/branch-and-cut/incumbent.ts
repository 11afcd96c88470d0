import { TOLERANCE } from '../../model/feasibility.js';
import { type Formulation, objectiveAt, senseSign } from '../../model/formulation.js';

/** The best solution so far, and the pruning that it allows. Values are for minimising. */
export class Incumbent {
  point: Float64Array | undefined;
  value = Infinity;
  /** A node whose LP value lies above this holds nothing better. */
  cutoff = Infinity;
  private readonly sign: number;
  private readonly offset: number;
  /** All objective values differ by multiples of it; 0 if nothing is known. */
  private readonly step: number;

  constructor(private readonly formulation: Formulation) {
    this.sign = senseSign(formulation);
    this.offset = this.sign * formulation.offset;
    this.step = objectiveStep(formulation);
  }

  /** Takes a feasible point if it is better, and says so. */
  offer(point: Float64Array | undefined): boolean {
    if (!point) return false;
    const value = this.sign * objectiveAt(this.formulation, point);
    if (value >= this.value) return false;
    this.point = point;
    this.value = value;
    const resolution = TOLERANCE + 1e-12 * Math.abs(value - this.offset);
    const stepsAreExact = this.step > 0 && Number.isSafeInteger(Math.round((value - this.offset) / this.step));
    this.cutoff = value - (stepsAreExact ? this.step - this.noise(value) : resolution);
    return true;
  }

  /** Raises a bound to the next value that the objective can take. */
  roundBound(bound: number): number {
    if (this.step === 0 || !Number.isFinite(bound)) return bound;
    const { offset } = this;
    return offset + this.step * Math.ceil((bound - offset - this.noise(bound)) / this.step);
  }

  /** How far an LP value may overshoot before we would round it wrongly. It must leave room for the next value. */
  private noise(value: number): number {
    return Math.min(1e-4 * this.step + 1e-9 * Math.abs(value), this.step / 2);
  }
}

/** The greatest common divisor of the costs, if all are whole and on integer columns; otherwise 0. */
export function objectiveStep({ columns }: Formulation): number {
  let step = 0;
  for (let column = 0; column < columns.count; column++) {
    let cost = Math.abs(columns.cost[column]);
    if (cost !== 0 && !(columns.integer[column] && Number.isSafeInteger(cost))) return 0;
    while (cost !== 0) [step, cost] = [cost, step % cost];
  }
  return step;
}
