export type { Backend } from './backend/backend.js';
export {
  type Certificate,
  type CertificateInequality,
  type CertificateTerm,
  type Verification,
  type VerifyOptions,
  verifyCertificate,
} from './certificate/index.js';
export type { RelaxationName } from './esc/methods/method.js';
export * from './model/index.js';
export { type ReportOptions, reportHtml } from './output/report/index.js';
export {
  type BoundOptions,
  type BoundProblem,
  type BoundResult,
  bound,
  type SubgraphChoice,
} from './problems/bound/index.js';
export { type ColorModel, type ColorModelOptions, color, colorModel } from './problems/coloring/index.js';
export {
  type ConnectedCutModel,
  type ConnectedCutModelOptions,
  type ConnectedCutOptions,
  type ConnectedCutTechnique,
  connectedCut,
  connectedCutModel,
  type PartitionOptions,
} from './problems/connected-cut/index.js';
export { type MaxCutModel, maxCut, maxCutModel } from './problems/max-cut/index.js';
export type { GraphOptions, GraphResult, LongSearchOptions, Partition, VertexSet } from './problems/problem.js';
export type { SearchOptions } from './problems/search-options.js';
export { load, solve } from './problems/solve-model.js';
export {
  clique,
  cliqueModel,
  stableSet,
  stableSetModel,
  type VertexSetModel,
  vertexCover,
} from './problems/stable-set/index.js';
export type { Queue } from './search/tree/remote.js';
export type { Checkpoint, CheckpointOptions } from './solve/checkpoints.js';
export type { LoadedModel } from './solve/load.js';
export type { SolveMethod } from './solve/method.js';
export type { CommonOptions } from './solve/options.js';
export type { SolveOptions } from './solve/solve.js';
export { BackendError, InputError, PluginError } from './support/errors.js';
export type { Progress, RunOptions, StopReason } from './support/run.js';
