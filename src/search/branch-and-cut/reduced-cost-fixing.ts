// Moving a column t away from the bound at which it sits raises the LP value by at least t times its reduced cost,
// so it can move no farther than the cutoff allows.
import type { BoundChange } from '../../backend/callbacks.js';
import type { LpOptimum } from '../../backend/incremental-lp.js';
import { TOLERANCE } from '../../model/feasibility.js';
import { type Formulation, senseSign } from '../../model/formulation.js';

/** Changes to integer columns that keep every solution below the cutoff. `optimum` must be that of these bounds or wider ones. */
export function reducedCostFixings(
  formulation: Formulation,
  { objective, values, reducedCosts }: LpOptimum,
  { lower, upper }: { readonly lower: Float64Array; readonly upper: Float64Array },
  cutoff: number,
): BoundChange[] {
  const sign = senseSign(formulation);
  const room = cutoff - sign * objective;
  const changes: BoundChange[] = [];
  if (!(room >= 0 && room < Infinity)) return changes;
  const { count, integer } = formulation.columns;
  for (let column = 0; column < count; column++) {
    const cost = sign * reducedCosts[column];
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
