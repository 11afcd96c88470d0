import type { BoundChange } from '../../backend/callbacks.js';
import type { LpOptimum } from '../../backend/incremental-lp.js';
import { TOLERANCE } from '../../model/feasibility.js';
import { type Formulation, senseSign } from '../../model/formulation.js';
import type { Run } from '../../support/run.js';
import type { Domain } from './domain.js';
import { SearchNode } from './node.js';
import type { NodeLp, SavedBasis } from './node-lp.js';
import { Pseudocosts } from './pseudocosts.js';

/** Observations in each direction after which a pseudocost replaces strong branching. */
const RELIABLE = 2;
/** Strong branching ends after this many candidates in a row that are no better. */
const LOOKAHEAD = 4;
const MOST_PROBED = 12;
const PROBE_ITERATIONS = 60;

interface Side {
  readonly change: BoundChange;
  readonly step: number;
  /** Expected, or measured by a probe. */
  gain: number;
  /** Valid for the child. */
  bound: number;
}

interface Candidate {
  readonly column: number;
  readonly sides: readonly [down: Side, up: Side];
}

/** Pseudocost branching, with strong branching on the columns that it knows too little about. */
export class VariableBranching {
  private readonly pseudocosts: Pseudocosts;
  private readonly sign: number;

  constructor(
    private readonly formulation: Formulation,
    private readonly domain: Domain,
    private readonly lp: NodeLp,
    private readonly run: Run,
  ) {
    this.pseudocosts = new Pseudocosts(formulation.columns.count);
    this.sign = senseSign(formulation);
  }

  /** Learns from the first LP value of the current node. */
  observe(value: number): void {
    const { node } = this.domain;
    if (node.origin) this.pseudocosts.record(node.origin.column, node.origin.step, value - node.origin.parentValue);
    node.origin = undefined;
  }

  /** The two children, the one to plunge into first; `undefined` when every integer column is fixed. */
  async branch(optimum: LpOptimum, cutoff: number, basis?: SavedBasis): Promise<SearchNode[] | undefined> {
    const { node } = this.domain;
    const parentValue = this.sign * optimum.objective;
    const candidates = this.candidates(optimum.values);
    if (candidates.length === 0) return undefined;
    const { column, sides } = await this.choose(candidates, parentValue, cutoff, basis);
    const children = sides.map(({ change, step, bound }) => {
      const child = new SearchNode(node, bound, { bounds: [change], rows: [] });
      child.origin = { column, step, parentValue };
      return child;
    });
    // Rounding up decides more than rounding down, so it reaches a leaf sooner.
    return sides[1].step < 0.7 ? children.reverse() : children;
  }

  private async choose(
    candidates: readonly Candidate[],
    parentValue: number,
    cutoff: number,
    basis?: SavedBasis,
  ): Promise<Candidate> {
    if (candidates.length === 1) return candidates[0];
    let best: Candidate | undefined;
    let probed = 0;
    let sinceBest = 0;
    for (const candidate of candidates) {
      if (this.pseudocosts.observations(candidate.column) < RELIABLE) {
        if (probed++ === MOST_PROBED) break;
        for (const side of candidate.sides) {
          if (await this.run.checkpoint()) return candidate;
          this.probe(side, parentValue, basis);
          if (side.bound > cutoff || side.bound === Infinity) return candidate;
        }
      }
      if (!best || score(candidate) > score(best)) [best, sinceBest] = [candidate, 0];
      else if (++sinceBest === LOOKAHEAD) break;
    }
    return best ?? candidates[0];
  }

  private probe(side: Side, parentValue: number, basis?: SavedBasis): void {
    const { column, lower, upper } = side.change;
    const answer = this.lp.probe(column, lower, upper, PROBE_ITERATIONS, basis);
    let value: number | undefined;
    if (answer.status === 'infeasible') side.bound = Infinity;
    if (answer.status === 'limit') value = answer.estimate;
    if (answer.status === 'optimal') {
      value = answer.objective;
      side.bound = Math.max(side.bound, this.sign * value);
    }
    if (value === undefined) return;
    side.gain = this.sign * value - parentValue;
    this.pseudocosts.record(column, side.step, side.gain);
  }

  /**
   * The fractional columns, most promising first. Without any, the point was refused after rounding, and the free
   * column that rounding moves most is split, so that the search still ends.
   */
  private candidates(values: Float64Array): Candidate[] {
    const { count, integer } = this.formulation.columns;
    const { lower, upper } = this.domain;
    const fractional: Candidate[] = [];
    let fallback = -1;
    let fallbackDistance = -1;
    for (let column = 0; column < count; column++) {
      if (!integer[column] || lower[column] === upper[column]) continue;
      const distance = Math.abs(values[column] - Math.round(values[column]));
      if (distance > TOLERANCE) fractional.push(this.split(column, values[column]));
      else if (distance > fallbackDistance) [fallback, fallbackDistance] = [column, distance];
    }
    if (fractional.length > 0 || fallback < 0) return fractional.sort((a, b) => score(b) - score(a));
    return [this.split(fallback, values[fallback])];
  }

  private split(column: number, value: number): Candidate {
    const lower = this.domain.lower[column];
    const upper = this.domain.upper[column];
    const floor = Math.max(lower, Math.min(Math.floor(value), upper - 1));
    const side = (change: BoundChange, step: number): Side => ({
      change,
      step,
      gain: this.pseudocosts.expectedGain(column, step),
      bound: this.domain.node.bound,
    });
    const down = side({ column, lower, upper: floor }, floor - value);
    const up = side({ column, lower: floor + 1, upper }, floor + 1 - value);
    return { column, sides: [down, up] };
  }
}

function score({ sides: [down, up] }: Candidate): number {
  return Math.max(down.gain, 1e-6) * Math.max(up.gain, 1e-6);
}
