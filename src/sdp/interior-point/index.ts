import type { EngineStatus } from '../../backend/engine-result.js';
import type { SdpResult } from '../../backend/sdp.js';
import type { Kernels } from '../../linalg/kernels.js';
import { clamp } from '../../linalg/vector.js';
import type { Workspace } from '../../linalg/workspace.js';
import type { Residuals } from '../../model/result.js';
import { completeUnlessStopped } from '../../support/sliced.js';
import { hasTimeForPoint, largestResidual, MARGIN, type MethodRequest, recede, setUp } from '../layout.js';
import { Path } from './path.js';
import type { Problem } from './problem.js';
import { restoreMultipliers } from './standard-form.js';

export { analyze, stepCost } from './problem.js';

/** Iterations without a better point after which the method has stalled. */
const PATIENCE = 30;
/** Further from the optimum, the relative gap rises and falls with the objective, and is no measure of progress. */
const FAR = 0.1;

/** A primal-dual interior-point method. Short of the tolerance, it returns its most accurate iterate. */
export async function solveByInteriorPoint(
  problem: Problem,
  request: MethodRequest,
  kernels: Kernels,
): Promise<SdpResult> {
  const space = await kernels.workspace(Path.entriesFor(problem));
  try {
    return await new InteriorPoint(problem, request, space).solve();
  } finally {
    space.release();
  }
}

class InteriorPoint {
  private readonly path: Path;
  private best: { x: Float64Array; y: Float64Array; residuals: Residuals } | undefined;
  private iterations = 0;

  constructor(
    private readonly problem: Problem,
    private readonly request: MethodRequest,
    space: Workspace,
  ) {
    this.path = new Path(problem, space);
  }

  async solve(): Promise<SdpResult> {
    const { path } = this;
    const { run, tolerance } = this.request;
    const { stop } = await setUp(path.start(), this.problem.formulation, run);
    if (stop) return { status: stop, iterations: 0 };
    for (let least = Infinity, improvedAt = 0; ; this.iterations++) {
      const residuals = path.residuals();
      const error = this.errorOf(residuals);
      const isBetter = error < least;
      if (isBetter) [least, improvedAt] = [error, this.iterations];
      if (isBetter || (least > FAR && this.isMoreFeasible(residuals))) this.save(residuals);
      const certificate = path.certificate();
      if (certificate) return { status: certificate, ray: this.ray(certificate), iterations: this.iterations };
      const isAccurate = least <= tolerance;
      const isStalled = this.iterations > improvedAt + (isAccurate ? 1 : PATIENCE);
      if (least <= MARGIN * tolerance || isStalled) return this.result(isAccurate ? 'optimal' : 'inaccurate');
      const end = await this.step();
      if (end) return this.result(isAccurate ? 'optimal' : end);
    }
  }

  /** Says why, if it cannot go on. */
  private async step(): Promise<EngineStatus | undefined> {
    const { run, iterationLimit } = this.request;
    const limit = await run.checkpoint();
    if (limit || this.iterations >= iterationLimit) return limit ?? 'iteration-limit';
    const { answer: hasMoved, stop } = await completeUnlessStopped(this.path.step(), run);
    return hasMoved ? undefined : (stop ?? 'inaccurate');
  }

  /**
   * Among the iterates within the tolerance, it prefers those that long rows would also accept unscaled. Such an error is
   * mapped, in order, to the range below the tolerance.
   */
  private errorOf(residuals: Residuals): number {
    const { tolerance } = this.request;
    const error = largestResidual(residuals);
    if (!(error <= tolerance)) return error;
    return 1 / (1 / Math.max(error, this.path.unscaledPrimalResidual()) + 1 / tolerance);
  }

  private isMoreFeasible({ primal, dual }: Residuals): boolean {
    return !!this.best && primal + dual < this.best.residuals.primal + this.best.residuals.dual;
  }

  private save(residuals: Residuals): void {
    const { vectors, y, cones } = this.path;
    for (const cone of cones) cone.save();
    this.best = { x: vectors.x.slice(), y: y.slice(), residuals };
  }

  private result(status: EngineStatus): SdpResult {
    const { best, iterations } = this;
    if (!best) return { status, iterations };
    const { formulation, form } = this.problem;
    if (!hasTimeForPoint(formulation, status)) return { status, residuals: best.residuals, iterations };
    const duals = restoreMultipliers(formulation, form, best.y).map((value) => value / form.objectiveFactor + 0);
    return { status, values: this.values(best.x), duals, residuals: best.residuals, iterations };
  }

  /** The iterate has run so far that it is itself the direction, but for the scalars that a bound holds back. */
  private ray(certificate: 'infeasible' | 'infeasible-or-unbounded'): Float64Array {
    const { formulation, form } = this.problem;
    const { vectors, y, cones } = this.path;
    if (certificate === 'infeasible') return restoreMultipliers(formulation, form, y);
    for (const cone of cones) cone.save();
    const direction = vectors.x.slice();
    for (const { column, lower, upper } of form.scalars) {
      direction[column] = clamp(direction[column], recede(lower), recede(upper));
    }
    return this.values(direction);
  }

  /** By column of the formulation: the scalars of `x`, and the matrices last saved. */
  private values(x: Float64Array): Float64Array {
    const { formulation, form } = this.problem;
    const values = new Float64Array(formulation.columns.count);
    for (const { column, source } of form.scalars) if (source !== undefined) values[source] = x[column];
    for (const cone of this.path.cones) cone.restore(values);
    return values;
  }
}
