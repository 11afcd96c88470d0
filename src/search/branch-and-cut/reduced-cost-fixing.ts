// The duals of an LP optimum stay feasible whatever the bounds. By them, a point with a column t away from the bound at
// which it sits has a value of at least the LP's plus t times the reduced cost, which must not exceed the cutoff.
import type { BoundChange } from '../../backend/callbacks.js';
import type { LpOptimum } from '../../backend/incremental-lp.js';
import { TOLERANCE } from '../../model/feasibility.js';
import type { Box } from './domain.js';

/** Changes to the integers among `columns` that keep every solution below the cutoff. The optimum is that of the box or of a wider one. */
export function reducedCostFixings(
  { objective, values, reducedCosts }: LpOptimum,
  columns: readonly number[],
  { lower, upper, integer }: Box,
  cutoff: number,
): BoundChange[] {
  const room = cutoff - objective;
  const changes: BoundChange[] = [];
  if (!(room >= 0 && room < Infinity)) return changes;
  for (const column of columns) {
    const cost = reducedCosts[column];
    if (!integer[column] || lower[column] === upper[column] || Math.abs(cost) <= TOLERANCE) continue;
    const reach = room / Math.abs(cost) + TOLERANCE;
    if (cost > 0 && values[column] + reach < upper[column]) {
      changes.push({ column, lower: -Infinity, upper: Math.floor(values[column] + reach) });
    } else if (cost < 0 && values[column] - reach > lower[column]) {
      changes.push({ column, lower: Math.ceil(values[column] - reach) + 0, upper: Infinity });
    }
  }
  return changes;
}
