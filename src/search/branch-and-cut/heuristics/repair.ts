// Local search from the rounded LP point: take a violated row, and move the column that does most for all rows together.
// Rows that stay violated gain weight, which leads out of local minima. It needs no LP, so a candidate that the lazy
// constraints refuse is cheap, and is simply repaired again under their rows.
import { TOLERANCE } from '../../../model/feasibility.js';
import type { Random } from '../../../support/random.js';
import type { Box } from '../domain.js';
import { boundIndex, Inequalities } from '../inequalities.js';
import type { Work } from '../work.js';
import type { PrimalHeuristic } from './heuristic.js';

/** A value is moved at random within a range this wide before it is rounded. */
const ROUNDING_SPREAD = 0.9;
const MOVES_PER_LOOK = 1024;
/** Columns of a row that are compared for one move. */
const SAMPLE = 40;
/** A column may not move back for this many moves, and up to as many more. */
const TABU_MOVES = 3;
/** What a move's reduced cost counts for, at most, beside the weight of a row, which starts at 1. */
const COST_WEIGHT = 0.5;

export const repair: PrimalHeuristic = async (state, { values, reducedCosts }, budget) => {
  const { subproblem, work, pool, random, run } = state;
  const { global } = subproblem;
  const limit = work.done + budget;
  const roundedPoint = (): Float64Array =>
    values.map((value, column) => {
      const rounded = global.integer[column]
        ? Math.floor(value + ROUNDING_SPREAD * (random.next() - 0.5) + 0.5)
        : value;
      return Math.max(global.lower[column], Math.min(rounded, global.upper[column]));
    });
  let point = roundedPoint();
  let knownAtStart = pool.pluginRowCount;
  while (work.done < limit) {
    const known = pool.pluginRowCount;
    const rows = new Inequalities(
      state.knownRows().map(({ row }) => row),
      point.length,
    );
    work.done += 2 * (rows.column.length + point.length);
    const walk = new Walk(rows, global, point, reducedCosts, random, work);
    do {
      if (work.done > limit || (walk.moves % MOVES_PER_LOOK === 0 && (await run.checkpoint()))) return;
    } while (walk.step());
    await state.check(point);
    if (pool.pluginRowCount > known) continue;
    // Roundings are the only way to learn what the lazy constraints hold against the LP point, so they go on while they teach.
    if (known === knownAtStart || state.callbacks.separateLazy) return;
    [point, knownAtStart] = [roundedPoint(), known];
  }
};

class Walk {
  private readonly violated: number[] = [];
  moves = 0;
  /** By inequality: the sum less the limit, its place in `violated`, its weight, and its largest coefficient. */
  private readonly excess: Float64Array;
  private readonly place: Int32Array;
  private readonly weight: Float64Array;
  private readonly scale: Float64Array;
  /** By `boundIndex`: the move from which a column may go towards that bound again. */
  private readonly freeFrom: Int32Array;
  private readonly typicalCost: number;

  constructor(
    private readonly rows: Inequalities,
    private readonly box: Box,
    private readonly point: Float64Array,
    private readonly costs: Float64Array,
    private readonly random: Random,
    private readonly work: Work,
  ) {
    this.excess = rows.limit.map((limit) => -limit);
    this.place = new Int32Array(rows.count).fill(-1);
    this.weight = new Float64Array(rows.count).fill(1);
    this.scale = new Float64Array(rows.count).fill(TOLERANCE);
    this.freeFrom = new Int32Array(2 * point.length);
    this.typicalCost = costs.reduce((total, cost) => total + Math.abs(cost), TOLERANCE) / costs.length;
    for (let row = 0; row < rows.count; row++) {
      for (let term = rows.start[row]; term < rows.start[row + 1]; term++) {
        this.excess[row] += rows.factor[term] * point[rows.column[term]];
        this.scale[row] = Math.max(this.scale[row], Math.abs(rows.factor[term]));
      }
      this.classify(row);
    }
  }

  /** One move. False if no row is violated. */
  step(): boolean {
    const { rows, box, point, random, violated } = this;
    if (violated.length === 0) return false;
    const row = violated[random.below(violated.length)];
    const length = rows.start[row + 1] - rows.start[row];
    const first = random.below(length);
    let [best, bestShift, bestGain] = [-1, 0, -Infinity];
    for (let seen = 0, compared = 0; seen < length && compared < SAMPLE; seen++) {
      const term = rows.start[row] + ((first + seen) % length);
      const column = rows.column[term];
      const needed = -this.excess[row] / rows.factor[term];
      const wanted = box.integer[column] ? Math.sign(needed) * Math.ceil(Math.abs(needed) - TOLERANCE) : needed;
      const shift = Math.max(box.lower[column] - point[column], Math.min(wanted, box.upper[column] - point[column]));
      if (shift === 0 || this.freeFrom[boundIndex(column, shift > 0)] > this.moves) continue;
      compared++;
      const gain = this.gainOf(column, shift);
      if (gain > bestGain) [best, bestShift, bestGain] = [column, shift, gain];
    }
    this.work.done += 10 + length / 2;
    this.moves++;
    if (bestGain <= 0) this.weight[row]++;
    if (best >= 0) this.move(best, bestShift);
    return true;
  }

  /** How much the weighted violation falls, each row measured in units of its largest coefficient. */
  private gainOf(column: number, shift: number): number {
    const { userStart, user, userFactor } = this.rows;
    const [from, to] = [userStart[2 * column], userStart[2 * column + 2]];
    const cost = this.costs[column] * shift;
    let gain = (-COST_WEIGHT * cost) / (Math.abs(cost) + this.typicalCost);
    for (let place = from; place < to; place++) {
      const row = user[place];
      const [before, after] = [this.excess[row], this.excess[row] + userFactor[place] * shift];
      const change = (Math.max(0, before) - Math.max(0, after)) / this.scale[row];
      gain += (this.weight[row] * (change + Number(before > TOLERANCE) - Number(after > TOLERANCE))) / 2;
    }
    this.work.done += 1 + (to - from) / 2;
    return gain;
  }

  private move(column: number, shift: number): void {
    const { userStart, user, userFactor } = this.rows;
    this.point[column] += shift;
    this.freeFrom[boundIndex(column, shift < 0)] = this.moves + TABU_MOVES + this.random.below(TABU_MOVES + 1);
    for (let place = userStart[2 * column]; place < userStart[2 * column + 2]; place++) {
      this.excess[user[place]] += userFactor[place] * shift;
      this.classify(user[place]);
    }
  }

  private classify(row: number): void {
    const { violated, place } = this;
    const isViolated = this.excess[row] > TOLERANCE / 10;
    if (isViolated === place[row] >= 0) return;
    if (isViolated) {
      place[row] = violated.push(row) - 1;
      return;
    }
    const last = violated.pop() as number;
    if (last !== row) violated[place[row]] = last;
    place[last] = place[row];
    place[row] = -1;
  }
}
