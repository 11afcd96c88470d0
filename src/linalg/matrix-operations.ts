/** A panel holds this many vectors side by side: entry k of vector j is at `k * PANEL_WIDTH + j`. */
export const PANEL_WIDTH = 16;
/** The columns that one call of `factorColumns` finishes. */
export const CHOLESKY_STEP = 8;

/** Compressed by rows: row r has the non-zeros `start[r]` up to `start[r + 1]`. */
export interface SparseMatrix {
  readonly count: number;
  readonly start: Int32Array;
  readonly index: Int32Array;
  readonly value: Float64Array;
}

/** Places in a square matrix. */
export interface Places {
  readonly row: Int32Array;
  readonly column: Int32Array;
}

/** The entries to allocate for a panel of vectors of this length; the operations may write past their ends. */
export function panelSize(length: number): number {
  return PANEL_WIDTH * (length + 8);
}

/** The entries to allocate for a square matrix; the operations may read, and add zeros, past its end. */
export function squareSize(order: number): number {
  return (order + 1) * order + 8;
}

/**
 * The steps of at most quadratic time from which long products, factorisations and solves are made, so that a caller can
 * pause between them. All arrays come from one workspace. Square matrices are stored by rows.
 */
export interface MatrixOperations {
  /** Vector j of the panel becomes row `first + j` of `weights * matrix`, or zero past the last row. */
  fillPanel(panel: Float64Array, weights: SparseMatrix, first: number, order: number, matrix: Float64Array): void;
  /** Writes vector j of the panel to row `first + j`, if there is one, or adds it to that row. */
  storePanel(panel: Float64Array, first: number, order: number, matrix: Float64Array, adds: boolean): void;
  /**
   * Entries `from` up or down to `to`, exclusive, of each vector of `target = sparse * source`, in that order.
   * In place, this is a substitution that solves a triangular system.
   */
  multiplyPanel(target: Float64Array, sparse: SparseMatrix, source: Float64Array, from: number, to: number): void;
  /** The same for a single vector. */
  multiplyVector(target: Float64Array, sparse: SparseMatrix, source: Float64Array, from: number, to: number): void;
  /** For vectors u and v of two panels: writes or adds the entries of `u v' + v u'` at the first `count` places. */
  pairPanels(
    target: Float64Array,
    places: Places,
    count: number,
    u: Float64Array,
    v: Float64Array,
    adds: boolean,
  ): void;
  /** Adds entry k of vector j, for k below `lengths[j]`, at (`labels[k]`, `owners[j]`) or its mirror image in the lower triangle. */
  scatterPanel(
    panel: Float64Array,
    lengths: Int32Array,
    owners: Int32Array,
    labels: Int32Array,
    order: number,
    matrix: Float64Array,
  ): void;
  /** `target += factor * (matrix + matrix')`. The target must be symmetric. */
  addSymmetrized(order: number, target: Float64Array, factor: number, matrix: Float64Array): void;
  /** The inner product of row i of `left` and row j of `right`. */
  dotRows(order: number, left: Float64Array, i: number, right: Float64Array, j: number): number;
  /** `image = matrix * vector`, of which only the lower triangle is read. */
  multiplySymmetric(order: number, matrix: Float64Array, vector: Float64Array, image: Float64Array): void;
  /**
   * Overwrites the next columns of a lower triangle, from `first` on, with those of its Cholesky factor. The columns
   * before `skipped` are ignored. False when the matrix is not positive definite.
   */
  factorColumns(order: number, matrix: Float64Array, skipped: number, first: number, panel: Float64Array): boolean;
  /** Overwrites `vector` with `L^-1 vector`, for a lower triangle L. */
  solveLower(order: number, lower: Float64Array, vector: Float64Array): void;
  /** Overwrites `vector` with `L'^-1 vector`. */
  solveUpper(order: number, lower: Float64Array, vector: Float64Array): void;
}
