// The tree branches where the bound rises most, which is the worst way to a good solution. A dive goes the other way:
// it rounds the columns that look safest, propagates and solves again, until the point is integral or none is left.
import type { LpOptimum } from '../../../backend/incremental-lp.js';
import { bestRows } from '../plugin-rows.js';
import type { SearchState } from '../search-state.js';
import type { PrimalHeuristic } from './heuristic.js';

/** Which way to round a fractional column, and how risky that is. */
export type DivingRule = (state: SearchState, column: number, value: number) => { up: boolean; risk: number };

/** The share of the fractional columns that is rounded between two solves, until that first fails. */
const BATCH_SHARE = 0.1;

/** A risk above any count of rows. */
const LAST = 1e9;
/** Pseudocosts decide only between these fractions; outside them the nearer whole number is taken. */
const UNDECIDED = { from: 0.3, to: 0.7 };

const fractionOf = (value: number): number => value - Math.floor(value);

/** Up, nearest first: a 1 decides more than a 0 in most models. */
export const upwards: DivingRule = (_, __, value) => ({ up: true, risk: 1 - fractionOf(value) });

/** The way that the fewest rows object to, leaving for last the columns that none objects to. */
export const byLocks: DivingRule = ({ subproblem }, column, value) => {
  const [down, up] = [false, true].map((way) => subproblem.local.inequalities.locks(column, way));
  if (down === 0 || up === 0)
    return { up: down === 0, risk: LAST + (down === 0 ? 1 - fractionOf(value) : fractionOf(value)) };
  const isUp = up === down ? fractionOf(value) > 0.5 : up < down;
  return { up: isUp, risk: isUp ? up + 1 - fractionOf(value) : down + fractionOf(value) };
};

/** The way that has cost least so far, first where the other way costs far more. */
export const byPseudocosts: DivingRule = ({ pseudocosts }, column, value) => {
  const fraction = fractionOf(value);
  const down = pseudocosts.expectedGain(column, -fraction);
  const up = pseudocosts.expectedGain(column, 1 - fraction);
  const isUp = fraction > UNDECIDED.to || (fraction >= UNDECIDED.from && up < down);
  return { up: isUp, risk: isUp ? up / down / Math.sqrt(fraction) : down / up / Math.sqrt(1 - fraction) };
};

/** Towards the incumbent, or else to the nearest whole number. */
export const guided: DivingRule = ({ incumbent }, column, value) => {
  const up = incumbent.point ? incumbent.point[column] > value : fractionOf(value) > 0.5;
  return { up, risk: up ? 1 - fractionOf(value) : fractionOf(value) };
};

export function diving(rule: DivingRule): PrimalHeuristic {
  return async (state, start, budget) => {
    const { local } = state.subproblem;
    const limit = state.work.done + budget;
    let share = BATCH_SHARE;
    let optimum: LpOptimum | undefined = start;
    while (optimum && state.work.done < limit) {
      const values: Float64Array = optimum.values;
      const steps = state
        .fractionalColumns(values)
        .map((column) => ({ column, ...rule(state, column, values[column]) }))
        .sort((a, b) => a.risk - b.risk);
      if (steps.length === 0) return;
      if (optimum !== start) await state.suggest(values);
      const round = ({ column, up }: (typeof steps)[number], against = false): boolean =>
        up !== against
          ? local.restrict(column, Math.ceil(values[column]), Infinity)
          : local.restrict(column, -Infinity, Math.floor(values[column]));
      const { mark } = local;
      const batch = steps.slice(0, Math.ceil(share * steps.length) || 1);
      let taken = 0;
      for (const step of batch) {
        const before = local.mark;
        if (round(step)) taken++;
        else local.undo(before);
        if (taken === 0) break;
      }
      if (taken > 0 && local.mark === mark) return;
      const next: LpOptimum | undefined = taken > 0 ? await solveWithKnownRows(state, limit) : undefined;
      if (!next) local.undo(mark);
      if (next) optimum = next;
      else if (taken > 1) share = 0;
      else optimum = round(steps[0], true) ? await solveWithKnownRows(state, limit) : undefined;
    }
  };
}

/** The LP optimum within the local bounds that meets all lazy rows known, after one question for new ones. An integral one is checked. */
export async function solveWithKnownRows(state: SearchState, workLimit: number): Promise<LpOptimum | undefined> {
  const { lp, incumbent, pool, work, callbacks } = state;
  let mayAsk = true;
  do {
    const optimum = await lp.solve(incumbent.cutoff);
    if (optimum.status !== 'optimal' || optimum.objective > incumbent.cutoff) return undefined;
    const { values } = optimum;
    let rows = pool.violated(values, 'plug-in');
    if (rows.length === 0 && state.fractionalColumns(values).length === 0) rows = (await state.check(values)) ?? [];
    else if (rows.length === 0 && mayAsk) {
      mayAsk = false;
      rows = ((await callbacks.separateLazy?.(values)) ?? []).map((row) => pool.add(row, 'plug-in'));
    }
    const best = bestRows(state, rows, values);
    if (best.length === 0) return optimum;
    lp.addRows(best);
  } while (work.done < workLimit);
  return undefined;
}
