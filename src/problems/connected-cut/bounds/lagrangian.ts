/**
 * The forest bound, strengthened by the inequalities of `forest-rows.ts`. With multipliers, these only change what an
 * edge costs in the forest and besides it, so the least uncut weight is still found by Kruskal's algorithm, and is a
 * bound whatever the multipliers. They are improved by the volume algorithm of Barahona and Anbil, whose running average
 * of the forests is also the point at which further rows are separated. Negative edges count as uncut and free.
 */
import type { CompactGraph } from '../../../graph/compact-graph.js';
import { UnionFind } from '../../../graph/union-find.js';
import { positiveWeight } from '../../../graph/weights.js';
import type { Random } from '../../../support/random.js';
import type { Run } from '../../../support/run.js';
import type { Clique } from './cliques.js';
import { cliqueRows, cycleRows, isViolated, type Point, type Row, sideOf, violationOf } from './forest-rows.js';

/** Between two separations. The bound rises with the rows more than with the steps. */
const STEPS_PER_ROUND = 20;
/** The step is a share of the one that would close the gap. It grows after a gain, and shrinks after a round without. */
export const STEP = { first: 0.1, least: 1e-3, most: 2, growth: 1.1, shrinkage: 0.66 };
/** The newest forest's share of the average falls from the first to the least, to half in so many rounds. */
const AVERAGING = { first: 0.1, least: 0.01, rounds: 6 };
/** A row without a multiplier goes when it has this much slack. */
const MOST_SLACK = 0.1;
/** What a step costs for each edge and each entry of a row, and what separation does for each arc. */
const WORK = { edge: 70, entry: 5, arc: 25 };

interface PricedRow extends Row {
  /** That of the best bound so far. */
  multiplier: number;
}

/** Plain data. It serves for any number of parts. */
export interface Relaxation {
  rows: PricedRow[];
  readonly average: Point;
  rounds: number;
}

interface Round {
  readonly parts: number;
  /** A bound that it would be enough to reach. */
  readonly target: number;
  readonly cliques: readonly Clique[];
  readonly run: Run;
  readonly random: Random;
}

/** About what a round takes. */
export function roundWork({ edgeCount }: CompactGraph): number {
  return 2 * STEPS_PER_ROUND * WORK.edge * edgeCount;
}

export function emptyRelaxation({ edgeCount }: CompactGraph): Relaxation {
  return { rows: [], average: pointOn(edgeCount), rounds: 0 };
}

function pointOn(edgeCount: number): Point {
  return { forest: new Float64Array(edgeCount), closing: new Float64Array(edgeCount) };
}

/** Improves a relaxation in place. */
export class VolumeAlgorithm {
  work = 0;
  /** The solution for the multipliers last tried. */
  private readonly last: Point;
  private readonly costs: Point;
  /** Each edge's rounded cost, with its number in the low digits: plain numbers sort fastest. */
  private readonly keys: Float64Array;
  private readonly total: number;

  constructor(
    private readonly graph: CompactGraph,
    private readonly relaxation: Relaxation,
    public step = STEP.first,
  ) {
    this.last = pointOn(graph.edgeCount);
    this.costs = pointOn(graph.edgeCount);
    this.keys = new Float64Array(graph.edgeCount);
    this.total = positiveWeight(graph);
  }

  /** A bound on the cut into so many parts. */
  bound(parts: number): number {
    return this.boundAt(
      Float64Array.from(this.relaxation.rows, ({ multiplier }) => multiplier),
      parts,
    );
  }

  /** Separates rows, and takes some steps. */
  async round({ parts, target, cliques, run, random }: Round): Promise<void> {
    const { relaxation, last } = this;
    const { average } = relaxation;
    const before = this.bound(parts);
    let best = before;
    if (relaxation.rounds === 0) this.mixIn(1);
    this.separate(parts, cliques, random);
    const { rows } = relaxation;
    const newest = Math.max(AVERAGING.least, AVERAGING.first / (1 + relaxation.rounds++ / AVERAGING.rounds));
    const violations = Float64Array.from(rows, (row) => violationOf(row, average, parts));
    const scales = Float64Array.from(
      rows,
      ({ slope, forest, closing }) => 1 / Math.sqrt(slope ** 2 * forest.length + closing.length),
    );
    const [direction, trial] = [new Float64Array(rows.length), new Float64Array(rows.length)];
    for (let steps = 0; steps < STEPS_PER_ROUND && best > target && !(await run.checkpoint()); steps++) {
      let rate = 0;
      for (let row = 0; row < rows.length; row++) {
        direction[row] = violations[row] > 0 || rows[row].multiplier > 0 ? scales[row] * violations[row] : 0;
        rate += direction[row] * violations[row];
      }
      const length = rate > 0 ? (this.step * (best - target)) / rate : 0;
      for (let row = 0; row < rows.length; row++)
        trial[row] = Math.max(0, rows[row].multiplier + length * direction[row]);
      const bound = this.boundAt(trial, parts);
      let agreement = 0;
      for (let row = 0; row < rows.length; row++) {
        const violation = violationOf(rows[row], last, parts);
        agreement += direction[row] * violation;
        violations[row] += newest * (violation - violations[row]);
        if (bound < best) rows[row].multiplier = trial[row];
      }
      this.mixIn(newest);
      if (bound < best && agreement > 0) this.step = Math.min(STEP.most, STEP.growth * this.step);
      best = Math.min(best, bound);
    }
    if (best === before) this.step *= STEP.shrinkage;
  }

