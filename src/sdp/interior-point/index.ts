import type { EngineStatus } from '../../backend/backend.js';
import type { SdpResult } from '../../backend/sdp.js';
import type { Kernels } from '../../linalg/kernels.js';
import type { Formulation } from '../../model/formulation.js';
import type { MethodRequest } from '../layout.js';
import { Path } from './path.js';
import { StandardForm } from './standard-form.js';

/** Iterations without a better point after which the method has stalled. */
const PATIENCE = 30;
/** One more digit costs about one iteration, so the method goes past the tolerance where it can. */
const MARGIN = 0.1;

/** A primal-dual interior-point method. Short of the tolerance, it returns its most accurate iterate. */
export async function solveByInteriorPoint(
  formulation: Formulation,
  { run, tolerance, iterationLimit }: MethodRequest,
  kernels: Kernels,
): Promise<SdpResult> {
  const form = new StandardForm(formulation);
  const path = new Path(form, kernels);
  const best = { x: path.vectors.x.slice(), y: path.y.slice(), error: Infinity, iteration: 0 };
  for (let iterations = 0; ; iterations++) {
    const error = path.error();
    if (error < best.error) {
      best.x.set(path.vectors.x);
      best.y.set(path.y);
      best.error = error;
      best.iteration = iterations;
    }
    const certificate = path.certificate();
    if (certificate) return { status: certificate, iterations };
    let status: EngineStatus | undefined = error <= MARGIN * tolerance ? 'optimal' : await run.checkpoint();
    if (!status && iterations >= iterationLimit) status = 'iteration-limit';
    const patience = best.error <= tolerance ? 1 : PATIENCE;
    if (!status && (iterations > best.iteration + patience || !path.step())) {
      status = best.error <= tolerance ? 'optimal' : 'inaccurate';
    }
    if (status) return { status, ...form.restore(best.x, best.y), iterations };
  }
}
