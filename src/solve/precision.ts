// What an engine in double precision can tell apart in a linear objective.
import { TOLERANCE } from '../model/feasibility.js';
import type { Formulation } from '../model/formulation.js';
import { objectiveStep } from '../search/branch-and-cut/incumbent.js';

/** From here on, the simplex method may fail. */
const LARGE_COST = 2 ** 40;
/** Whole costs stay as they are for longer, since their common divisor is what tells close solutions apart. */
const LARGE_WHOLE_COST = 2 ** 50;
/** Where larger costs are brought: an engine's tolerance is then no more than the rounding error of the largest. */
const SCALED_EXPONENT = 30;
/** The error of an LP value, as a share of its terms. */
const ROUNDING = 2 ** -47;

/** The power of two that brings the costs into the range for which engines and their absolute tolerances are made. */
export function costFactor(formulation: Formulation): number {
  const { columns, matrices } = formulation;
  const largest = columns.cost.reduce((most, cost) => Math.max(most, Math.abs(cost)), 0);
  if (matrices.length > 0 || largest < 1e-200 || (largest >= 0.5 && largest < LARGE_COST)) return 1;
  if (largest < LARGE_WHOLE_COST && objectiveStep(formulation) > 0) return 1;
  return 2 ** ((largest < 0.5 ? 0 : SCALED_EXPONENT) - Math.floor(Math.log2(largest)));
}

/** By how much a solution might beat `point` without an engine noticing; 0 if that is too little to count. */
export function blindSpot(formulation: Formulation, point: Float64Array): number {
  if (formulation.matrices.length > 0) return 0;
  let terms = 0;
  let least = Infinity;
  formulation.columns.cost.forEach((cost, column) => {
    terms += Math.abs(cost * point[column]);
    if (cost !== 0) least = Math.min(least, Math.abs(cost));
  });
  const factor = costFactor(formulation);
  const error = ROUNDING * terms + (factor < 1 ? TOLERANCE / factor : 0);
  const step = Number.isSafeInteger(terms) ? objectiveStep(formulation) : 0;
  return error > (step > 0 ? step / 2 : TOLERANCE * Math.max(1, least, terms)) ? error : 0;
}
