import type { Residuals } from '../model/result.js';
import type { Run } from '../support/run.js';
import type { EngineResult } from './engine-result.js';

/** What accompanies a formulation to an SDP engine. All but `run` are hints that an engine may ignore. */
export interface SdpRequest {
  /** Limits, signal and progress listener. */
  readonly run: Run;
  /** Relative accuracy wanted. Default: the engine's own, about 1e-7. */
  readonly tolerance?: number;
  /** Most iterations to make. */
  readonly iterationLimit?: number;
  /** An approximate solution of a similar problem, by this formulation's columns and rows. */
  readonly warmStart?: SdpWarmStart;
}

/** A point to resume from. */
export interface SdpWarmStart {
  /** By column. */
  readonly values: Float64Array;
  /** By row. */
  readonly duals: Float64Array;
  /** The `stepSize` of the result that the point came from. */
  readonly stepSize?: number;
}

/**
 * An SDP engine's answer. On a limit, `values` and `duals` are its last iterate, feasible or not.
 * Graph bounds never trust `bound`: they repair `duals` into a proof.
 */
export interface SdpResult extends EngineResult {
  /** Iterations made. */
  readonly iterations?: number;
  /** Those of `values` and `duals`, in the engine's own scaling. */
  readonly residuals?: Residuals;
  /** The step size that a first-order method settled on. */
  readonly stepSize?: number;
}
