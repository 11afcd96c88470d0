import type { SdpRequest, SdpResult } from '../backend/sdp.js';
import { type KernelChoice, type Kernels, loadKernels } from '../linalg/index.js';
import type { Formulation } from '../model/formulation.js';
import { InputError } from '../support/errors.js';
import { denseStepCost, normalEquationsCost, splittingStepCost } from './costs.js';
import type { Problem } from './interior-point/problem.js';
import { impossibleRow, isOpenEnded, largestResidual, type MethodRequest, setUp } from './layout.js';
import { solveBySplitting } from './splitting/index.js';

export type SdpMethod = 'auto' | 'interior-point' | 'splitting';

const DEFAULT_TOLERANCE = 1e-7;
/** The interior-point method holds two dense matrices of this order: 1 GB. */
const MAX_INTERIOR_POINT_ROWS = 8000;
/** Past this, its steps are too long for a caller that solves in stretches. */
const MAX_ROWS_IN_STRETCHES = 3500;
/** The kernels' memory, 2 GB, holds the work space of this order. */
const MAX_ORDER = 6000;
/** A usual number of steps of the interior-point method. */
const INTERIOR_POINT_STEPS = 20;
/** Splitting seldom needs fewer iterations for high accuracy, or for any. */
const FEW_ITERATIONS = { accurate: 600, rough: 150 };
const HIGH_ACCURACY = 1e-6;
/** The runtime takes this long to compile the interior-point method, which rough answers to small problems do not repay. */
const WARM_UP_COST = 1.5e9;
/** A lower iteration limit asks for an early iterate, and only those of splitting are of use. */
const LEAST_USEFUL_LIMIT = 100;

/** Solves with the method asked for, or with the one that suits the problem. */
export async function solveSdp(
  formulation: Formulation,
  request: SdpRequest,
  method: SdpMethod,
  kernelChoice: KernelChoice,
): Promise<SdpResult> {
  refuseOversized(formulation, method);
  const impossible = impossibleRow(formulation);
  if (impossible) return { status: 'infeasible', ray: impossible, iterations: 0 };
  const kernels = await loadKernels(kernelChoice);
  const { tolerance = DEFAULT_TOLERANCE, iterationLimit = Infinity } = request;
  const filled = { ...request, tolerance, iterationLimit };
  if (method === 'interior-point') return interiorPoint(formulation, filled, kernels);
  const maxRows = isOpenEnded(filled) ? MAX_INTERIOR_POINT_ROWS : MAX_ROWS_IN_STRETCHES;
  if (method === 'splitting' || formulation.rows.count > maxRows) return solveBySplitting(formulation, filled, kernels);
  return chooseMethod(formulation, filled, kernels);
}

/**
 * The cost of the interior-point method is predictable, and where it is low, nothing beats it. Otherwise splitting is far
 * faster if it converges, but nothing in the data says whether it will. So it goes first, and hands over once its
 * progress shows that the other method would finish sooner.
 */
async function chooseMethod(formulation: Formulation, request: MethodRequest, kernels: Kernels): Promise<SdpResult> {
  const { run, tolerance, iterationLimit, warmStart } = request;
  const inIterations = (cost: number): number => (INTERIOR_POINT_STEPS * cost) / splittingStepCost(formulation);
  const isAccurate = tolerance < HIGH_ACCURACY;
  const expected = Math.min(FEW_ITERATIONS[isAccurate ? 'accurate' : 'rough'], iterationLimit / 4);
  const few = expected - (isAccurate ? 0 : WARM_UP_COST / splittingStepCost(formulation));
  const mayGoFirst = !warmStart && iterationLimit >= LEAST_USEFUL_LIMIT;
  let rivalCost = inIterations(denseStepCost(formulation));
  let problem: Problem | undefined;
  if (mayGoFirst && inIterations(normalEquationsCost(formulation.rows.count)) < few) {
    const { analyze, stepCost } = await import('./interior-point/index.js');
    const { answer, stop } = await setUp(analyze(formulation), formulation, run);
    if (stop) return { status: stop, iterations: 0 };
    problem = answer;
    rivalCost = inIterations(stepCost(problem));
    if (rivalCost < few) return interiorPoint(formulation, request, kernels, problem);
  }
  const attempt = await solveBySplitting(formulation, { ...request, rivalCost }, kernels);
  if (attempt.status !== 'inaccurate') return attempt;
  const spent = attempt.iterations ?? 0;
  const result = await interiorPoint(
    formulation,
    { ...request, iterationLimit: iterationLimit - spent },
    kernels,
    problem,
  );
  const { status, iterations = 0 } = result;
  const isSettled = status === 'optimal' || status === 'infeasible' || status === 'infeasible-or-unbounded';
  const error = ({ residuals }: SdpResult): number => (residuals ? largestResidual(residuals) : Infinity);
  return {
    ...(!isSettled && error(attempt) < error(result) ? attempt : result),
    status,
    iterations: spent + iterations,
  };
}

async function interiorPoint(
  formulation: Formulation,
  request: MethodRequest,
  kernels: Kernels,
  analyzed?: Problem,
): Promise<SdpResult> {
  const { analyze, solveByInteriorPoint } = await import('./interior-point/index.js');
  if (analyzed) return solveByInteriorPoint(analyzed, request, kernels);
  const { answer, stop } = await setUp(analyze(formulation), formulation, request.run);
  return stop ? { status: stop, iterations: 0 } : solveByInteriorPoint(answer, request, kernels);
}

function refuseOversized({ rows, matrices }: Formulation, method: SdpMethod): void {
  const large = matrices.find(({ order }) => order > MAX_ORDER);
  if (large)
    throw new InputError(`a matrix of order ${large.order} is past the built-in solver's limit of ${MAX_ORDER}`);
  if (method === 'interior-point' && rows.count > MAX_INTERIOR_POINT_ROWS) {
    throw new InputError(
      `${rows.count} rows are past the interior-point method's limit of ${MAX_INTERIOR_POINT_ROWS}; use splitting`,
    );
  }
}
