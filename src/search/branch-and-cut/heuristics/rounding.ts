// Fixes the integers one by one at their rounded LP values, and propagates after each, so that later ones make up for
// earlier ones. It needs no LP but one at the end, for the continuous columns.
import { TOLERANCE } from '../../../model/feasibility.js';
import { objectiveAt } from '../../../model/formulation.js';
import { LONGEST_STRETCH } from '../work.js';
import { solveWithKnownRows } from './diving.js';
import type { PrimalHeuristic } from './heuristic.js';

/** A value is raised by the bias and a random part of the spread, and rounded down: a 1 decides more than a 0. */
const UPWARD_BIAS = 0.4;
const ROUNDING_SPREAD = 0.5;

export const roundingWithPropagation: PrimalHeuristic = async (state, { values, reducedCosts }, budget) => {
  const { formulation, lp, work, incumbent, random } = state;
  const { local } = state.subproblem;
  const { lower, upper, inequalities } = local;
  const limit = work.done + Math.min(budget, LONGEST_STRETCH);
  const integers = lp.columns.filter((column) => formulation.columns.integer[column] && lower[column] < upper[column]);
  // Columns at their lower bound come last, the dearest first: they are what is left to repair rows with.
  const isResting = (column: number): boolean => values[column] <= lower[column] + TOLERANCE;
  const shortfall = (column: number): number => Math.ceil(values[column] - TOLERANCE) - values[column];
  const order = [
    ...integers.filter((column) => !isResting(column)).sort((a, b) => shortfall(a) - shortfall(b)),
    ...integers.filter(isResting).sort((a, b) => reducedCosts[b] - reducedCosts[a]),
  ];
  work.done += 10 * order.length;
  const targetOf = (column: number): number => {
    const value = values[column];
    if (inequalities.locks(column, true) === 0) return Math.ceil(value - TOLERANCE);
    if (inequalities.locks(column, false) === 0) return Math.floor(value + TOLERANCE);
    return Math.floor(value + UPWARD_BIAS + ROUNDING_SPREAD * random.next());
  };
  const fixes = (column: number, value: number): boolean => {
    const { mark } = local;
    const isPossible = local.restrict(column, value, value);
    if (!isPossible) local.undo(mark);
    return isPossible;
  };
  for (const column of order) {
    if (lower[column] === upper[column]) continue;
    const target = Math.max(lower[column], Math.min(targetOf(column), upper[column]));
    if (work.done > limit || ![target, target + 1, target - 1].some((value) => fixes(column, value))) return;
  }
  if (lp.columns.some((column) => lower[column] < upper[column])) await solveWithKnownRows(state, limit);
  else if (objectiveAt(formulation, lower) <= incumbent.cutoff) await state.check(lower);
};
