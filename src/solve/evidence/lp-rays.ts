// The rays in the result of an LP. They are checked against the stated rows and bounds, so that cuts can be made of them.
import type { EngineResult, EngineStatus } from '../../backend/engine-result.js';
import { plainKernels } from '../../linalg/index.js';
import type { Formulation } from '../../model/formulation.js';
import { Run } from '../../support/run.js';
import type { Attempt } from '../attempt.js';
import { frameFor } from '../scaling/frame.js';
import { Scaling } from '../scaling/scaling.js';
import { type Context, solveStatement } from '../solve-statement.js';
import { RefusedAnswer } from '../verdict.js';
import { seekDirection, seekMultipliers } from './ray-models.js';
import { improvingRay, infeasibilityRay } from './rays.js';

export interface Rays {
  /** By row, for an infeasible LP. */
  readonly multipliers?: Float64Array;
  /** By column, for an unbounded one. */
  readonly direction?: Float64Array;
}

export type RayedAttempt = Attempt & Rays;

/** Holds the ray, mended, if it is evidence for the status. */
export function checkedRays(formulation: Formulation, status: EngineStatus, ray: Float64Array): Rays {
  return status === 'infeasible'
    ? { multipliers: infeasibilityRay(formulation, formulation.columns, ray, plainKernels) }
    : { direction: improvingRay(formulation, ray, plainKernels) };
}

/** Gets the ray from an auxiliary LP, which any back end can solve. That LP weighs all rows and columns alike, so they are scaled first. */
export async function seekRays(
  formulation: Formulation,
  status: 'infeasible' | 'unbounded',
  context: Context,
  run: Run,
): Promise<Rays> {
  const scaling = new Scaling(formulation, frameFor(formulation));
  const plain = { ...context, precision: undefined };
  const solve = async (auxiliary: Formulation): Promise<Pick<EngineResult, 'values' | 'duals'>> => {
    const statement = { formulation: auxiliary, products: [], indicators: [], sets: [] };
    const answer = await solveStatement(statement, plain, new Run(run.nested())).catch((error) => {
      if (!(error instanceof RefusedAnswer)) throw error;
    });
    return { values: answer?.point, duals: answer?.duals };
  };
  const found = await (status === 'infeasible' ? seekMultipliers : seekDirection)(solve, scaling.formulation, 0);
  if (!found) return {};
  const { units } = scaling.frame;
  const ray = status === 'infeasible' ? scaling.dualsInModel(found) : found.map((step, column) => step * units[column]);
  return checkedRays(formulation, status, ray);
}
