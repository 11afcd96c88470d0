import type { EngineStatus } from '../../backend/engine-result.js';
import type { SdpResult } from '../../backend/sdp.js';
import type { Kernels } from '../../linalg/kernels.js';
import type { Workspace } from '../../linalg/workspace.js';
import type { Formulation } from '../../model/formulation.js';
import { complete, completeUnlessStopped, type Sliced } from '../../support/sliced.js';
import {
  hasTimeForPoint,
  isLarge,
  isOpenEnded,
  largestResidual,
  MARGIN,
  type MethodRequest,
  setUp,
} from '../layout.js';
import { Anderson } from './anderson.js';
import { Iterate } from './iterate.js';
import { Progress } from './progress.js';
import { type Ray, RayDetector } from './rays.js';

const SHORTEST_EPOCH = 13;
/** An epoch's length as a share of the iterations before it. */
const EPOCH_GROWTH = 0.4;
const CHECK_INTERVAL = 5;
/** The error is worth computing once the relative step is within this factor of the tolerance. */
const NEAR_TOLERANCE = 100;
/** Acceleration works on this many steps at a time, which costs less and gains as much. */
const ANDERSON_INTERVAL = 2;
/** Below this relative step, the rounding errors of single precision begin to slow the method. */
const SINGLE_PRECISION_LIMIT = 3e-6;
/** A solve this long may have no solution to find. */
const SUSPICIOUS_ITERATIONS = 200;
/** Plateaus that look hopeless have mostly ended by then. */
const LONGEST_TRIAL = 800;
/** Strengths at which a ray is suspected and believed. */
const LIKELY_RAY = 2;
const PROVEN_RAY = 1e6;
/** Having met the tolerance, an open-ended solve may take this many times its iterations to meet the margin too. */
const POLISHING = 1.5;

export interface SplittingRequest extends MethodRequest {
  /** What another method would cost, in iterations. Splitting ends as `inaccurate` when it expects to need more. */
  readonly rivalCost?: number;
}

/** Douglas-Rachford splitting, also known as ADMM: one projection on the cone in each iteration, and sparse work. */
export async function solveBySplitting(
  formulation: Formulation,
  request: SplittingRequest,
  kernels: Kernels,
): Promise<SdpResult> {
  const space = await kernels.workspace(
    Iterate.entriesFor(formulation) +
      RayDetector.entriesFor(formulation) +
      Anderson.entriesFor(formulation.columns.count + formulation.rows.count),
  );
  try {
    return await new Splitting(formulation, request, kernels, space).solve();
  } finally {
    space.release();
  }
}

/** Runs in ever longer epochs, between which the scaling and the step size adapt. */
class Splitting {
  private readonly iterate: Iterate;
  private readonly anderson: Anderson;
  private readonly progress = new Progress();
  private rays: RayDetector | undefined;
  private isRunningOff = false;
  private iterations = 0;
  /** When the tolerance was first met. */
  private accurateAt = Infinity;
  private certificate: Ray | undefined;

  constructor(
    private readonly formulation: Formulation,
    private readonly request: SplittingRequest,
    private readonly kernels: Kernels,
    space: Workspace,
  ) {
    this.iterate = new Iterate(formulation, kernels, space, request.warmStart);
    this.anderson = new Anderson(this.iterate.state, space);
  }

  async solve(): Promise<SdpResult> {
    const { iterate, formulation } = this;
    const { run } = this.request;
    const { stop: early } = await setUp(this.start(), formulation, run);
    if (early) return { status: early, iterations: 0 };
    this.anderson.restart();
    let status = await this.epoch(SHORTEST_EPOCH);
    let hasReset = false;
    while (!status) {
      // Adapting and accelerating only chase a point that runs off, and spoil its direction. So plain steps start afresh.
      if (!(this.isRunningOff && hasReset)) {
        // A stop in the middle of rescaling leaves the iterate without meaning.
        const before = isLarge(formulation) ? this.result('time-limit') : undefined;
        const { stop } = await setUp(this.isRunningOff ? iterate.reset() : iterate.adapt(), formulation, run);
        if (stop) return { ...before, status: stop };
      }
      hasReset ||= this.isRunningOff;
      this.anderson.restart();
      if (this.iterations >= SUSPICIOUS_ITERATIONS) this.rays ??= new RayDetector(iterate, this.kernels);
      status = (await this.epoch(Math.max(SHORTEST_EPOCH, this.iterations * EPOCH_GROWTH))) ?? (await this.diagnose());
    }
    const { iterations, certificate } = this;
    return certificate ? { status, ray: certificate.ray, iterations } : this.result(status);
  }

