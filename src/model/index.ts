export type { Assignment, Constraint, LinearForm, Operand, Summand, Variable } from './expression.js';
export { dot, Expression, sum } from './expression.js';
export type { Axis, Family, Key, Keys } from './family.js';
export type { MatrixVariable } from './matrix-variable.js';
export { type Bounds, type FamilyBounds, Model, type Sides } from './model.js';
export type { Outcome, PluginStatistics, Status } from './outcome.js';
export type {
  AsyncPlugin,
  BranchingRule,
  CandidateView,
  CutSeparator,
  Heuristic,
  HeuristicView,
  LazyConstraints,
  NodeView,
  Plugin,
  PluginKind,
  PointView,
  Propagator,
  RelaxationView,
} from './plugin.js';
export type { Conflict, FarkasRay, RankedSolution, Residuals, Result, UnboundedRay } from './result.js';
export type { Row } from './row.js';
