import { type Constraint, dot, type Variable } from '../../model/expression.js';
import { Model } from '../../model/model.js';
import type { Random } from '../../support/random.js';
import { inner } from './market-split.js';

export interface DenseRow {
  readonly coefficients: readonly number[];
  readonly lower: number;
  readonly upper: number;
}

/** A small program with bounded variables and rows of every kind. The rows are not yet part of `model`. */
export class RandomProgram {
  readonly model = new Model();
  readonly variables: readonly Variable[];
  readonly ranges: readonly (readonly [lower: number, upper: number])[];
  readonly costs: readonly number[];
  readonly rows: readonly DenseRow[];
  /** 1 to minimise, -1 to maximise. */
  readonly sign: number;
  readonly offset: number;

  /** Only an `integer` program is now and then infeasible. */
  constructor(random: Random, type: 'integer' | 'continuous' | 'mixed') {
    const between = (low: number, high: number): number => low + random.below(high - low + 1);
    this.ranges = Array.from({ length: between(3, 6) }, () => between(-2, 1)).map((low) => [low, low + between(1, 3)]);
    this.variables = this.ranges.map(([lower, upper], column) =>
      this.model[type !== 'mixed' ? type : column % 2 ? 'integer' : 'continuous'](undefined, { lower, upper }),
    );
    this.costs = this.ranges.map(() => between(-9, 9));
    this.sign = 2 * random.below(2) - 1;
    this.offset = between(-20, 20);
    const anchor = this.ranges.map(([lower, upper]) => between(lower, upper));
    this.rows = Array.from({ length: between(2, 5) }, () => {
      const coefficients = anchor.map(() => (random.below(4) === 0 ? 0 : between(-6, 6)));
      const centre = inner(coefficients, anchor) + (type === 'integer' && random.below(6) === 0 ? 7 : 0);
      const [lower, upper] = [centre - between(0, 3), centre + between(0, 3)];
      const sides = [
        [lower, Infinity],
        [-Infinity, upper],
        [lower, Infinity],
        [-Infinity, upper],
        [lower, upper],
        [centre, centre],
      ][random.below(6)];
      return { coefficients, lower: sides[0], upper: sides[1] };
    });
    this.model[this.sign > 0 ? 'minimize' : 'maximize'](dot(this.costs, this.variables).plus(this.offset));
  }

  get constraints(): Constraint[] {
    return this.rows.map(({ coefficients, lower, upper }) => dot(coefficients, this.variables).between(lower, upper));
  }

  /** The best integer point's objective, by enumeration. */
  integerOptimum(): number | undefined {
    return this.bestAmong()[0];
  }

  /** The objectives of the integer points that are feasible, by default for all rows, from the best on. */
  bestAmong(isFeasible = (point: readonly number[]): boolean => this.rowsMetBy(point) === this.rows.length): number[] {
    let points: number[][] = [[]];
    for (const [lower, upper] of this.ranges) {
      points = points.flatMap((head) =>
        Array.from({ length: upper - lower + 1 }, (_, step) => [...head, lower + step]),
      );
    }
    const values = points.filter((point) => isFeasible(point)).map((point) => inner(this.costs, point) + this.offset);
    return values.sort((a, b) => this.sign * (a - b));
  }

  rowsMetBy(point: readonly number[]): number {
    return this.rows.filter(
      ({ coefficients, lower, upper }) => lower <= inner(coefficients, point) && inner(coefficients, point) <= upper,
    ).length;
  }

  /** The Lagrangian bound of the given row duals. It equals the LP optimum exactly when they are optimal. */
  dualValue(duals: readonly number[]): number {
    const weakest = (factor: number, lower: number, upper: number): number =>
      Math.abs(factor) < 1e-9 ? 0 : factor * (this.sign * factor > 0 ? lower : upper);
    let total = this.offset;
    for (const [row, { lower, upper }] of this.rows.entries()) total += weakest(duals[row], lower, upper);
    for (const [column, [lower, upper]] of this.ranges.entries()) {
      const priced = inner(
        duals,
        this.rows.map(({ coefficients }) => coefficients[column]),
      );
      total += weakest(this.costs[column] - priced, lower, upper);
    }
    return total;
  }
}

/** Runs `check` on `count` instances and names the one that fails. */
export async function forEachInstance(count: number, check: (index: number) => Promise<void>): Promise<void> {
  for (let index = 0; index < count; index++) {
    await check(index).catch((cause) => {
      throw new Error(`instance ${index + 1}: ${cause?.message ?? cause}`, { cause });
    });
  }
}
