import type { Kernels } from '../../linalg/kernels.js';
import { solveCholesky } from '../../linalg/triangular.js';
import type { Cone } from './cone.js';

/** Shares of the diagonal to add to it. Dependent rows and the last iterations make the matrix singular. */
const LEAST_RIDGE = 1e-15;
const GREATEST_RIDGE = 1;

/** The Schur complement of the Newton system, in the multipliers. */
export class NormalEquations {
  private readonly schur: Float64Array;
  private readonly lower: Float64Array;
  private ridge = LEAST_RIDGE;

  constructor(
    private readonly order: number,
    private readonly kernels: Kernels,
  ) {
    this.schur = new Float64Array(order * order);
    this.lower = new Float64Array(order * order);
  }

  factor(cones: readonly Cone[]): boolean {
    const { order, schur } = this;
    schur.fill(0);
    for (const cone of cones) cone.addToSchur(schur);
    for (this.ridge = Math.max(LEAST_RIDGE, this.ridge / 10); this.ridge <= GREATEST_RIDGE; this.ridge *= 10) {
      // A row of fixed columns alone has a zero here.
      for (let i = 0; i < order; i++) schur[i * order + i] = Math.abs(schur[i * order + i]) * (1 + this.ridge) || 1;
      if (this.kernels.cholesky(order, schur, this.lower)) return true;
    }
    return false;
  }

  solve(vector: Float64Array): void {
    solveCholesky(this.order, this.lower, vector);
  }
}
