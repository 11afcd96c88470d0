import type { Backend } from '../../backend/backend.js';
import type { SdpRequest, SdpWarmStart } from '../../backend/sdp.js';
import type { Kernels } from '../../linalg/index.js';
import { type Formulation, type SparseRow, withRows } from '../../model/formulation.js';
import { BackendError, InputError } from '../../support/errors.js';
import { Run } from '../../support/run.js';
import { secondsToProve } from '../lowest-eigenvalue.js';
import type { Proof } from '../proof.js';
import type { Relaxation } from '../relaxation.js';
import type { Iterate } from '../state.js';

/** After a limit, only the work of a long solve is worth waiting for a long proof. */
const LONG_PROOF_SECONDS = 0.5;
const LONG_SOLVE_SECONDS = 30;

/** How hard a back end should try. */
export type Effort = Pick<SdpRequest, 'tolerance' | 'iterationLimit'>;

/** What one solve of a programme gave. */
export interface Step {
  readonly proof: Proof;
  /** Solving again, with the same constraints and tolerance, would change little. */
  readonly converged: boolean;
}

/** A basic SDP with a changing set of subgraph constraints, in one of their forms. */
export interface Program {
  /** The last point, with its constraints as cuts; absent before the first solve. */
  readonly iterate: Iterate | undefined;
  /** Nothing when a limit left the back end without a point. */
  solve(effort: Effort): Promise<Step | undefined>;
  /** Drops the constraints whose multipliers, for rows of unit length, are at most the threshold. */
  dropInactive(threshold: number): void;
}

type Answer = SdpWarmStart & Pick<Step, 'converged'>;

/** Any back end, as the programmes use it. */
export class Oracle {
  iterations = 0;
  private readonly solveSdp: NonNullable<Backend['solveSdp']>;

  constructor(
    private readonly backend: Backend,
    readonly run: Run,
    /** For repairing the back end's duals. */
    readonly kernels: Kernels,
  ) {
    if (!backend.solveSdp) throw new InputError(`back end "${backend.name}" cannot solve semidefinite programmes`);
    this.solveSdp = backend.solveSdp.bind(backend);
  }

  /** A large solve pauses before the time limit, so that its point can be made a proof in time. */
  async solve(formulation: Formulation, effort: Effort, warmStart?: SdpWarmStart): Promise<Answer | undefined> {
    const { run } = this;
    const reserve = secondsToProve(formulation.matrices[0].order);
    const within = (timeLimit: number): Promise<Answer | undefined> =>
      this.ask(formulation, { ...effort, run: new Run(run.nested({ timeLimit })), warmStart });
    if (reserve === 0 || run.secondsLeft <= reserve) return within(Infinity);
    return (await within(run.secondsLeft - reserve)) ?? (run.secondsLeft <= reserve ? within(Infinity) : undefined);
  }

  private async ask(formulation: Formulation, request: SdpRequest): Promise<Answer | undefined> {
    const { status, values, duals, stepSize, iterations } = await this.solveSdp(formulation, request);
    this.iterations += iterations ?? 0;
    const isStopped = status === 'time-limit' || status === 'interrupted';
    const converged = !isStopped && status !== 'iteration-limit';
    // The first iteration only takes up the warm start, which has its proof.
    if (isStopped && request.warmStart && iterations !== undefined && iterations <= 1) return undefined;
    const isProofLong = secondsToProve(formulation.matrices[0].order) > LONG_PROOF_SECONDS;
    if (isProofLong && this.run.stopReason() && request.run.seconds < LONG_SOLVE_SECONDS) return undefined;
    if (values?.length === formulation.columns.count && duals?.length === formulation.rows.count) {
      return { values, duals, stepSize, converged };
    }
    if (!converged) return undefined;
    throw new BackendError(`${this.backend.name} ended a solvable relaxation as "${status}", without values and duals`);
  }
}

/** The relaxation with further rows, which may use non-negative columns after those of Y. */
export function formulate(
  relaxation: Pick<Relaxation, 'order' | 'cost' | 'offset' | 'equations'>,
  rows: readonly SparseRow[],
  scalarCount = 0,
): Formulation {
  const count = relaxation.cost.length + scalarCount;
  const cost = new Float64Array(count);
  cost.set(relaxation.cost);
  const columns = {
    count,
    cost,
    lower: new Float64Array(count).fill(-Infinity, 0, relaxation.cost.length),
    upper: new Float64Array(count).fill(Infinity),
    integer: new Uint8Array(count),
  };
  const matrices = [{ order: relaxation.order, firstColumn: 0 }];
  return withRows(
    { sense: 'maximize', offset: relaxation.offset, columns, rows: relaxation.equations, matrices },
    rows,
  );
}

/** The lists one after another, padded with zeros. */
export function joined(length: number, lists: readonly ArrayLike<number>[]): Float64Array {
  const all = new Float64Array(length);
  let at = 0;
  for (const list of lists) {
    all.set(list, at);
    at += list.length;
  }
  return all;
}
