import type { Expression, Variable } from './expression.js';
import type { MatrixVariable } from './matrix-variable.js';
import type { Outcome } from './outcome.js';
import type { Row } from './row.js';

/** How far a point of a semidefinite solve is from optimal. Each is relative, and `tolerance` limits all three. */
export interface Residuals {
  /** The violation of the rows, against the size of their sides. */
  readonly primal: number;
  /** The violation of the dual's equations, against the size of the costs. */
  readonly dual: number;
  /** The duality gap, against the size of the objective. */
  readonly gap: number;
}

/** Rows and bounds that no point meets together, integrality included. */
export interface Conflict {
  /** The names of its rows, indicator constraints and sets. A lazy row appears as its text. */
  readonly rows: readonly string[];
  /** The names of the variables whose bounds belong to it. */
  readonly bounds: readonly string[];
  /** Each of those rows and bounds as mathematics, with only the sides of a bound that matter. */
  readonly constraints: readonly string[];
  /** True when leaving out any one of them makes the rest feasible. False if a limit came before that was shown. */
  readonly irreducible: boolean;
}

/**
 * Proof that an LP has no solution: its rows, added up under multipliers, ask for `violation` more than any point within
 * the bounds gives. As sides and bounds change, `violation` changes at the rates `dual` and `reducedCost`, and the LP
 * stays infeasible for as long as it stays positive.
 */
export interface FarkasRay {
  /** Positive: the sum of each `dual` times its side and each `reducedCost` times its bound. */
  readonly violation: number;
  /** A row's multiplier, of size about 1 at most: positive if it calls on the lower side, negative on the upper. */
  readonly dual: (row: Row) => number;
  /** The negative of a variable's column, weighted by the multipliers: positive if it calls on the lower bound, negative on the upper. */
  readonly reducedCost: (variable: Variable) => number;
}

/** A direction in which every solution of an LP can move for ever, while the objective improves. */
export interface UnboundedRay {
  /** The rate at which a variable or linear expression changes along it. That of a variable is of size about 1 at most. */
  readonly value: (expression: Expression) => number;
}

/** One of the best solutions. */
export interface RankedSolution {
  /** Its value. */
  readonly objective: number;
  /** The scalar variables' values. */
  readonly solution: ReadonlyMap<Variable, number>;
  /** The value of a variable or expression in it. */
  readonly value: (expression: Expression) => number;
}

/** The outcome of solving a model. The functions throw when it does not hold what they ask for. */
export interface Result extends Outcome {
  /** The back ends that really ran, by name, with the number of models that each was given. */
  readonly backendCalls: Readonly<Record<string, number>>;
  /** The values of the option `method` that ran, in the order of their first start; none if no solver was needed. */
  readonly methods: readonly string[];
  /** The scalar variables' values, usable as a `start`; `null` without a solution. */
  readonly solution: ReadonlyMap<Variable, number> | null;
  /** The solution's largest violation of a row or bound, measured after rounding its integers; `null` without one. */
  readonly maxViolation: number | null;
  /** For SDPs, of the engine's last point, even if that is no solution. Absent where the back end reports none. */
  readonly residuals?: Residuals;
  /** The best solutions, best first: as many as `solutionCount` asked for, if there are so many. */
  readonly solutions: readonly RankedSolution[];
  /** With `explain`, why an infeasible model is so; otherwise `null`. */
  readonly conflict: Conflict | null;
  /** For an infeasible LP without plug-ins, a proof that has been checked; otherwise `null`. */
  readonly farkasRay: FarkasRay | null;
  /** For an unbounded LP without plug-ins, a direction that has been checked; otherwise `null`. */
  readonly unboundedRay: UnboundedRay | null;
  /** What `JSON.stringify` writes: the data of this result, with solutions by variable name. */
  readonly toJSON: () => Record<string, unknown>;
  /** Things worth knowing that stopped nothing, such as a start that was not feasible. */
  readonly warnings: readonly string[];
  /** The value of a variable or expression in the solution. */
  readonly value: (expression: Expression) => number;
  /** The value of a matrix variable, by rows. */
  readonly matrix: (matrix: MatrixVariable) => number[][];
  /** The objective's rate of change as the row's active side rises. Continuous models only. */
  readonly dual: (row: Row) => number;
  /** A variable's cost less the dual-weighted sum of its column. Continuous models only. */
  readonly reducedCost: (variable: Variable) => number;
  /** The reduced costs of a matrix variable as a symmetric matrix: PSD when minimising, its negative when maximising. */
  readonly dualMatrix: (matrix: MatrixVariable) => number[][];
}
