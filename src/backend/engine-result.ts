import type { Status } from '../model/outcome.js';

/**
 * Why an engine stopped. The core tells the two cases of `infeasible-or-unbounded` apart, and turns `optimal` into
 * `gap-limit` when the bound shows that a requested gap was used.
 */
export type EngineStatus = Exclude<Status, 'bounded'> | 'infeasible-or-unbounded';

/** An engine's answer, in the formulation's sense and with its offset. The core checks it and computes the objective. */
export interface EngineResult {
  /** Why it stopped. */
  readonly status: EngineStatus;
  /** The best solution, by column. */
  readonly values?: Float64Array;
  /** A valid bound on the optimum. When `optimal` comes without one, the objective is taken. */
  readonly bound?: number;
  /** By row, for continuous models: the objective's rate of change as the row's active side rises. */
  readonly duals?: Float64Array;
  /** Search nodes processed. */
  readonly nodes?: number;
}
