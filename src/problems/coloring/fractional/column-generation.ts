// Column generation for the fractional chromatic number (Mehrotra and Trick), with safe bounds as in Held, Cook and
// Sewell. Annealing finds most columns. The exact search runs only to prove a bound, with the highest cutoff that
// proves it, and any set that it finds instead is a column.

import { weightOf } from '../../../graph/weights.js';
import { annealStableSet } from '../../stable-set/heuristics/annealing.js';
import { classesOf, colorCount, coloringFrom } from '../colors.js';
import type { ColoringTask } from '../task.js';
import {
  findHeavySets,
  type HeavySetSearch,
  heavySetSearch,
  madeMaximal,
  type StableSet,
  total,
  wholeWeights,
} from './heavy-sets.js';
import { Master, type MasterOptimum } from './master.js';

/** The LP's prices swing wildly, so sets are sought only this far from the best prices towards them (Wentges). */
const STEP = 0.1;
/** Many short walks a round, since an LP costs more than all of them. */
const COLUMNS_PER_ROUND = 40;
const ANNEALING_WORK_PER_VERTEX = 500;
/** What the LP's value may be off by, and the least excess of a price over 1 that makes a column. */
const LP_TOLERANCE = 1e-5;
/** The prices are as good as need be when their total is this near to the LP's value. */
const CONVERGED = 1e-3;
/** What an LP costs: to start, and for each pair of vertices. */
const LP_WORK = 2e5;
const LP_WORK_PER_PAIR = 100;

export interface Generation {
  readonly sets: readonly StableSet[];
  /** The best prices so far: no stable set has been found in which they add up to more than 1. */
  readonly prices: Float64Array;
  /** An unfinished search that proves `colors` necessary if it finds nothing. */
  readonly proof?: HeavySetSearch & { readonly colors: number };
}

/** Goes on for about this much work, and hands its bounds and colourings to the task. */
export async function generateColumns(
  task: ColoringTask,
  state: Generation | undefined,
  effort: number,
): Promise<{ state: Generation; work: number; finished: boolean }> {
  const generator = new Generator(task, state);
  try {
    const finished = await generator.advance(effort);
    const { master, prices, proof, work } = generator;
    return { state: { sets: master.sets, prices, proof }, work, finished };
  } finally {
    generator.master.dispose();
  }
}

class Generator {
  readonly master: Master;
  prices: Float64Array;
  proof: Generation['proof'];
  work = 0;
  /** After a proof has failed, the prices get as much work as it took. */
  private nextProofAt = 0;
  /** Since the last column. Each doubles the step. */
  private idleRounds = 0;

  constructor(
    private readonly task: ColoringTask,
    state: Generation | undefined,
  ) {
    const { instance: graph, context } = task;
    this.master = new Master(graph.vertexCount, context);
    this.prices = state?.prices.slice() ?? new Float64Array(graph.vertexCount);
    this.proof = state?.proof;
    for (const set of state?.sets ?? []) this.master.add(set);
    this.learnFromIncumbent();
  }

  /** The bound that the prices promise. */
  private get promised(): number {
    return Math.ceil(total(this.prices) - LP_TOLERANCE);
  }

  /** True when no more is to be had. */
  async advance(effort: number): Promise<boolean> {
    const { task } = this;
    while (this.work < effort && !task.isSettled) {
      const optimum = await this.master.solve();
      this.work += LP_WORK + LP_WORK_PER_PAIR * this.prices.length ** 2;
      if (!optimum) return true;
      const rounded = coloringFrom(task.instance.vertexCount, optimum.cover);
      if (task.context.heuristics && colorCount(rounded) < -task.value) {
        task.offer(rounded);
        this.learnFromIncumbent();
      }
      await this.price(optimum);
      const reachable = Math.ceil(optimum.value - LP_TOLERANCE);
      if (reachable <= -task.bound && optimum.value - total(this.prices) < CONVERGED) return true;
      if (this.promised < reachable || this.work < this.nextProofAt) continue;
      if (this.proof?.colors !== this.promised) this.proof = undefined;
      await this.prove(effort - this.work);
    }
    await this.prove(effort / 2);
    return false;
  }

  /** Its classes are columns. If it is optimal for the LP, the prices in each add up to 1; equal ones are a fair guess. */
  private learnFromIncumbent(): void {
    const colors = this.task.incumbent as Int32Array;
    const classes = classesOf(colors);
    for (const members of classes) this.add(members);
    const trial = Float64Array.from(colors, (color) => 1 / classes[color].length);
    for (const set of this.master.sets) cap(trial, set);
    if (total(trial) > total(this.prices)) this.prices = trial;
  }

  /** Looks for columns near the best prices, and takes that point for the best if it proves better. */
  private async price({ prices: lpPrices, cover }: MasterOptimum): Promise<void> {
    const { instance: graph, context } = this.task;
    const { run, random } = context;
    const step = Math.min(1, STEP * 2 ** this.idleRounds++);
    const trial = this.prices.map((price, vertex) => price + step * (lpPrices[vertex] - price));
    const work = ANNEALING_WORK_PER_VERTEX * graph.vertexCount;
    for (let attempt = 0; attempt < Math.min(COLUMNS_PER_ROUND, cover.length); attempt++) {
      const set = await annealStableSet(graph, trial, { run, random, work }, cover[random.below(cover.length)]);
      this.work += 2 * work;
      if (weightOf(set, lpPrices) > 1 + LP_TOLERANCE) {
        this.add(set);
        this.idleRounds = 0;
      }
      cap(this.prices, set);
      cap(trial, set);
    }
    if (total(trial) > total(this.prices)) this.prices = trial;
    // Equal prices win a tie: the exact search is fastest on them, and they leave the fewest sets usable.
    const largest = this.master.sets.reduce((most, { length }) => Math.max(most, length), 0);
    if (trial.length / largest > total(this.prices) - LP_TOLERANCE) this.prices.fill(1 / largest);
  }

  /** Goes on with the proof under way, or begins one if the prices promise a better bound. */
  private async prove(workLimit: number): Promise<void> {
    const { task } = this;
    if (!this.proof || this.proof.colors <= -task.bound) {
      const colors = this.promised;
      this.proof = undefined;
      if (colors <= -task.bound) return;
      const weights = wholeWeights(this.prices);
      this.proof = { ...heavySetSearch(weights, Math.ceil(total(weights) / (colors - 1))), colors };
    }
    if (task.isSettled) return;
    const { weights, colors } = this.proof;
    const { sets, rest, work } = await findHeavySets(task.instance, this.proof, task.context, {
      most: COLUMNS_PER_ROUND,
      workLimit,
    });
    this.work += work;
    if (sets.length > 0) this.nextProofAt = this.work + work;
    this.proof = sets.length === 0 && rest.open.length > 0 ? { ...rest, colors } : undefined;
    if (sets.length === 0 && rest.open.length === 0) task.tighten(-colors);
    sets.sort((a, b) => weightOf(b, weights) - weightOf(a, weights));
    for (const set of sets.slice(0, COLUMNS_PER_ROUND)) this.add(set);
  }

  private add(set: StableSet): void {
    const { instance: graph, context } = this.task;
    const maximal = madeMaximal(graph, set, context.random.below(graph.vertexCount));
    this.master.add(maximal);
    cap(this.prices, maximal);
  }
}

/** Lowers the prices in a set until they add up to at most 1. That costs less than to scale all prices down. */
function cap(prices: Float64Array, set: StableSet): void {
  const price = weightOf(set, prices);
  if (price > 1) for (const vertex of set) prices[vertex] /= price;
}
