/**
 * Odd-cycle cuts: `y(B) - y(Z \ B) <= |B| - 1` for a cycle Z and an odd number B of its edges, since a cycle crosses
 * between two parts an even number of times. With more than two parts it may cross any number of times but one, so
 * only |B| = 1 is valid.
 */
import type { Constraint, CutSeparator, PointView } from '../../../model/index.js';
import { oddCycleRows } from '../../max-cut/odd-cycles.js';
import type { EdgeVariables } from '../formulations/variables.js';

export function oddCycleCuts(variables: EdgeVariables): CutSeparator {
  return {
    kind: 'cuts',
    name: 'odd-cycle-cuts',
    scope: 'global',
    separate: (point) => violatedCycles(variables, point),
  };
}

/** Finds a violated row at any integral point that has one. */
export function violatedCycles({ graph, parts, y }: EdgeVariables, { value }: PointView): Iterable<Constraint> {
  return oddCycleRows(graph, y, y.map(value), parts !== 2);
}
