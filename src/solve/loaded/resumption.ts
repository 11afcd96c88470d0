// Solves a loaded LP again. Scaling a model takes longer than many a re-solve, so the engine first gets the LP as it
// is stated, and its answer counts only if it passes a check that does not depend on units. Failing that, the solve
// takes the ordinary way with all its safeguards, still from the last basis.
import type { Backend } from '../../backend/backend.js';
import { objectiveAt } from '../../model/formulation.js';
import type { Engine, OpenLp } from '../../search/engine.js';
import { BackendError } from '../../support/errors.js';
import type { Run } from '../../support/run.js';
import { checkedRays, type RayedAttempt } from '../evidence/lp-rays.js';
import { type CheckedOptimum, checkedOptimum } from '../evidence/optimality.js';
import type { Snapshot } from '../result-access.js';
import { isTrivial } from '../safeguards.js';
import { type Context, solveStatement } from '../solve-statement.js';
import { type LpVersion, matchRows } from './changes.js';
import { ResidentLp } from './resident-lp.js';

/** Unscaled data may make the simplex method stall. It has failed after so many iterations for each row and column. */
const ITERATIONS_AS_STATED = 20;
/** Each failure in a row doubles the solves that go straight to scaling, since changing to and fro reloads the LP. */
const MOST_SKIPPED = 32;

export class Resumption {
  private readonly lp: ResidentLp;
  private failures = 0;
  private toSkip = 0;
  private last: { readonly version: LpVersion; readonly optimum: CheckedOptimum } | undefined;

  constructor(openLp: OpenLp) {
    this.lp = new ResidentLp(openLp);
  }

  /** The model must be an LP without plug-ins. `onEngine` is told if the back end has to run. */
  async solve({ statement, rows }: Snapshot, context: Context, run: Run, onEngine: () => void): Promise<RayedAttempt> {
    const version = { formulation: statement.formulation, rowKeys: rows };
    const unmoved = run.stopReason() ? undefined : this.stillOptimal(version);
    if (unmoved) return { ...optimalAt(version, unmoved), nodes: 0 };
    onEngine();
    let asStated: Partial<RayedAttempt> | undefined;
    if (!isTrivial(statement.formulation) && this.toSkip-- <= 0) {
      context.methods.add('engine');
      asStated = await this.solveAsStated(version, context.backend, run).catch(ignoreBackendError);
      const isAnswered = asStated?.status ?? asStated?.direction ?? run.stopReason();
      this.failures = isAnswered ? 0 : this.failures + 1;
      this.toSkip = Math.min(MOST_SKIPPED, 2 ** (this.failures - 1) - 1);
      if (asStated?.status)
        return { objective: null, bound: null, maxViolation: null, nodes: 0, ...asStated, status: asStated.status };
    }
    const backend = { ...context.backend, solveMilp: this.engineFor(rows) };
    const resumed = await solveStatement(statement, { ...context, backend }, run).catch(ignoreBackendError);
    // The back end's own solver has presolve, and other methods to turn to.
    const answer = resumed && resumed.status !== 'inaccurate' ? resumed : await solveStatement(statement, context, run);
    return answer.status === 'unbounded' ? { ...answer, ...asStated } : answer;
  }

  dispose(): void {
    this.last = undefined;
    this.lp.dispose();
  }

  /** What the answer proves. A direction alone settles nothing, since the LP may have no solution. */
  private async solveAsStated(
    version: LpVersion,
    backend: Backend,
    run: Run,
    isFresh = false,
  ): Promise<Partial<RayedAttempt>> {
    const { formulation } = version;
    const mostIterations = ITERATIONS_AS_STATED * (formulation.columns.count + formulation.rows.count);
    const answer = await this.lp.solve(version, run, mostIterations);
    run.onLog?.(
      `cutwork: the loaded LP on ${backend.name} ended with ${answer.status} after ${this.lp.iterations} iterations`,
    );
    if (answer.status === 'limit') return {};
    if (answer.status !== 'optimal') {
      const ray = this.lp.ray();
      const rays = ray && checkedRays(formulation, answer.status, ray);
      return rays?.multipliers ? { ...rays, status: 'infeasible' } : { ...rays };
    }
    const optimum = checkedOptimum(formulation, answer.values, answer.duals);
    // Rounding errors gather in a factorisation that is updated from solve to solve.
    if (!optimum) return !isFresh && this.lp.refactorise() ? this.solveAsStated(version, backend, run, true) : {};
    this.last = { version, optimum };
    return optimalAt(version, optimum);
  }

  /** The last optimum, with zeros for new columns and rows, if the changes have left it optimal. */
  private stillOptimal(version: LpVersion): CheckedOptimum | undefined {
    if (!this.last) return undefined;
    const { columns, rows } = version.formulation;
    const { optimum } = this.last;
    const [point, duals] = [new Float64Array(columns.count), new Float64Array(rows.count)];
    point.set(optimum.point);
    const { kept } = matchRows(this.last.version, version);
    for (let row = 0; row < kept.length; row++) duals[row] = optimum.duals[kept[row]];
    return checkedOptimum(version.formulation, point, duals);
  }

  /** The variants of an LP that a solve makes all have its rows. */
  private engineFor(rowKeys: LpVersion['rowKeys']): Engine {
    return async (formulation, { run }) => {
      const answer = await this.lp.solve({ formulation, rowKeys }, run);
      if (answer.status === 'limit') return { status: run.stopReason() ?? 'inaccurate' };
      const { status } = answer;
      return status === 'optimal' ? { status, values: answer.values, duals: answer.duals } : { status };
    };
  }
}

function optimalAt({ formulation }: LpVersion, optimum: CheckedOptimum): Omit<RayedAttempt, 'nodes'> {
  const objective = objectiveAt(formulation, optimum.point) + 0;
  return { ...optimum, status: 'optimal', objective, bound: objective };
}

function ignoreBackendError(error: unknown): undefined {
  if (!(error instanceof BackendError)) throw error;
}
