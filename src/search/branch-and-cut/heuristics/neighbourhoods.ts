// Most integers are fixed at values that look right, and what is left is solved as a MILP of its own.
import type { BoundChange } from '../../../backend/callbacks.js';
import type { LpOptimum } from '../../../backend/incremental-lp.js';
import { TOLERANCE } from '../../../model/feasibility.js';
import type { SearchState } from '../search-state.js';
import { LONGEST_STRETCH } from '../work.js';
import type { PrimalHeuristic } from './heuristic.js';

/** Solves the model within the local bounds, for about `budget` of work. */
export type SubMilpSolver = (state: SearchState, budget: number) => Promise<void>;

/** The ranges that make up a neighbourhood, the surest first. */
export type Neighbourhood = (state: SearchState, optimum: LpOptimum, integers: readonly number[]) => BoundChange[];

/** A neighbourhood that leaves a larger share of the integers free is as hard as the model. */
const MOST_FREE_SHARE = 0.6;
/** The cheap columns are at most this share of all, and at most so many for each without a reduced cost, and some more. */
const CORE = { share: 0.3, perCostless: 3, more: 50 };

/** RENS (Berthold): all roundings of the LP point. */
export const roundings: Neighbourhood = (_, { values }, integers) =>
  integers.map((column) => ({
    column,
    lower: Math.floor(values[column] + TOLERANCE),
    upper: Math.ceil(values[column] - TOLERANCE),
  }));

/** RINS (Danna, Rothberg and Le Pape): the points that agree with the incumbent wherever the LP point does. */
export const agreements: Neighbourhood = ({ incumbent: { point } }, { values }, integers) =>
  point
    ? integers
        .filter((column) => Math.abs(values[column] - point[column]) <= TOLERANCE)
        .map((column) => ({ column, lower: point[column], upper: point[column] }))
    : [];

/** The points that leave the columns with the largest reduced costs at their bounds. */
export const cheapColumns: Neighbourhood = (_, { values, reducedCosts }, integers) => {
  const dear = integers
    .filter((column) => Math.abs(reducedCosts[column]) > TOLERANCE)
    .sort((a, b) => Math.abs(reducedCosts[b]) - Math.abs(reducedCosts[a]));
  const kept = Math.min(CORE.share * integers.length, CORE.perCostless * (integers.length - dear.length) + CORE.more);
  return dear
    .slice(0, integers.length - kept)
    .map((column) => ({ column, lower: Math.round(values[column]), upper: Math.round(values[column]) }));
};

export function neighbourhoodSearch(neighbourhood: Neighbourhood, solve: SubMilpSolver): PrimalHeuristic {
  return async (state, optimum, budget) => {
    const { formulation, lp, subproblem } = state;
    const { local, global } = subproblem;
    const integers = lp.columns.filter(
      (column) => formulation.columns.integer[column] && global.lower[column] < global.upper[column],
    );
    const limit = state.work.done + LONGEST_STRETCH;
    subproblem.leave(0);
    for (const { column, lower, upper } of neighbourhood(state, optimum, integers)) {
      if (state.work.done > limit) return;
      const { mark } = local;
      if (!local.restrict(column, lower, upper)) local.undo(mark);
    }
    const free = integers.filter((column) => local.lower[column] < local.upper[column]);
    if (free.length <= MOST_FREE_SHARE * integers.length) await solve(state, budget);
  };
}
