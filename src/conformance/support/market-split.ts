// Market split problems (Cornuéjols and Dawande): choose items so that each of several weights sums to a target.
// The LP relaxation says almost nothing, so every solver has to branch, and the plug-ins get their turn.
import { type Assignment, dot, type Expression, sum, type Variable } from '../../model/expression.js';
import { Model } from '../../model/model.js';
import type { NodeView } from '../../model/plugin.js';
import { Random } from '../../support/random.js';

/** 0 or 1 for each item. */
export type Choice = readonly number[];

export class MarketSplit {
  readonly model = new Model();
  readonly items: readonly Variable[];
  /** What is minimised: the items' costs plus the distances from the targets. */
  readonly loss: Expression;
  private readonly slacks: readonly (readonly [under: Variable, over: Variable])[];

  constructor(
    private readonly costs: readonly number[],
    private readonly weights: readonly (readonly number[])[],
    private readonly targets: readonly number[],
  ) {
    const { model } = this;
    this.items = costs.map(() => model.binary());
    this.slacks = targets.map(() => [model.continuous(), model.continuous()]);
    for (const [row, [under, over]] of this.slacks.entries()) {
      model.add(dot(weights[row], this.items).plus(under).minus(over).equals(targets[row]));
    }
    this.loss = sum(dot(costs, this.items), this.slacks.flat());
    model.minimize(this.loss);
  }

  lossOf(choice: Choice): number {
    return this.shortfalls(choice).reduce((total, gap) => total + Math.abs(gap), inner(this.costs, choice));
  }

  assignment(choice: Choice): Assignment {
    const values = new Map(this.items.map((item, position) => [item, choice[position]]));
    for (const [row, gap] of this.shortfalls(choice).entries())
      values.set(this.slacks[row][gap > 0 ? 0 : 1], Math.abs(gap));
    return values;
  }

  private shortfalls(choice: Choice): number[] {
    return this.targets.map((target, row) => target - inner(this.weights[row], choice));
  }
}

/** Small enough to enumerate. */
export class SmallSplit extends MarketSplit {
  /** Every choice, best first. */
  readonly ranking: readonly Choice[];
  readonly optimum: number;

  constructor(seed: number) {
    const size = 11;
    const random = new Random(seed);
    const weights = randomWeights(random, 3, size);
    const costs = Array.from({ length: size }, () => random.below(64) / 64);
    super(
      costs,
      weights,
      weights.map((row) => Math.floor(row.reduce((total, weight) => total + weight) / 2)),
    );
    this.ranking = Array.from({ length: 2 ** size }, (_, bits) => costs.map((_, item) => (bits >> item) & 1))
      .map((choice) => ({ choice, loss: this.lossOf(choice) }))
      .sort((first, second) => first.loss - second.loss)
      .map(({ choice }) => choice);
    this.optimum = this.lossOf(this.ranking[0]);
  }

  /** The best choice within a node's bounds. */
  bestIn({ lower, upper }: NodeView): Choice {
    const ranges = this.items.map((item) => [lower(item), upper(item)]);
    const best = this.ranking.find((choice) =>
      ranges.every(([low, high], item) => low <= choice[item] && choice[item] <= high),
    );
    if (!best) throw new Error(`a plug-in was shown a node with the bounds ${JSON.stringify(ranges)}`);
    return best;
  }
}

/** Hours of work for any MILP solver, though `planted` meets all targets. Maximises `HardSplit.OPTIMUM` less the loss. */
export class HardSplit extends MarketSplit {
  static readonly OPTIMUM = 1000;
  readonly planted: Choice;

  constructor() {
    const size = 50;
    const random = new Random(1);
    const weights = randomWeights(random, 7, size);
    const planted = Array.from({ length: size }, () => random.below(2));
    super(
      new Array(size).fill(0),
      weights,
      weights.map((row) => inner(row, planted)),
    );
    this.planted = planted;
    this.model.maximize(sum(HardSplit.OPTIMUM).minus(this.loss));
  }
}

/** Several instances, since an engine may hit on the optimum of one before a fault can hide it. */
export function smallSplits(count: number): SmallSplit[] {
  return Array.from({ length: count }, (_, seed) => new SmallSplit(seed));
}

export function inner(first: readonly number[], second: readonly number[]): number {
  return first.reduce((total, value, position) => total + value * second[position], 0);
}

function randomWeights(random: Random, rows: number, size: number): number[][] {
  return Array.from({ length: rows }, () => Array.from({ length: size }, () => 1 + random.below(99)));
}
