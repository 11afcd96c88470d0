import type { Columns } from './formulation.js';

type Ranges = Pick<Columns, 'lower' | 'upper' | 'integer'>;

/** The ranges and costs of a model's columns, in lists of numbers, since a loaded model is asked for them at each solve. */
export class ColumnData {
  /** Matrix entries included. Those are free, and too many to list. */
  count = 0;
  private readonly scalars = { column: [] as number[], lower: [] as number[], upper: [] as number[] };
  private readonly integers = new Set<number>();
  /** By column: a scalar's place in the lists. */
  private readonly places = new Map<number, number>();
  private costs = { column: [] as number[], value: [] as readonly number[] };
  /** By column: those that were set one by one since. */
  private readonly laterCosts = new Map<number, number>();
  private packedRanges: Ranges | undefined;
  private packedCosts: Float64Array | undefined;

  addScalar(lower: number, upper: number, integer: boolean): void {
    const column = this.count++;
    this.places.set(column, this.scalars.column.push(column) - 1);
    if (integer) this.integers.add(column);
    this.setRange(column, lower, upper);
  }

  /** `undefined` for a matrix entry. */
  rangeOf(column: number): { lower: number; upper: number } | undefined {
    const place = this.places.get(column);
    return place === undefined ? undefined : { lower: this.scalars.lower[place], upper: this.scalars.upper[place] };
  }

  setRange(column: number, lower: number, upper: number): void {
    const place = this.places.get(column) as number;
    this.scalars.lower[place] = lower;
    this.scalars.upper[place] = upper;
    this.packedRanges = undefined;
  }

  isInteger(column: number): boolean {
    return this.integers.has(column);
  }

  /** All other columns then cost nothing. */
  replaceCosts(column: number[], value: readonly number[]): void {
    this.costs = { column, value };
    this.laterCosts.clear();
    this.packedCosts = undefined;
  }

  setCost(column: number, cost: number): void {
    this.laterCosts.set(column, cost);
    this.packedCosts = undefined;
  }

  /** With `isShared`, the ranges and the costs are each the same arrays from call to call, while they stay as they are. */
  pack(isShared: boolean): Columns {
    const { count, packedRanges, packedCosts } = this;
    if (!isShared) return { count, cost: this.packCosts(), ...this.packRanges() };
    this.packedRanges = packedRanges?.lower.length === count ? packedRanges : this.packRanges();
    this.packedCosts = packedCosts?.length === count ? packedCosts : this.packCosts();
    return { count, cost: this.packedCosts, ...this.packedRanges };
  }

  private packRanges(): Ranges {
    const { count, scalars } = this;
    const lower = new Float64Array(count).fill(-Infinity);
    const upper = new Float64Array(count).fill(Infinity);
    const integer = new Uint8Array(count);
    for (let place = 0; place < scalars.column.length; place++) {
      lower[scalars.column[place]] = scalars.lower[place];
      upper[scalars.column[place]] = scalars.upper[place];
    }
    for (const column of this.integers) {
      integer[column] = 1;
      lower[column] = Math.ceil(lower[column] - 1e-9) + 0;
      upper[column] = Math.floor(upper[column] + 1e-9);
    }
    return { lower, upper, integer };
  }

  private packCosts(): Float64Array {
    const { count, costs } = this;
    const cost = new Float64Array(count);
    for (let term = 0; term < costs.column.length; term++) cost[costs.column[term]] = costs.value[term];
    this.laterCosts.forEach((later, column) => {
      cost[column] = later;
    });
    return cost;
  }
}
