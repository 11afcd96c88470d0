import { plainKernels } from '../../linalg/index.js';
import { TOLERANCE } from '../../model/feasibility.js';
import { objectiveAt, senseSign } from '../../model/formulation.js';
import type { Engine } from '../../search/engine.js';
import { complete } from '../../support/sliced.js';
import { impliedRanges } from '../implied-ranges.js';
import { dualBound } from './dual-bound.js';

/** An engine takes a tiny reduced cost for 0, though a wide range may make it count. The duals show whether it did. */
export function checkingDuals(engine: Engine): Engine {
  return async (formulation, request) => {
    const result = await engine(formulation, request);
    const { status, values, duals } = result;
    if (status !== 'optimal' || !values || !duals) return result;
    const bound = complete(dualBound(formulation, impliedRanges(formulation), values, duals, plainKernels));
    const terms = formulation.columns.cost.reduce((total, cost, column) => total + Math.abs(cost * values[column]), 1);
    const gap = senseSign(formulation) * (objectiveAt(formulation, values) - bound);
    return gap <= 10 * TOLERANCE * terms ? result : { ...result, status: 'inaccurate', bound };
  };
}