  private separate(parts: number, cliques: readonly Clique[], random: Random): void {
    const { graph, relaxation } = this;
    const { average } = relaxation;
    const kept = relaxation.rows.filter((row) => row.multiplier > 0 || violationOf(row, average, parts) > -MOST_SLACK);
    const known = new Set(kept.map(({ key }) => key));
    const cycles = cycleRows(graph, average, random.shuffle([...graph.weight.keys()]));
    for (const row of [...cliques.flatMap((clique) => cliqueRows(clique, average)), ...cycles.rows]) {
      if (!known.has(row.key) && isViolated(row, average, parts)) kept.push({ ...row, multiplier: 0 });
      known.add(row.key);
    }
    relaxation.rows = kept;
    this.work += WORK.arc * cycles.work;
  }

  private mixIn(share: number): void {
    for (const side of ['forest', 'closing'] as const) {
      const [average, last] = [this.relaxation.average[side], this.last[side]];
      for (let edge = 0; edge < average.length; edge++) average[edge] += share * (last[edge] - average[edge]);
    }
  }

  /** It allows for rounding errors, and leaves the solution in `last`. */
  private boundAt(multipliers: Float64Array, parts: number): number {
    const { weight, edgeCount } = this.graph;
    const { rows } = this.relaxation;
    const { forest, closing } = this.costs;
    for (let edge = 0; edge < edgeCount; edge++) forest[edge] = Math.max(0, weight[edge]);
    closing.set(forest);
    let [bound, magnitude, entries] = [this.total, this.total, 0];
    for (let index = 0; index < rows.length; index++) {
      const [row, multiplier] = [rows[index], multipliers[index]];
      entries += row.forest.length + row.closing.length;
      if (multiplier === 0) continue;
      for (let at = 0; at < row.forest.length; at++) forest[row.forest[at]] += multiplier * row.slope;
      for (let at = 0; at < row.closing.length; at++) closing[row.closing[at]] -= multiplier;
      const side = sideOf(row, parts);
      bound += multiplier * side;
      magnitude += multiplier * (Math.abs(side) + row.slope * row.forest.length + row.closing.length);
    }
    this.work += WORK.edge * edgeCount + WORK.entry * entries;
    // No sum has more terms than the rows and edges together, and a cost passes through at most four sums.
    const error = 4 * (rows.length + edgeCount) * Number.EPSILON * magnitude;
    return bound - this.leastUncut(parts) + error;
  }

  /** An edge that gains besides the forest is taken, and gives up that gain if it joins the forest. */
  private leastUncut(parts: number): number {
    const { vertexCount, edgeCount, tail, head } = this.graph;
    const { keys, last, costs } = this;
    let [uncut, dearest] = [0, 0];
    for (let edge = 0; edge < edgeCount; edge++) {
      const gain = Math.max(0, -costs.closing[edge]);
      last.closing[edge] = Number(gain > 0);
      uncut -= gain;
      costs.forest[edge] += gain;
      dearest = Math.max(dearest, costs.forest[edge]);
    }
    // Powers of two keep the keys exact. Costs are rounded down, which only weakens the bound.
    const places = 2 ** Math.ceil(Math.log2(edgeCount + 1));
    const unit = 2 ** (Math.ceil(Math.log2(dearest || 1)) - 51) * places;
    for (let edge = 0; edge < edgeCount; edge++) keys[edge] = Math.floor(costs.forest[edge] / unit) * places + edge;
    keys.sort();
    last.forest.fill(0);
    const pieces = new UnionFind(vertexCount);
    for (let at = 0; at < edgeCount && pieces.count > parts; at++) {
      const cost = Math.floor(keys[at] / places);
      const edge = keys[at] - cost * places;
      if (!pieces.union(tail[edge], head[edge])) continue;
      uncut += cost * unit;
      last.forest[edge] = 1;
      last.closing[edge] = 0;
    }
    return uncut;
  }
}
