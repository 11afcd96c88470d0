import { BackendError } from '../../../src/backend/index.js';
import type { Pointer } from './api.js';
import { INFINITY } from './constants.js';
import type { Instance, Terms } from './instance.js';

/** Loads the formulation and returns the constraint of each row, or nothing if `stopped` says so meanwhile. */
export function loadProblem(instance: Instance, forDuals: boolean, stopped: () => boolean): Pointer[] | undefined {
  const { api, scip, variables, formulation } = instance;
  const { columns, rows, sense, offset } = formulation;
  const { lower, upper, cost, integer } = columns;
  if (cost.some((value) => Math.abs(value) >= INFINITY))
    throw new BackendError(`SCIP takes no cost of ${INFINITY} or more`);
  api.createProbBasic(scip, 'cutwork');
  api.setObjsense(scip, sense === 'maximize' ? -1 : 1);
  api.addOrigObjoffset(scip, offset);
  for (let column = 0; column < columns.count && !stopped(); column++) {
    variables[column] = instance.addVariable(
      `x${column}`,
      lower[column],
      upper[column],
      cost[column],
      integer[column] === 1,
    );
  }
  const padding = forDuals ? instance.addVariable('padding', 0, 0, 0, false) : undefined;
  const constraints: Pointer[] = [];
  for (let row = 0; row < rows.count && !stopped(); row++) constraints.push(addRow(instance, row, padding));
  return stopped() ? undefined : constraints;
}

function addRow(instance: Instance, row: number, padding: Pointer | undefined): Pointer {
  const { start, index, value, lower, upper } = instance.formulation.rows;
  const [from, to] = [start[row], start[row + 1]];
  const terms = instance.terms({ index: index.subarray(from, to), value: value.subarray(from, to) });
  // SCIP turns a row with one variable into a bound, which has no dual; a second variable, fixed at 0, prevents that.
  const padded: Terms =
    padding && to - from === 1 ? [2, BigUint64Array.of(terms[1][0], padding), Float64Array.of(value[from], 1)] : terms;
  return instance.addConstraint(padded, { lower: lower[row], upper: upper[row] }, 'model');
}

/** The duals of a solved LP. SCIP minimises internally, so they change sign for a maximum. */
export function readDuals(instance: Instance, constraints: readonly Pointer[]): Float64Array {
  const { api, scip, formulation } = instance;
  const sign = formulation.sense === 'maximize' ? -1 : 1;
  return Float64Array.from(constraints, (original) => {
    const transformed = instance.make((slot) => api.getTransformedCons(scip, original, slot));
    return transformed ? sign * api.getDualsolLinear(scip, transformed) : 0;
  });
}