  private *start(): Sliced {
    yield* this.iterate.start();
    yield* this.anderson.start();
  }

  private result(status: EngineStatus): SdpResult {
    const { iterate, iterations } = this;
    const point = hasTimeForPoint(this.formulation, status) ? iterate.solution() : undefined;
    return { status, ...point, residuals: iterate.residuals(), iterations, stepSize: iterate.stepSize };
  }

  /** Ends after a projection. */
  private async epoch(length: number): Promise<EngineStatus | undefined> {
    const { iterate } = this;
    const { run, iterationLimit } = this.request;
    const mayPause = isLarge(this.formulation);
    for (let step = 1; ; step++) {
      const interruption = mayPause ? await this.projectUnlessStopped() : complete(iterate.project());
      if (interruption) return interruption;
      const isLast = ++this.iterations >= iterationLimit;
      if ((isLast || this.iterations % CHECK_INTERVAL === 0) && this.hasConverged()) return 'optimal';
      if (isLast) return 'iteration-limit';
      const stop = await run.checkpoint();
      if (stop || step >= length) return stop;
      if (step === length >> 1) this.rays?.mark();
      const accelerates = step % ANDERSON_INTERVAL === 0 && !this.isRunningOff;
      iterate.advance(accelerates);
      if (accelerates) {
        this.anderson.extrapolate();
        iterate.refresh();
      }
    }
  }

  private async projectUnlessStopped(): Promise<EngineStatus | undefined> {
    const { stop } = await completeUnlessStopped(this.iterate.project(), this.request.run);
    if (stop) this.iterate.retreat();
    else this.iterate.keepSlack();
    return stop;
  }

  private hasConverged(): boolean {
    const { iterate } = this;
    const { tolerance } = this.request;
    const step = iterate.relativeStep;
    if (step < SINGLE_PRECISION_LIMIT) iterate.precision = 'double';
    return !(step > NEAR_TOLERANCE * tolerance) && this.isAccurate(largestResidual(iterate.residuals()));
  }

  private isAccurate(error: number): boolean {
    const { request, iterations } = this;
    if (!(error <= request.tolerance)) return false;
    this.accurateAt = Math.min(this.accurateAt, iterations);
    return !isOpenEnded(request) || error <= MARGIN * request.tolerance || iterations >= POLISHING * this.accurateAt;
  }

  private async diagnose(): Promise<EngineStatus | undefined> {
    const { iterations, iterate, progress } = this;
    const { run, tolerance, rivalCost = Infinity } = this.request;
    if (iterations < SUSPICIOUS_ITERATIONS / 4) return undefined;
    const error = largestResidual(iterate.residuals());
    if (error <= tolerance) return this.isAccurate(error) ? 'optimal' : undefined;
    progress.record(iterations, error);
    // On multiple eigenvalues the rounding errors can be larger, and hold the steps above their usual limit.
    if (!progress.hasJustHalved && iterate.relativeStep < 10 * SINGLE_PRECISION_LIMIT) iterate.precision = 'double';
    if (!this.rays) return undefined;
    const { answer: ray, stop } = await completeUnlessStopped(this.rays.examine(), run);
    if (stop) return stop;
    if (ray.strength > PROVEN_RAY) {
      this.certificate = ray;
      return ray.status;
    }
    this.isRunningOff = ray.strength > LIKELY_RAY;
    if (this.isRunningOff || progress.isSlow) iterate.takeCare();
    // Early forecasts are rough, so a costly rival has to wait longer.
    const trialShare = isOpenEnded(this.request) ? 1 / 8 : 1 / 4;
    const isBeaten =
      iterations > Math.min(rivalCost * trialShare, LONGEST_TRIAL) && progress.forecast(tolerance) > rivalCost;
    return isBeaten || iterations > 2 * rivalCost || progress.hasStalled ? 'inaccurate' : undefined;
  }
}
