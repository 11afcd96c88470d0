// The dual of the bundle master problem. With weights a on the bundle's points, x(a) their combination, and a point p
// in each term's polytope, it maximises
//   objective(a) + center . (p - x(a)) - |p - x(a)|^2 / (2 proximity),   and the trial point is center + (x(a) - p) / proximity.
// For fixed a the terms separate into projections; for fixed p a small quadratic programme over the simplex is left.
import { climbSimplex } from '../../linalg/simplex.js';
import { addScaled, dot } from '../../linalg/vector.js';
import type { Run } from '../../support/run.js';

/** The function y -> max of y . p over a polytope, whose coordinates are some of the oracle's columns. */
export interface MaxTerm {
  readonly columns: readonly number[];
  maximum(direction: Float64Array): number;
  /** The target minus its projection onto the polytope. */
  residual(target: Float64Array): Float64Array;
}

/** The minorant y -> objective - y . coupled of the oracle's function. */
export interface Minorant {
  readonly objective: number;
  /** The maximiser's entries in the columns of each term in turn. */
  readonly coupled: Float64Array;
}

export interface MasterProblem {
  readonly terms: readonly MaxTerm[];
  readonly minorants: readonly Minorant[];
  readonly center: Float64Array;
  readonly centerValue: number;
  readonly proximity: number;
}

export interface MasterSolution {
  readonly trial: Float64Array;
  /** The model's value at the trial point. */
  readonly predicted: number;
}

const MAX_ROUNDS = 30;
/** The duality gap, as a share of the predicted decrease, that is good enough. */
const RELATIVE_GAP = 0.1;

/** Improves `weights` in place by accelerated alternation. */
export async function solveMaster(problem: MasterProblem, weights: Float64Array, run: Run): Promise<MasterSolution> {
  const { minorants, center, centerValue, proximity } = problem;
  const gram = centeredGram(minorants);
  const ahead = weights.slice();
  for (let round = 1; ; round++) {
    const { trial, maxima } = trialPoint(problem, ahead);
    const heights = Float64Array.from(minorants, ({ objective, coupled }) => objective - dot(trial, coupled));
    const highest = Math.max(...heights);
    const predicted = highest + maxima;
    const before = weights.slice();
    // `heights` is the gradient at `ahead`, which may lie outside the simplex.
    const gradient = heights.map((height, i) => {
      let curvature = 0;
      for (let j = 0; j < weights.length; j++) curvature += gram[i * weights.length + j] * (weights[j] - ahead[j]);
      return height - curvature / proximity;
    });
    climbSimplex(weights, gradient, gram, proximity);
    const gap = highest - dot(heights, weights);
    const isSolved = gap <= RELATIVE_GAP * (centerValue - predicted) || center.length === 0;
    if (isSolved || round === MAX_ROUNDS || (await run.checkpoint())) return { trial, predicted };
    const momentum = (round - 1) / (round + 2);
    for (let j = 0; j < weights.length; j++) ahead[j] = weights[j] + momentum * (weights[j] - before[j]);
  }
}

function trialPoint(problem: MasterProblem, weights: Float64Array): { trial: Float64Array; maxima: number } {
  const { terms, minorants, center, proximity } = problem;
  const trial = center.map((value) => proximity * value);
  for (const [j, { coupled }] of minorants.entries()) addScaled(trial, weights[j], coupled);
  let maxima = 0;
  let at = 0;
  for (const term of terms) {
    const part = trial.subarray(at, at + term.columns.length);
    const residual = term.residual(part);
    for (let axis = 0; axis < part.length; axis++) part[axis] = residual[axis] / proximity;
    maxima += term.maximum(part);
    at += part.length;
  }
  return { trial, maxima };
}

/** Inner products of the differences from the first point: on the simplex they give the same steps, with less cancellation. */
function centeredGram(minorants: readonly Minorant[]): Float64Array {
  const count = minorants.length;
  const differences = minorants.map(({ coupled }) => coupled.map((value, i) => value - minorants[0].coupled[i]));
  const gram = new Float64Array(count * count);
  for (let i = 0; i < count; i++) {
    for (let j = 0; j <= i; j++) {
      gram[i * count + j] = dot(differences[i], differences[j]);
      gram[j * count + i] = gram[i * count + j];
    }
  }
  return gram;
}
