/**
 * Marchand and Wolsey's cuts: mixed-integer rounding of a sum of a few rows. A continuous column that lies far from all
 * its bounds, variable ones included, would take up the whole violation, so a further row is added that cancels it.
 * Any sum of equations is valid, and so is its rounding after division by any positive number.
 */
import type { Cut } from '../../../backend/callbacks.js';
import { TOLERANCE } from '../../../model/feasibility.js';
import { MixedKnapsack } from './mixed-knapsack.js';
import type { Relaxation } from './relaxation.js';
import type { CutFamily } from './separator.js';

const MOST_ROWS_IN_SUM = 6;
const MOST_DIVISORS = 8;
const MOST_COMPLEMENTED = 20;
/** Weights of rows in one sum stay within this factor of 1. */
const LARGEST_WEIGHT = 1e4;
/** A row with more slack, in units of its largest coefficient, seldom gives a cut. */
const LARGEST_SLACK = 0.1;

export const aggregatedRoundingCuts: CutFamily = (relaxation) => ({
  separate(): Cut[] {
    const knapsack = new MixedKnapsack(relaxation);
    const rows = tightRows(relaxation);
    const rowsOf = rowsByContinuousColumn(relaxation, rows);
    const cuts: Cut[] = [];
    for (const first of rows) {
      if (relaxation.isOutOfWork) break;
      const used = [first];
      relaxation.combine(first, 1);
      do {
        for (const direction of [1, -1]) if (knapsack.load(direction)) cuts.push(...bestRounding(knapsack));
      } while (used.length < MOST_ROWS_IN_SUM && cancelFarthest(relaxation, rowsOf, used));
      relaxation.combination.clear();
    }
    return cuts;
  },
});

/** Those with a dual value first, and then the short ones. */
function tightRows(relaxation: Relaxation): number[] {
  const { rows, columnCount, duals } = relaxation;
  const isTight = (position: number): boolean => {
    const slack = relaxation.slackOf(columnCount + position);
    return slack <= TOLERANCE || rows[position].row.value.some((factor) => slack <= LARGEST_SLACK * Math.abs(factor));
  };
  const rank = (position: number): number =>
    (duals[position] === 0 ? 1 : 0) - 1 / (1 + rows[position].row.index.length);
  return relaxation
    .baseRows()
    .filter(isTight)
    .sort((a, b) => rank(a) - rank(b));
}

function rowsByContinuousColumn({ rows, integer }: Relaxation, positions: readonly number[]): Map<number, number[]> {
  const rowsOf = new Map<number, number[]>();
  for (const position of positions) {
    const { index } = rows[position].row;
    // A variable bound is put in without adding its row.
    if (index.length === 2 && integer[index[0]] !== integer[index[1]]) continue;
    for (const column of index) {
      if (integer[column]) continue;
      const list = rowsOf.get(column);
      if (list) list.push(position);
      else rowsOf.set(column, [position]);
    }
  }
  return rowsOf;
}

/** Adds a row that cancels the continuous column farthest from its bounds. False if there is none. */
function cancelFarthest(relaxation: Relaxation, rowsOf: ReadonlyMap<number, number[]>, used: number[]): boolean {
  const { combination, rows } = relaxation;
  let best: { column: number; position: number; weight: number } | undefined;
  let farthest = TOLERANCE;
  for (const column of combination.variables) {
    const candidates = combination.coefficient[column] !== 0 && rowsOf.get(column);
    if (!candidates) continue;
    const distance = Math.min(
      relaxation.slackOf(column),
      relaxation.variableBound(column, false)?.distance ?? Infinity,
      relaxation.variableBound(column, true)?.distance ?? Infinity,
    );
    const position = distance > farthest ? candidates.find((each) => !used.includes(each)) : undefined;
    if (position === undefined) continue;
    const { index, value } = rows[position].row;
    const weight = -combination.coefficient[column] / value[index.indexOf(column)];
    if (Math.abs(weight) > LARGEST_WEIGHT || Math.abs(weight) < 1 / LARGEST_WEIGHT) continue;
    [best, farthest] = [{ column, position, weight }, distance];
  }
  if (!best) return false;
  used.push(best.position);
  relaxation.combine(best.position, best.weight);
  return true;
}

/** Tries the coefficients of the active integers as divisors, then halves of the best, then the other bounds. */
function bestRounding(knapsack: MixedKnapsack): Cut[] {
  const { active } = knapsack;
  let [divisor, efficacy] = [0, 0];
  const improves = (candidate: number): boolean => {
    const reached = knapsack.efficacy(candidate);
    if (reached <= efficacy * (1 + TOLERANCE)) return false;
    [divisor, efficacy] = [candidate, reached];
    return true;
  };
  const tried: number[] = [];
  for (const { coefficient } of active) {
    const size = Math.abs(coefficient);
    if (size > TOLERANCE && !tried.includes(size) && tried.push(size) <= MOST_DIVISORS) improves(size);
    if (tried.length > MOST_DIVISORS) break;
  }
  if (efficacy === 0) return [];
  for (const part of [divisor / 2, divisor / 4, divisor / 8]) improves(part);
  for (const term of active.toSorted((a, b) => b.value - a.value).slice(0, MOST_COMPLEMENTED)) {
    if (knapsack.complement(term) && !improves(divisor)) knapsack.complement(term);
  }
  return knapsack.round(divisor);
}
