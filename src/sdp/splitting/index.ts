import type { EngineStatus } from '../../backend/backend.js';
import type { SdpResult } from '../../backend/sdp.js';
import type { Kernels } from '../../linalg/kernels.js';
import type { Formulation } from '../../model/formulation.js';
import type { MethodRequest } from '../layout.js';
import { T } from '../tune.js';
import { Anderson } from './anderson.js';
import { Iterate } from './iterate.js';

const CHECK_INTERVAL = 10;
const ANDERSON_INTERVAL = T('period', 3);
const ANDERSON_MEMORY = T('memory', 8);
/** Below this relative step, the rounding errors of single precision begin to slow the method. */
const SINGLE_PRECISION_LIMIT = T('single', 3e-6);

export async function solveBySplitting(
  formulation: Formulation,
  { run, tolerance, iterationLimit, warmStart }: MethodRequest,
  kernels: Kernels,
): Promise<SdpResult> {
  const iterate = new Iterate(formulation, kernels, warmStart);
  const anderson = new Anderson(iterate.state, ANDERSON_MEMORY);
  let nextAdaptation = warmStart ? T('warmfirst', 30) : 10;
  let sinceRestart = 0;
  for (let iterations = 1; ; iterations++) {
    iterate.project();
    let status: EngineStatus | undefined = run.stopReason();
    if (iterations % CHECK_INTERVAL === 0 || iterations >= iterationLimit) {
      if (iterate.error() <= tolerance) status = 'optimal';
      else if (iterations >= iterationLimit) status = 'iteration-limit';
      else status = await run.checkpoint();
      if (T('log', 0) && iterations % T('log', 0) === 0)
        console.log(iterations, iterate.error(), iterate.stepSize, iterate.relativeStep, iterate.precision);
      if (iterate.relativeStep < SINGLE_PRECISION_LIMIT) iterate.precision = 'double';
    }
    if (status) return { status, ...iterate.solution(), iterations, stepSize: iterate.stepSize };
    if (iterations >= nextAdaptation) {
      nextAdaptation = iterations + Math.max(T('gap', 15), iterations * T('growth', 0.4));
      iterate.adapt();
      anderson.restart();
      sinceRestart = 0;
      continue;
    }
    iterate.advance();
    if (++sinceRestart % ANDERSON_INTERVAL === 0) {
      anderson.extrapolate();
      iterate.refresh();
    }
  }
}
