// In `sum <= limit`, let the slack be the limit less the least sum that the bounds allow. No point within the bounds
// meets the row if the slack is negative, and none has a column farther than slack / |factor| from the bound that gave
// the least sum. Both arguments use one row alone, so they hold whatever further rows the plug-ins know.
import { STRICT, TOLERANCE } from '../../model/feasibility.js';
import { boundIndex, Inequalities } from './inequalities.js';
import type { Work } from './work.js';

/** The ranges of the columns. */
export interface Box {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** Not 0 for a column that is whole in every solution. */
  readonly integer: Uint8Array;
}

/** Passes over all non-zeros that one propagation may make: unbounded integers can tighten each other without end. */
const MOST_PASSES = 10;
/** A larger inferred bound is of no use, and harms the LP. */
const LARGEST_BOUND = 1e9;
/** A continuous range must lose this share, or it would shrink by ever smaller steps. */
const LEAST_SHRINKAGE = 0.1;
/** An engine may take a narrower range for a point, so none is inferred. */
const NARROWEST_RANGE = 1e-3;

/** Bounds that can be tightened, propagated through rows, and taken back. */
export class Domain implements Box {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly integer: Uint8Array;
  /** The bounds that were moved, in order, by `boundIndex`. */
  readonly trail: number[] = [];
  private readonly formerValues: number[] = [];
  private rows: Inequalities;
  /**
   * By inequality: its slack without the infinite terms, the number of those, and the most that one term can vary.
   * They only say which rows to look at; every inference adds its row up afresh, so their drift does no harm.
   */
  private slack = new Float64Array();
  private infiniteTerms = new Int32Array();
  private widestTerm = new Float64Array();
  private isQueued = new Uint8Array();
  private readonly queue: number[] = [];

  constructor(
    { lower, upper, integer }: Box,
    private readonly work: Work,
  ) {
    this.lower = lower.slice();
    this.upper = upper.slice();
    this.integer = integer;
    this.rows = new Inequalities([], lower.length);
  }

  get inequalities(): Inequalities {
    return this.rows;
  }

  /** The state to which `undo` can return. */
  get mark(): number {
    return this.trail.length;
  }

  /** Replaces the rows, all of which the next propagation looks at. No earlier mark may be returned to. */
  useRows(rows: Inequalities): void {
    this.rows = rows;
    this.slack = new Float64Array(rows.count);
    this.infiniteTerms = new Int32Array(rows.count);
    this.widestTerm = new Float64Array(rows.count);
    this.isQueued = new Uint8Array(rows.count);
    this.queue.length = 0;
    for (let row = 0; row < rows.count; row++) {
      this.addUp(row);
      let widest = 0;
      for (let term = rows.start[row]; term < rows.start[row + 1]; term++) {
        const column = rows.column[term];
        widest = Math.max(widest, Math.abs(rows.factor[term]) * (this.upper[column] - this.lower[column]));
      }
      this.widestTerm[row] = widest;
      this.enqueue(row);
    }
  }

  /** Intersects a column's range with another. False, and nothing changes, if that leaves it no value. */
  tighten(column: number, from: number, to: number): boolean {
    // Propagation counts in whole steps from a bound, and a plug-in may give a fractional one to an implied integer.
    const lower = this.integer[column] ? Math.ceil(from - TOLERANCE) : from;
    const upper = this.integer[column] ? Math.floor(to + TOLERANCE) : to;
    if (lower > this.upper[column] + TOLERANCE || upper < this.lower[column] - TOLERANCE) return false;
    if (lower > this.lower[column]) this.push(boundIndex(column, false), Math.min(lower, this.upper[column]));
    if (upper < this.upper[column]) this.push(boundIndex(column, true), Math.max(upper, this.lower[column]));
    return true;
  }

  /** Infers bounds from those that have changed. False if no point is left. */
  propagate(): boolean {
    const { queue, work } = this;
    const limit = work.done + MOST_PASSES * (this.rows.column.length + 100);
    let feasible = true;
    for (let head = 0; head < queue.length; head++) {
      this.isQueued[queue[head]] = 0;
      if (feasible && work.done < limit) feasible = this.propagateRow(queue[head]);
    }
    queue.length = 0;
    return feasible;
  }

