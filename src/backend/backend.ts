import type { Formulation } from '../model/formulation.js';
import type { PluginKind } from '../model/plugin.js';
import type { ProductTerm } from '../model/statement.js';
import type { Precision } from '../support/precision.js';
import type { Run } from '../support/run.js';
import type { AsyncCallbacks, Callbacks } from './callbacks.js';
import type { EngineResult } from './engine-result.js';
import type { IncrementalLp } from './incremental-lp.js';
import type { SavedSearches } from './saved-searches.js';
import type { SdpRequest, SdpResult } from './sdp.js';

/**
 * A solver behind an adapter. It implements what its engine can honour, at least one of `openLp`, `solveMilp`,
 * `solveWithCallbacks` and `solveSdp`, and the core supplies the rest. The core settles models without columns or with crossed bounds itself.
 * Failures are thrown as `BackendError`.
 */
export interface Backend {
  /** Its name in results. */
  readonly name: string;
  /** The engine's version. Rejects, saying how to install it, when the engine is missing. */
  version(): Promise<string>;
  /** Loads the LP relaxation, ignoring integrality. On it the core runs its own branch-and-cut, with every plug-in. */
  openLp?(formulation: Formulation): Promise<IncrementalLp>;
  /** Solves an LP or MILP in one go. The core adds lazy constraints by solving again. */
  solveMilp?(formulation: Formulation, request: MilpRequest): Promise<EngineResult>;
  /** Solves a MILP and runs plug-ins in the engine's own search. An error thrown by a callback must be rethrown. */
  solveWithCallbacks?(formulation: Formulation, callbacks: Callbacks, request: MilpRequest): Promise<EngineResult>;
  /** The same for async plug-ins, if the engine's search can wait. Without it, they get one of the core's methods. */
  solveWithAsyncCallbacks?(
    formulation: Formulation,
    callbacks: AsyncCallbacks,
    request: MilpRequest,
  ): Promise<EngineResult>;
  /** The kinds that `solveWithCallbacks` runs besides `lazy`, which it must. Default: all. */
  readonly callbackKinds?: readonly PluginKind[];
  /** Solves a continuous model with convex `products` in its objective. Without it, the core solves a series of LPs. */
  solveQp?(formulation: Formulation, products: readonly ProductTerm[], request: MilpRequest): Promise<EngineResult>;
  /** False if the engine gives no duals. Results then hold none, and the conformance kit skips the cases about them. */
  readonly hasDuals?: boolean;
  /** Solves a continuous model with matrix variables. */
  solveSdp?(formulation: Formulation, request: SdpRequest): Promise<SdpResult>;
}

/** What accompanies a formulation to a MILP engine. */
export interface MilpRequest {
  /** Limits, seed, signal and progress listener. */
  readonly run: Run;
  /** A feasible point, by column. */
  readonly start?: Float64Array;
  /**
   * For `solveMilp`, which may ignore it: to be asked about each improving solution. After a `false` the engine should
   * stop soon, with status `interrupted` and a valid bound. What it throws must be rethrown.
   */
  readonly accepts?: (values: Float64Array) => boolean;
  /** For our own searches: that of the formulation's objective without its offset. @internal */
  readonly precision?: Precision;
  /** For our own searches: where they resume from, and are saved. @internal */
  readonly searches?: SavedSearches;
}
