// An SDP engine's statuses come from tolerances and ratio tests, which models with large solutions fail. So its
// `infeasible` and `unbounded` count only with a ray, and its bound is what its duals prove.
import type { Backend } from '../../backend/backend.js';
import type { SdpRequest, SdpResult } from '../../backend/sdp.js';
import { loadKernels } from '../../linalg/index.js';
import type { Formulation } from '../../model/formulation.js';
import { Run } from '../../support/run.js';
import { completeUnlessStopped } from '../../support/sliced.js';
import { impliedRanges } from '../implied-ranges.js';
import { dualBound } from './dual-bound.js';
import { seekDirection, seekMultipliers } from './ray-models.js';
import { improvingRay, infeasibilityRay } from './rays.js';

type SolveSdp = NonNullable<Backend['solveSdp']>;

/** An engine that stalls may have no solution to find. Up to this many columns and non-zeros, it is worth asking. */
const SMALL_MODEL = 5000;
/** How far inside its cones a ray is sought, in turn. */
const MARGINS = [0, 1e-3];
/** How long the proof of an optimum may go on after a limit. */
const GRACE_SECONDS = 0.2;

export function checkingSdps(backend: Backend): Backend {
  const { solveSdp } = backend;
  return { ...backend, solveSdp: solveSdp && ((formulation, request) => solveChecked(solveSdp, formulation, request)) };
}

async function solveChecked(solveSdp: SolveSdp, formulation: Formulation, request: SdpRequest): Promise<SdpResult> {
  const { columns, rows } = formulation;
  const { run } = request;
  const result = await solveSdp(formulation, request);
  const { status, values, duals, ray } = result;
  const hasPoint = values?.length === columns.count && duals?.length === rows.count;
  // A bound takes an eigenvalue, for which a stopped solve has no time, and the size of a solution, which it lacks.
  const unproven = hasPoint ? { ...result, bound: undefined } : result;
  if (status.endsWith('limit') || status === 'interrupted') return unproven;

  const kernels = await loadKernels();
  const ranges = impliedRanges(formulation);
  if (status === 'optimal') {
    if (!hasPoint) return result;
    const proving = dualBound(formulation, ranges, values, duals, kernels);
    const { answer: bound, stop } = await completeUnlessStopped(proving, run, GRACE_SECONDS);
    if (stop) return { ...unproven, status: stop };
    return Number.isFinite(bound) ? { ...result, bound } : { ...unproven, status: 'inaccurate' };
  }
  const ask = (model: Formulation): Promise<SdpResult> => solveSdp(model, { run: new Run(run.nested()) });
  const isSuspect = status === 'inaccurate' && columns.count + rows.index.length <= SMALL_MODEL;
  const findsRay = async (
    given: Float64Array | undefined,
    seek: typeof seekDirection,
    isRay: (ray: Float64Array) => boolean,
  ): Promise<boolean> => {
    if (given && isRay(given)) return true;
    for (const margin of isSuspect ? [0] : MARGINS) {
      const found = run.stopReason() ? undefined : await seek(ask, formulation, margin);
      if (found && isRay(found)) return true;
    }
    return false;
  };
  const separates = (multipliers: Float64Array): boolean =>
    infeasibilityRay(formulation, ranges, multipliers, kernels) !== undefined;
  if ((status === 'infeasible' || isSuspect) && (await findsRay(ray ?? duals, seekMultipliers, separates))) {
    return { status: 'infeasible' };
  }
  const improves = (direction: Float64Array): boolean => improvingRay(formulation, direction, kernels) !== undefined;
  if ((status.endsWith('unbounded') || isSuspect) && (await findsRay(ray ?? values, seekDirection, improves))) {
    return { status: 'infeasible-or-unbounded' };
  }
  return status === 'inaccurate' ? unproven : { status: run.stopReason() ?? 'inaccurate' };
}
