/**
 * Gomory's mixed-integer cuts. The tableau row of a basic integer x with a fractional value b reads
 *
 *     x + sum a[j] z[j] = b,
 *
 * where every z[j] is a distance from a bound, and 0 at the point. Mixed-integer rounding of it, or of a whole multiple,
 * cuts the point off. The row is added up here from the engine's weights, so it is valid however inexact those are.
 */
import type { Cut } from '../../../backend/callbacks.js';
import { MixedKnapsack } from './mixed-knapsack.js';
import type { CutFamily } from './separator.js';

const MOST_ROWS = 100;
/** A smaller weight, as a share of the largest, is taken for 0. */
const NEGLIGIBLE_WEIGHT = 1e-11;
/** A smaller coefficient, beside the 1 of the basic column, is rounding error. */
const NOISE = 1e-13;
const MULTIPLES = [1, 2, 3, 4];

export const gomoryCuts: CutFamily = (relaxation) => ({
  separate(): Cut[] {
    const { combination, fractional, lp, rows, columnCount, lower, upper } = relaxation;
    const knapsack = new MixedKnapsack(relaxation);
    const cuts: Cut[] = [];
    for (const column of fractional.slice(0, MOST_ROWS)) {
      if (relaxation.isOutOfWork) break;
      const weights = lp.tableauRow(column);
      if (!weights) continue;
      let largest = 0;
      for (let row = 0; row < rows.length; row++) largest = Math.max(largest, Math.abs(weights[row]));
      for (let row = 0; row < rows.length; row++) {
        if (Math.abs(weights[row]) > NEGLIGIBLE_WEIGHT * largest && !rows[row].owner)
          relaxation.combine(row, weights[row]);
      }
      // On the other basic columns the rows cancel. A bound absorbs what rounding leaves there, if the column has one.
      for (const variable of combination.variables) {
        const isNoise = Math.abs(combination.coefficient[variable]) < NOISE;
        if (isNoise && variable < columnCount && upper[variable] - lower[variable] === Infinity)
          combination.coefficient[variable] = 0;
      }
      if (knapsack.load(1)) {
        let [divisor, efficacy] = [1, 0];
        for (const multiple of MULTIPLES) {
          const reached = knapsack.efficacy(1 / multiple);
          if (reached > efficacy) [divisor, efficacy] = [1 / multiple, reached];
        }
        if (efficacy > 0) cuts.push(...knapsack.round(divisor));
      }
      combination.clear();
    }
    return cuts;
  },
});
