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
  /**
   * For SDPs, the evidence for a status, which the core checks; without it, the core asks for one in a further solve.
   * With `infeasible`, by row: multipliers, positive on a lower side and negative on an upper one, under which the rows
   * ask for more than any point within the bounds and cones gives. With `unbounded` or `infeasible-or-unbounded`, by
   * column: a direction that leaves no row, bound or cone, and along which the objective improves.
   */
  readonly ray?: Float64Array;
  /** Search nodes processed. */
  readonly nodes?: number;
}
