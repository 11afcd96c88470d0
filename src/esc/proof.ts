// Weak duality: with multipliers y on the equations and m >= 0 on the cuts, every solution Y has
//   objective(Y) <= offset + y . b + m . upper - <Z, Y>,   where Z = A'y + cuts'm - cost is the slack matrix.
// A back end's multipliers leave Z slightly indefinite, so they are repaired before anything is concluded.
import { addRows, addScaled, norm } from '../linalg/vector.js';
import { NO_CUTS, type WeightedCuts } from './cut.js';
import { lowestEigenvalue, type Means } from './lowest-eigenvalue.js';
import type { Relaxation } from './relaxation.js';

/** Multipliers of a relaxation's equations and of some cuts. */
export interface DualPoint extends WeightedCuts {
  readonly duals: Float64Array;
}

/** A dual point whose slack matrix is positive definite. */
export interface Proof extends DualPoint {
  /** An upper bound on the relaxation's objective at every solution, rounding errors included. */
  readonly value: number;
}

/** The slack matrix as coefficients of the entries of Y, so that those off the diagonal count twice. */
export function slackOf({ cost, equations }: Relaxation, point: DualPoint): Float64Array {
  const slack = new Float64Array(cost.length);
  addScaled(slack, -1, cost);
  addRows(slack, equations, point.duals, 1);
  addRows(slack, point.cuts, point.multipliers, 1);
  return slack;
}

/** The bound that needs no solver. */
export function trivialProof(relaxation: Relaxation): Proof {
  const point = { ...NO_CUTS, duals: relaxation.trivialDuals() };
  return repair(relaxation, point, norm(scaledSlack(relaxation, point)), 0);
}

/** Turns any multipliers into a proof. Its value is infinite when they are beyond repair. */
export async function prove(relaxation: Relaxation, given: DualPoint, means: Means): Promise<Proof> {
  const point = { ...given, multipliers: given.multipliers.map(positivePart) };
  const matrix = scaledSlack(relaxation, point);
  const size = norm(matrix);
  if (!Number.isFinite(size)) return { ...point, value: Infinity };
  const { order } = relaxation;
  return repair(relaxation, point, size, order > 0 ? await lowestEigenvalue(order, matrix, means) : 0);
}

const positivePart = (value: number): number => Math.max(0, value);

function times(factor: number, vector: Float64Array): Float64Array {
  const product = new Float64Array(vector.length);
  addScaled(product, factor, vector);
  return product;
}

/** `size` and `lowest` are the norm and the smallest eigenvalue of the scaled slack matrix. */
function repair(relaxation: Relaxation, point: DualPoint, size: number, lowest: number): Proof {
  const { order, unit } = relaxation;
  // The margin covers the error of the eigenvalue, and lets a Cholesky factorisation confirm the result.
  const margin = 16 * (order + 4) * Number.EPSILON * (size + unit);
  const duals = point.duals.slice();
  const factor = relaxation.absorbShift(duals, margin - lowest);
  if (!(factor > 0 && factor < MAX_FACTOR)) return { ...point, value: Infinity };
  const repaired: DualPoint = {
    cuts: point.cuts,
    subgraphs: point.subgraphs,
    duals: times(factor, duals),
    multipliers: times(factor, point.multipliers),
  };
  return { ...repaired, value: paddedValue(relaxation, repaired) };
}

/** Beyond it, the factor's own rounding error could outgrow the margin. */
const MAX_FACTOR = 100;

function scaledSlack(relaxation: Relaxation, point: DualPoint): Float64Array {
  const { order, scale } = relaxation;
  const slack = slackOf(relaxation, point);
  const matrix = new Float64Array(order * order);
  for (let i = 0, position = 0; i < order; i++) {
    for (let j = 0; j <= i; j++, position++) {
      const value = slack[position] / (scale[i] * scale[j] * (i === j ? 1 : 2));
      matrix[i * order + j] = value;
      matrix[j * order + i] = value;
    }
  }
  return matrix;
}

/** More than a certificate's check allows for underflows. */
const UNDERFLOW = 1e-289;

/** The dual objective, plus more than the rounding errors of this computation and of a certificate's check. */
function paddedValue(relaxation: Relaxation, { duals, cuts, multipliers }: DualPoint): number {
  const { equations, cost, fixed, order } = relaxation;
  let value = relaxation.offset;
  let magnitude = relaxation.unit;
  for (let position = 0; position < cost.length; position++) magnitude += 2 * Math.abs(cost[position]);
  for (let row = 0; row < equations.count; row++) {
    value += duals[row] * equations.upper[row];
    // The multipliers of edges stand off the diagonal, which outweighs them.
    if (fixed[equations.index[equations.start[row]]] !== 0) magnitude += 2 * Math.abs(duals[row]);
  }
  for (let row = 0; row < cuts.count; row++) {
    if (multipliers[row] === 0) continue;
    value += multipliers[row] * cuts.upper[row];
    let size = Math.abs(cuts.upper[row]);
    for (let term = cuts.start[row]; term < cuts.start[row + 1]; term++) size += Math.abs(cuts.value[term]);
    magnitude += multipliers[row] * size;
  }
  return value + (order + 16) * (8 * (order + 16) + cuts.count) * Number.EPSILON * magnitude + UNDERFLOW;
}
