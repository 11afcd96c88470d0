import type { SdpRequest, SdpResult } from '../backend/sdp.js';
import { type KernelChoice, type Kernels, loadKernels } from '../linalg/index.js';
import type { Formulation } from '../model/formulation.js';
import { InputError } from '../support/errors.js';
import { hasImpossibleRow, type MethodRequest } from './layout.js';
import { solveBySplitting } from './splitting/index.js';

export type SdpMethod = 'auto' | 'interior-point' | 'splitting';

const DEFAULT_TOLERANCE = 1e-7;
/** The interior-point method holds three dense matrices of this order: 1.5 GB. */
const MAX_INTERIOR_POINT_ROWS = 8000;
/** Past this, one factorisation takes so long that limits and signals would not act in time. */
const MAX_AUTOMATIC_ROWS = 3500;
/** Splitting seldom reaches high accuracy in fewer. */
const CHEAP_ITERATIONS = 2000;
/** The kernels' memory, 2 GB, holds the work space of this order. */
const MAX_ORDER = 6000;

/** Solves with the method asked for, or with the one that suits the problem. */
export async function solveSdp(
  formulation: Formulation,
  request: SdpRequest,
  method: SdpMethod,
  kernelChoice: KernelChoice,
): Promise<SdpResult> {
  refuseOversized(formulation, method);
  if (hasImpossibleRow(formulation)) return { status: 'infeasible', iterations: 0 };
  const kernels = await loadKernels(kernelChoice);
  const { tolerance = DEFAULT_TOLERANCE, iterationLimit = Infinity } = request;
  const filled = { ...request, tolerance, iterationLimit };
  if (method === 'interior-point') return interiorPoint(formulation, filled, kernels);
  const isTooLarge = formulation.rows.count > MAX_AUTOMATIC_ROWS;
  if (method === 'splitting' || isTooLarge) return solveBySplitting(formulation, filled, kernels);
  return splittingThenInteriorPoint(formulation, filled, kernels);
}

/**
 * Splitting is far faster when it converges, but nothing in the data says whether it will. So it goes first, and hands
 * over once its progress shows that the interior-point method would finish sooner.
 */
async function splittingThenInteriorPoint(
  formulation: Formulation,
  request: MethodRequest,
  kernels: Kernels,
): Promise<SdpResult> {
  const rivalCost = equivalentSplittingIterations(formulation);
  // Only splitting can use a warm start, and only its early iterates are worth stopping at.
  const isOpenEnded = !request.warmStart && request.iterationLimit === Infinity;
  if (isOpenEnded && request.tolerance < 1e-6 && rivalCost < CHEAP_ITERATIONS)
    return interiorPoint(formulation, request, kernels);
  const attempt = await solveBySplitting(formulation, { ...request, rivalCost }, kernels);
  if (attempt.status !== 'inaccurate') return attempt;
  const spent = attempt.iterations ?? 0;
  const result = await interiorPoint(
    formulation,
    { ...request, iterationLimit: request.iterationLimit - spent },
    kernels,
  );
  const { status, iterations = 0 } = result;
  const wasCutShort = status === 'time-limit' || status === 'interrupted' || status === 'iteration-limit';
  return { ...(wasCutShort ? attempt : result), status, iterations: spent + iterations };
}

/** The work of an interior-point solve, in iterations of splitting; the factors are measured. */
function equivalentSplittingIterations({ rows, matrices, columns }: Formulation): number {
  const cubes = matrices.reduce((total, { order }) => total + order ** 3, 0);
  const interiorPointStep = rows.count ** 3 / 3 + 50 * rows.count ** 2 + 50 * cubes;
  const splittingStep = 2 * cubes + 400 * columns.count + 100 * rows.index.length;
  return Math.ceil((36 * interiorPointStep) / splittingStep);
}

async function interiorPoint(formulation: Formulation, request: MethodRequest, kernels: Kernels): Promise<SdpResult> {
  const { solveByInteriorPoint } = await import('./interior-point/index.js');
  return solveByInteriorPoint(formulation, request, kernels);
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
