import type { Kernels } from '../../linalg/kernels.js';
import { invertLower, transpose } from '../../linalg/triangular.js';

/** The factors of a primal matrix `X = L L'` and of the inverse of its dual slack, `Z^-1 = R' R`. */
export class MatrixPair {
  /** Write X and Z here before `factor`. */
  readonly x: Float64Array;
  readonly z: Float64Array;
  readonly zInverse: Float64Array;
  private readonly l: Float64Array;
  private readonly lTransposed: Float64Array;
  private readonly lInverse: Float64Array;
  private readonly r: Float64Array;
  private readonly rTransposed: Float64Array;
  private readonly product: Float64Array;

  constructor(
    private readonly order: number,
    private readonly kernels: Kernels,
  ) {
    const square = (): Float64Array => new Float64Array(order * order);
    this.x = square();
    this.z = square();
    this.zInverse = square();
    this.l = square();
    this.lTransposed = square();
    this.lInverse = square();
    this.r = square();
    this.rTransposed = square();
    this.product = square();
  }

  /** False if either matrix is not positive definite. */
  factor(): boolean {
    const { order, kernels, product } = this;
    if (!kernels.cholesky(order, this.x, this.l) || !kernels.cholesky(order, this.z, product)) return false;
    invertLower(order, this.l, this.lInverse);
    invertLower(order, product, this.r);
    transpose(order, this.l, this.lTransposed);
    transpose(order, this.r, this.rTransposed);
    kernels.multiply(order, this.rTransposed, this.r, this.zInverse);
    return true;
  }

  /** Overwrites M with `X M Z^-1`. Going through the factors keeps the small parts that X and Z^-1 would round away. */
  sandwich(matrix: Float64Array): void {
    const { order, kernels, product } = this;
    kernels.multiply(order, this.lTransposed, matrix, product);
    kernels.multiply(order, product, this.rTransposed, matrix);
    kernels.multiply(order, this.l, matrix, product);
    kernels.multiply(order, product, this.r, matrix);
  }

  /** How far X or Z can go along a direction, which is overwritten. */
  reach(side: 'x' | 'z', direction: Float64Array): number {
    const { order, kernels, product } = this;
    // In these coordinates the matrix is the identity.
    const whitener = side === 'x' ? this.lInverse : this.r;
    kernels.multiply(order, whitener, direction, product);
    transpose(order, product, direction);
    kernels.multiply(order, whitener, direction, product);
    return 1 / Math.max(0, -kernels.smallestEigenvalue(order, product));
  }
}
