// The `cutwork/adapter` entry point: everything that an adapter needs.
export type { Columns, Formulation, MatrixBlock, Rows, Sense, SparseRow } from '../model/formulation.js';
export { entryColumn } from '../model/formulation.js';
export type { PluginKind } from '../model/plugin.js';
export type { ProductTerm } from '../model/statement.js';
export { BackendError, InputError } from '../support/errors.js';
export { Run } from '../support/run.js';
export type { Backend, MilpRequest } from './backend.js';
export type { AsyncCallbacks, BoundChange, Callbacks, Child, Cut, NodeState } from './callbacks.js';
export { type Capability, capabilitiesOf, type Support } from './capabilities.js';
export type { EngineResult, EngineStatus } from './engine-result.js';
export type { Basis, IncrementalLp, LpAnswer, LpLimits, LpOptimum, NewColumns } from './incremental-lp.js';
export type { SdpRequest, SdpResult, SdpWarmStart } from './sdp.js';
