import { BackendError } from '../../../src/backend/index.js';
import type { Pointer } from './api.js';
import { INFINITY } from './constants.js';
import type { Instance } from './instance.js';

/** Loads the formulation and returns the constraint of each row. */
export function loadProblem(instance: Instance, forDuals: boolean): Pointer[] {
  const { api, scip, variables, formulation } = instance;
  const { columns, rows, sense, offset } = formulation;
  if (columns.cost.some((cost) => Math.abs(cost) >= INFINITY)) {
    throw new BackendError(`SCIP takes no cost of ${INFINITY} or more`);
  }
  api.createProbBasic(scip, 'cutwork');
  api.setObjsense(scip, sense === 'maximize' ? -1 : 1);
  api.addOrigObjoffset(scip, offset);
  for (let column = 0; column < columns.count; column++) {
    const { lower, upper, cost, integer } = columns;
    variables[column] = instance.addVariable(
      `x${column}`,
      lower[column],
      upper[column],
      cost[column],
      integer[column] === 1,
    );
  }
  // SCIP turns a row with one variable into a bound, which has no dual; a second variable, fixed at 0, prevents that.
  const padding = forDuals ? instance.addVariable('padding', 0, 0, 0, false) : undefined;
  return Array.from({ length: rows.count }, (_, row) => {
    const [from, to] = [rows.start[row], rows.start[row + 1]];
    const members = Array.from(rows.index.subarray(from, to), (column) => variables[column]);
    const coefficients = Array.from(rows.value.subarray(from, to));
    if (padding && members.length === 1) {
      members.push(padding);
      coefficients.push(1);
    }
    return instance.addConstraint(
      [members.length, new BigUint64Array(members), new Float64Array(coefficients)],
      { lower: rows.lower[row], upper: rows.upper[row] },
      'model',
    );
  });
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
