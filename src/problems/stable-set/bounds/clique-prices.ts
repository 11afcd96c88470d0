// Give cliques any prices of 0 or more. A stable set has at most one vertex in each, so it weighs at most the total
// price plus, for each vertex, what the prices of its cliques leave unpaid. The best prices are the dual of the clique
// LP. They are approached here without an LP solver, in linear time for each sweep, by smoothing the LP with entropy
// and fitting one clique at a time as in Sinkhorn's method (Haller and Savchynskyy).

import type { LocalSearchControl } from '../../local-search.js';
import type { Cliques } from './clique-partition.js';

/** The smoothing falls from the greatest weight to this part of the mean, in steps of the given factor. */
const LEAST_SMOOTHING = 0.002;
const COOLING = 0.8;
/** Of fitting a clique, besides its members. */
const CLIQUE_WORK = 10;

/** A bound near that of the LP with these cliques. A stopped run gives a weaker one. */
export async function cliquePriceBound(
  weights: Float64Array,
  cliques: Cliques,
  { run, work }: Pick<LocalSearchControl, 'run' | 'work'>,
): Promise<number> {
  const lp = new SmoothedLp(weights, cliques);
  const greatest = weights.reduce((most, weight) => Math.max(most, weight), 0);
  const mean = weights.reduce((total, weight) => total + weight, 0) / weights.length;
  const steps = Math.ceil(Math.log((LEAST_SMOOTHING * mean) / greatest) / Math.log(COOLING));
  const sweeps = work / (2 * lp.members.length + CLIQUE_WORK * (cliques.length + 1));
  for (let step = 0; step < steps && !run.stopReason(); step++) {
    lp.smooth(greatest * COOLING ** step);
    // The less smoothing, the slower the prices settle, so the later steps get more sweeps.
    for (let left = (2 * sweeps * (step + 1)) / steps ** 2; left > 0 && !(await run.checkpoint()); left--) lp.sweep();
  }
  return lp.bound();
}

class SmoothedLp {
  /** Those of clique c lie from `start[c]` up to `start[c + 1]`. */
  readonly members: Int32Array;
  private readonly start: Int32Array;
  private readonly prices: Float64Array;
  private smoothing = 1;
  /** By vertex, exp(unpaid / smoothing); and by clique, exp(-price / smoothing). A clique's should add up to 1. */
  private values: Float64Array;
  private slacks: Float64Array;

  constructor(
    private readonly weights: Float64Array,
    cliques: Cliques,
  ) {
    this.members = Int32Array.from(cliques.flat());
    this.start = new Int32Array(cliques.length + 1);
    for (const [clique, { length }] of cliques.entries()) this.start[clique + 1] = this.start[clique] + length;
    this.prices = new Float64Array(cliques.length);
    this.values = this.slacks = new Float64Array();
  }

  smooth(smoothing: number): void {
    this.smoothing = smoothing;
    this.values = this.unpaid().map((unpaid) => Math.exp(unpaid / smoothing));
    this.slacks = this.prices.map((price) => Math.exp(-price / smoothing));
  }

  sweep(): void {
    const { members, start, values, slacks, prices, smoothing } = this;
    for (let clique = 0; clique < prices.length; clique++) {
      const end = start[clique + 1];
      let total = slacks[clique];
      for (let at = start[clique]; at < end; at++) total += values[members[at]];
      const factor = 1 / total;
      for (let at = start[clique]; at < end; at++) values[members[at]] *= factor;
      slacks[clique] *= factor;
      prices[clique] = Math.max(0, prices[clique] + smoothing * Math.log(total));
    }
  }

  /** Negative where a vertex is overpaid. */
  private unpaid(): Float64Array {
    const { members, start, prices } = this;
    const unpaid = this.weights.slice();
    for (let clique = 0; clique < prices.length; clique++) {
      for (let at = start[clique]; at < start[clique + 1]; at++) unpaid[members[at]] -= prices[clique];
    }
    return unpaid;
  }

  /** Smoothing overpays, so each price first falls by what all its members can spare. */
  bound(): number {
    const { members, start, prices } = this;
    const spare = this.unpaid().map((unpaid) => -unpaid);
    for (let clique = 0; clique < prices.length; clique++) {
      const own = members.subarray(start[clique], start[clique + 1]);
      const cut = Math.max(
        0,
        own.reduce((least, vertex) => Math.min(least, spare[vertex]), prices[clique]),
      );
      prices[clique] -= cut;
      for (const vertex of own) spare[vertex] -= cut;
    }
    const total = [...prices, ...this.unpaid()].reduce((sum, term) => sum + Math.max(0, term), 0);
    // Every rounding is of a number below the total, or of an overpaid vertex, which counts as 0 either way.
    return total * (1 + 2 * (members.length + prices.length + spare.length) * Number.EPSILON);
  }
}
