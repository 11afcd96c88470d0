import type { Rows } from '../model/formulation.js';

/** A simplex basis. Each entry is 0 (at the lower bound), 1 (basic), 2 (at the upper bound) or 3 (free, at zero). */
export interface Basis {
  /** By column. */
  readonly columns: Uint8Array;
  /** By row. */
  readonly rows: Uint8Array;
}

/** The status of a basic column or row in a `Basis`. */
export const BASIC = 1;

/** Columns in compressed form: column c has the non-zeros `start[c]` up to `start[c + 1]`. */
export interface NewColumns {
  /** Number of columns. */
  readonly count: number;
  /** Objective coefficients. */
  readonly cost: Float64Array;
  /** Lower bounds, possibly `-Infinity`. */
  readonly lower: Float64Array;
  /** Upper bounds, possibly `Infinity`. */
  readonly upper: Float64Array;
  /** `count + 1` offsets into `index` and `value`. */
  readonly start: Int32Array;
  /** Rows of the non-zeros. */
  readonly index: Int32Array;
  /** Their coefficients. */
  readonly value: Float64Array;
}

/** Limits on one call of `IncrementalLp.solve`. */
export interface LpLimits {
  /** Seconds. The core calls again after a `limit`, so the engine should resume from where it stopped. */
  readonly seconds: number;
  /** Simplex iterations; a hint for strong branching. */
  readonly iterations?: number;
  /** A hint: once the optimum is proven no better than this, the engine may answer `limit` with `cutOff`. */
  readonly cutoff?: number;
}

/** An optimal LP solution, in the formulation's sense and with its offset. The arrays are the caller's to keep. */
export interface LpOptimum {
  /** Tells the answers apart. */
  readonly status: 'optimal';
  /** The optimal value. */
  readonly objective: number;
  /** By column. */
  readonly values: Float64Array;
  /** By row: the objective's rate of change as the row's active side rises. */
  readonly duals: Float64Array;
  /** By column: its cost less the dual-weighted sum of its entries. */
  readonly reducedCosts: Float64Array;
}

/**
 * The answer to `IncrementalLp.solve`. After a `limit`, `estimate` may give the objective reached, which proves nothing.
 * `cutOff` says that the optimum is proven no better than the `cutoff` given.
 */
export type LpAnswer =
  | LpOptimum
  | { readonly status: 'infeasible' | 'unbounded' | 'infeasible-or-unbounded' }
  | { readonly status: 'limit'; readonly estimate?: number; readonly cutOff?: boolean };

/** An LP that stays loaded between solves. Rows are numbered in order of arrival and close ranks on removal. */
export interface IncrementalLp {
  /** Gives `columns[i]`, listed in rising order, the range `lower[i]` to `upper[i]`. */
  setBounds(columns: readonly number[], lower: readonly number[], upper: readonly number[]): void;
  /** Appends rows. */
  addRows(rows: Rows): void;
  /** Removes rows, listed in rising order. */
  removeRows(rows: readonly number[]): void;
  /** Gives `rows[i]`, listed in rising order, new sides. Optional, like the next two: without, the core loads the LP anew. */
  setSides?(rows: readonly number[], lower: readonly number[], upper: readonly number[]): void;
  /** Gives `columns[i]`, listed in rising order, the cost `costs[i]`. */
  setCosts?(columns: readonly number[], costs: readonly number[]): void;
  /** Appends columns. */
  addColumns?(columns: NewColumns): void;
  /** Optimises, from the last basis if it can. */
  solve(limits: LpLimits): LpAnswer;
  /** The basis after an optimal solve. Optional, together with `setBasis`. */
  getBasis?(): Basis;
  /** A starting basis. It may have too few or too many basic entries; the engine repairs or ignores it then. */
  setBasis?(basis: Basis): void;
  /**
   * After an optimal solve, the row of the basis inverse that belongs to a basic column: weights, by row, under which the
   * rows add up to 1 on that column and to 0 on the other basic ones. `undefined` for a column that is not basic.
   * Optional; Gomory cuts need it. Errors in the weights make a cut weaker, never invalid.
   */
  tableauRow?(column: number): Float64Array | undefined;
  /**
   * After a solve without an optimum, its evidence, as in `EngineResult.ray`: by row if it was `infeasible`, and otherwise by
   * column. Optional; the core checks it, and solves an auxiliary LP if there is none.
   */
  ray?(): Float64Array | undefined;
  /** Simplex iterations of the last solve. Optional; the search divides its effort by them. */
  iterations?(): number;
  /** Frees the LP. Called exactly once, whatever happened. */
  dispose(): void;
}
