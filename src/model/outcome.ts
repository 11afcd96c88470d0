import type { StopReason } from '../support/run.js';

/**
 * Why a solve ended. Whether it holds a solution or a bound is a separate matter.
 * `inaccurate`: the back end stalled short of its tolerance. `bounded`: a bound was computed and proves no solution optimal.
 */
export type Status =
  'optimal' | 'infeasible' | 'unbounded' | StopReason | 'gap-limit' | 'iteration-limit' | 'inaccurate' | 'bounded';

/** What one plug-in did during a solve. */
export interface PluginStatistics {
  /** Times it was called. */
  calls: number;
  /** Violated rows, tightened bounds, branchings or feasible solutions that it gave. */
  results: number;
  /** Time spent in it. */
  seconds: number;
  /** True when it was left out: the back end cannot run its kind, or it does not apply to the model. */
  skipped: boolean;
}

/** What every solve reports, of a model or of a graph problem. */
export interface Outcome {
  /** Why the solve ended. */
  readonly status: Status;
  /** Value of the returned solution; `null` without one. */
  readonly objective: number | null;
  /** A valid bound on the optimum; `null` without one. */
  readonly bound: number | null;
  /** Name of a back end that ran, a named one before a default. If none had to run, of the one that was chosen. */
  readonly backend: string;
  /** The back ends that really ran, by name, with the number of models that each was given. */
  readonly backendCalls: Readonly<Record<string, number>>;
  /** Search nodes processed. */
  readonly nodes: number;
  /** Wall-clock time. */
  readonly seconds: number;
  /** Statistics by plug-in name. */
  readonly plugins: Readonly<Record<string, PluginStatistics>>;
}