  /** Tightens a column and propagates. */
  restrict(column: number, lower: number, upper: number): boolean {
    return this.tighten(column, lower, upper) && this.propagate();
  }

  undo(mark: number): void {
    const { trail, formerValues, queue } = this;
    while (trail.length > mark) this.move(trail.pop() as number, formerValues.pop() as number, false);
    for (const row of queue) this.isQueued[row] = 0;
    queue.length = 0;
  }

  private push(bound: number, value: number): void {
    this.trail.push(bound);
    this.formerValues.push((bound & 1 ? this.upper : this.lower)[bound >> 1]);
    this.move(bound, value + 0, true);
  }

  private move(bound: number, value: number, isTighter: boolean): void {
    const { slack, infiniteTerms } = this;
    const { userStart, user, userFactor } = this.rows;
    const side = bound & 1 ? this.upper : this.lower;
    const former = side[bound >> 1];
    side[bound >> 1] = value;
    const infinities = Number(!Number.isFinite(value)) - Number(!Number.isFinite(former));
    const shift = (Number.isFinite(value) ? value : 0) - (Number.isFinite(former) ? former : 0);
    const end = userStart[bound + 1];
    for (let place = userStart[bound]; place < end; place++) {
      const row = user[place];
      slack[row] -= userFactor[place] * shift;
      infiniteTerms[row] += infinities;
      if (isTighter) this.enqueue(row);
    }
    this.work.done += 2 + (end - userStart[bound]) / 2;
  }

  private enqueue(row: number): void {
    if (this.slack[row] >= this.widestTerm[row] || this.isQueued[row] || this.infiniteTerms[row] > 1) return;
    this.isQueued[row] = 1;
    this.queue.push(row);
  }

  /** Computes a row's slack and infinite terms. Returns the total size of the finite ones. */
  private addUp(row: number): number {
    const { start, column, factor, limit } = this.rows;
    const { lower, upper } = this;
    let least = 0;
    let magnitude = 0;
    let infinite = 0;
    for (let term = start[row]; term < start[row + 1]; term++) {
      const product = factor[term] * (factor[term] > 0 ? lower[column[term]] : upper[column[term]]);
      if (product === -Infinity) {
        infinite++;
      } else {
        least += product;
        magnitude += Math.abs(product);
      }
    }
    this.slack[row] = limit[row] - least;
    this.infiniteTerms[row] = infinite;
    this.work.done += 2 + (start[row + 1] - start[row]) / 2;
    return magnitude;
  }

  private propagateRow(row: number): boolean {
    const { start, column: columns, factor: factors } = this.rows;
    const { lower, upper } = this;
    const magnitude = this.addUp(row);
    const slack = this.slack[row];
    const infinite = this.infiniteTerms[row];
    const tolerance = TOLERANCE + STRICT * magnitude;
    if (infinite === 0 && slack < -tolerance) return false;
    for (let term = start[row]; term < start[row + 1] && infinite <= 1; term++) {
      const column = columns[term];
      const size = Math.abs(factors[term]);
      if (infinite === 0 && size * (upper[column] - lower[column]) <= slack) continue;
      // With the sign, every term reads as a positive one whose upper bound is to fall.
      const sign = Math.sign(factors[term]);
      const from = sign > 0 ? lower[column] : -upper[column];
      const to = sign > 0 ? upper[column] : -lower[column];
      if (infinite === 1 && from > -Infinity) continue;
      const base = infinite === 1 ? 0 : from;
      const bound = this.integer[column]
        ? base + Math.floor((slack + tolerance) / size)
        : continuousBound(from, to, base + slack / size, (Number.EPSILON * (magnitude + Math.abs(slack))) / size);
      if (bound < to && (Math.abs(bound) <= LARGEST_BOUND || bound === from)) {
        this.push(boundIndex(column, sign > 0), sign * bound);
      }
    }
    return true;
  }
}

/** The upper bound to give a range `from` to `to`, when `inferred` is one up to a rounding `error`. */
function continuousBound(from: number, to: number, inferred: number, error: number): number {
  if (inferred <= from && error < STRICT) return from;
  const bound = Math.max(error < STRICT ? inferred : inferred + 4 * error, from + NARROWEST_RANGE);
  const scale = from > -Infinity ? to - from : 1 + Math.abs(to);
  return to === Infinity || to - bound > LEAST_SHRINKAGE * scale ? bound : to;
}
