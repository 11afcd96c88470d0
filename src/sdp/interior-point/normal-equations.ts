import { factorInPlace } from '../../linalg/cholesky.js';
import { panelSize, squareSize } from '../../linalg/matrix-operations.js';
import type { Workspace } from '../../linalg/workspace.js';
import { inStretches, type Sliced } from '../../support/sliced.js';

/** Shares of the diagonal to add to it. Dependent rows and the last iterations make the matrix singular. */
const LEAST_RIDGE = 4e-15;
const GREATEST_RIDGE = 1;
/** Refinement has to make up for the ridge, so it grows gently. */
const RIDGE_FACTOR = 3;

/** The Schur complement of the Newton system, in the multipliers. */
export class NormalEquations {
  /** The cones add to its lower triangle. */
  readonly matrix: Float64Array;
  private readonly lower: Float64Array;
  private readonly panel: Float64Array;
  private readonly solution: Float64Array;
  private ridge = LEAST_RIDGE;

  constructor(
    readonly order: number,
    private readonly space: Workspace,
  ) {
    this.matrix = space.floats(squareSize(order));
    this.lower = space.floats(squareSize(order));
    this.panel = space.floats(panelSize(order));
    this.solution = space.floats(order);
  }

  /** The entries that it takes from a workspace. */
  static entriesFor(order: number): number {
    return 2 * squareSize(order) + panelSize(order) + order;
  }

  clear(): Sliced {
    const { order, matrix } = this;
    return inStretches(order, order, (from, to) => {
      for (let i = from; i < to; i++) matrix.fill(0, i * order, i * order + i + 1);
    });
  }

  *factor(): Sliced<boolean> {
    const { order, lower } = this;
    for (
      this.ridge = Math.max(LEAST_RIDGE, this.ridge / RIDGE_FACTOR);
      this.ridge <= GREATEST_RIDGE;
      this.ridge *= RIDGE_FACTOR
    ) {
      yield* inStretches(order, order, (from, to) => this.copyRows(from, to));
      if (yield* factorInPlace(this.space, order, lower, this.panel)) return true;
    }
    return false;
  }

  private copyRows(from: number, to: number): void {
    const { order, matrix, lower } = this;
    for (let i = from; i < to; i++) {
      const diagonal = i * order + i;
      lower.set(matrix.subarray(i * order, diagonal), i * order);
      // A row of fixed columns alone has a zero here.
      lower[diagonal] = Math.abs(matrix[diagonal]) * (1 + this.ridge) || 1;
    }
  }

  solve(vector: Float64Array): void {
    const { space, order, lower, solution } = this;
    solution.set(vector);
    space.solveLower(order, lower, solution);
    space.solveUpper(order, lower, solution);
    vector.set(solution);
  }
}
