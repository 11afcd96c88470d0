import type { BoundChange } from '../../backend/callbacks.js';
import type { LpOptimum } from '../../backend/incremental-lp.js';
import { createNode, type SavedBasis, type SearchNode } from './node.js';
import type { SearchState } from './search-state.js';

/** Observations in each direction after which a pseudocost replaces strong branching. */
const RELIABLE = 2;
/** Strong branching ends after this many candidates in a row that are no better. */
const LOOKAHEAD = 4;
const MOST_PROBED = 10;
const PROBE_ITERATIONS = 30;
/** Rounding up decides more than rounding down and reaches a leaf sooner, so it goes first up to this distance. */
const UP_FIRST = 0.7;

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
  constructor(private readonly state: SearchState) {}

  /** The two children, the one to plunge into first; `undefined` when every integer column is fixed. */
  async branch(optimum: LpOptimum, basis?: SavedBasis): Promise<SearchNode[] | undefined> {
    const { node } = this.state.subproblem;
    const parentValue = optimum.objective;
    const candidates = this.candidates(optimum.values);
    if (candidates.length === 0) return undefined;
    const { column, sides } = await this.choose(candidates, parentValue, basis);
    const children = sides.map(({ change, step, bound }) => {
      const child = createNode(node, bound, { bounds: [change], rows: [] });
      child.origin = { column, step, parentValue };
      return child;
    });
    return sides[1].step < UP_FIRST ? children.reverse() : children;
  }

  private async choose(candidates: readonly Candidate[], parentValue: number, basis?: SavedBasis): Promise<Candidate> {
    const { pseudocosts, run, incumbent } = this.state;
    if (candidates.length === 1) return candidates[0];
    let best: Candidate | undefined;
    let probed = 0;
    let sinceBest = 0;
    for (const candidate of candidates) {
      if (pseudocosts.observations(candidate.column) < RELIABLE) {
        if (probed++ === MOST_PROBED) break;
        for (const side of candidate.sides) {
          if (await run.checkpoint()) return candidate;
          await this.probe(side, parentValue, basis);
          if (!incumbent.leavesRoomAt(side.bound)) return candidate;
        }
      }
      if (!best || score(candidate) > score(best)) [best, sinceBest] = [candidate, 0];
      else if (++sinceBest === LOOKAHEAD) break;
    }
    return best ?? candidates[0];
  }

  /** A side is empty, for all that beats the incumbent, if propagation or its LP says so. A finished LP bounds it. */
  private async probe(side: Side, parentValue: number, basis?: SavedBasis): Promise<void> {
    const { state } = this;
    const { lp, incumbent, pseudocosts } = state;
    const { local } = state.subproblem;
    const { column, lower, upper } = side.change;
    const { mark } = local;
    const isPossible = local.restrict(column, lower, upper);
    if (isPossible && basis) lp.restoreBasis(basis);
    const answer = isPossible ? lp.solveWithin(incumbent.cutoff, PROBE_ITERATIONS) : undefined;
    local.undo(mark);
    let value: number | undefined;
    if (!answer || answer.status === 'infeasible' || (answer.status === 'limit' && answer.cutOff))
      side.bound = Infinity;
    if (answer?.status === 'limit') value = answer.estimate;
    if (answer?.status === 'optimal') {
      value = answer.objective;
      side.bound = Math.max(side.bound, value);
      if (value <= incumbent.cutoff && state.fractionalColumns(answer.values).length === 0)
        await state.check(answer.values);
    }
    if (value === undefined) return;
    side.gain = value - parentValue;
    pseudocosts.record(column, side.step, side.gain);
  }

  /**
   * The fractional columns, most promising first. Without any, the point was refused after rounding, and the free
   * column that rounding moves most is split, so that the search still ends.
   */
  private candidates(values: Float64Array): Candidate[] {
    const { formulation, subproblem, lp } = this.state;
    const isFree = (column: number): boolean => subproblem.lower[column] < subproblem.upper[column];
    const fractional = this.state.fractionalColumns(values).filter(isFree);
    if (fractional.length > 0) {
      return fractional.map((column) => this.split(column, values[column])).sort((a, b) => score(b) - score(a));
    }
    const distance = (column: number): number => Math.abs(values[column] - Math.round(values[column]));
    const free = lp.columns.filter((column) => formulation.columns.integer[column] && isFree(column));
    const farthest = free.reduce((best, column) => (distance(column) > distance(best) ? column : best), free[0]);
    return free.length > 0 ? [this.split(farthest, values[farthest])] : [];
  }

  private split(column: number, value: number): Candidate {
    const { subproblem, pseudocosts } = this.state;
    const lower = subproblem.lower[column];
    const upper = subproblem.upper[column];
    const floor = Math.max(lower, Math.min(Math.floor(value), upper - 1));
    const side = (change: BoundChange, step: number): Side => ({
      change,
      step,
      gain: pseudocosts.expectedGain(column, step),
      bound: subproblem.node.bound,
    });
    const down = side({ column, lower, upper: floor }, floor - value);
    const up = side({ column, lower: floor + 1, upper }, floor + 1 - value);
    return { column, sides: [down, up] };
  }
}

function score({ sides: [down, up] }: Candidate): number {
  return Math.max(down.gain, 1e-6) * Math.max(up.gain, 1e-6);
}
