import { type Kernels, triangleSize } from '../../linalg/kernels.js';
import { invertLower, transpose } from '../../linalg/triangular.js';
import { entryColumn, type MatrixBlock } from '../../model/formulation.js';
import type { BlockRows } from './block-rows.js';
import type { Cone, Vectors } from './cone.js';

/** What an entry off the diagonal is multiplied by when a matrix is read from x or from z. */
const PRIMAL = 1;
const DUAL = 0.5;

/** One semidefinite matrix, with the direction of Helmberg, Kojima and Monteiro: `dX = (mu I - X dZ) Z^-1 - X`. */
export class MatrixCone implements Cone {
  readonly degree: number;
  private readonly end: number;
  private readonly x: Float64Array;
  private readonly zInverse: Float64Array;
  /** The inverses of the Cholesky factors of X and Z. */
  private readonly xWhitener: Float64Array;
  private readonly zWhitener: Float64Array;
  /** `mu I`, less the second-order term. */
  private readonly target: Float64Array;
  private readonly work: Float64Array;
  private readonly other: Float64Array;
  private readonly product: Float64Array;

  constructor(
    private readonly block: MatrixBlock,
    private readonly rows: BlockRows,
    private readonly vectors: Vectors,
    private readonly kernels: Kernels,
    primalSize: number,
    dualSize: number,
  ) {
    const square = (): Float64Array => new Float64Array(block.order ** 2);
    this.degree = block.order;
    this.end = block.firstColumn + triangleSize(block.order);
    this.x = square();
    this.zInverse = square();
    this.xWhitener = square();
    this.zWhitener = square();
    this.target = square();
    this.work = square();
    this.other = square();
    this.product = square();
    for (let i = 0; i < block.order; i++) {
      vectors.x[entryColumn(block, i, i)] = primalSize;
      vectors.z[entryColumn(block, i, i)] = dualSize;
    }
  }

  factor(): boolean {
    const { degree, work, vectors } = this;
    if (!this.whiten(this.unpack(vectors.x, PRIMAL, this.x), this.xWhitener)) return false;
    if (!this.whiten(this.unpack(vectors.z, DUAL, work), this.zWhitener)) return false;
    transpose(degree, this.zWhitener, work);
    this.kernels.multiply(degree, work, this.zWhitener, this.zInverse);
    return true;
  }

  addToSchur(schur: Float64Array): void {
    this.rows.addToSchur(schur, this.x, this.zInverse, this.work, this.product);
  }

  aim(mu: number, correct: boolean): void {
    const { degree, target, vectors } = this;
    if (correct) {
      const negatedDx = this.unpack(vectors.dx, PRIMAL, this.work);
      for (let i = 0; i < negatedDx.length; i++) negatedDx[i] = -negatedDx[i];
      this.kernels.multiply(degree, negatedDx, this.unpack(vectors.dz, DUAL, this.other), target);
    } else target.fill(0);
    for (let i = 0; i < degree; i++) target[i * degree + i] += mu;
  }

  respond(): void {
    const { degree, product, target, work, kernels } = this;
    const { x, dx, dz } = this.vectors;
    kernels.multiply(degree, this.x, this.unpack(dz, DUAL, work), product);
    for (let i = 0; i < product.length; i++) product[i] = target[i] - product[i];
    kernels.multiply(degree, product, this.zInverse, work);
    for (let i = 0, column = this.block.firstColumn; i < degree; i++) {
      for (let j = 0; j <= i; j++, column++) dx[column] = (work[i * degree + j] + work[j * degree + i]) / 2 - x[column];
    }
  }

  primalReach(): number {
    return this.reach(this.xWhitener, this.unpack(this.vectors.dx, PRIMAL, this.work));
  }

  dualReach(): number {
    return this.reach(this.zWhitener, this.unpack(this.vectors.dz, DUAL, this.work));
  }

  complementarity(primalStep: number, dualStep: number): number {
    const { x, z, dx, dz } = this.vectors;
    let total = 0;
    for (let j = this.block.firstColumn; j < this.end; j++)
      total += (x[j] + primalStep * dx[j]) * (z[j] + dualStep * dz[j]);
    return total;
  }

  move(primalStep: number, dualStep: number): void {
    const { x, z, dx, dz } = this.vectors;
    for (let j = this.block.firstColumn; j < this.end; j++) {
      x[j] += primalStep * dx[j];
      z[j] += dualStep * dz[j];
    }
  }

  private whiten(matrix: Float64Array, whitener: Float64Array): boolean {
    if (!this.kernels.cholesky(this.degree, matrix, this.product)) return false;
    invertLower(this.degree, this.product, whitener);
    return true;
  }

  /** Where the point is the identity, the smallest eigenvalue of the direction says how far it can go. */
  private reach(whitener: Float64Array, direction: Float64Array): number {
    const { degree, product, other, kernels } = this;
    kernels.multiply(degree, whitener, direction, product);
    transpose(degree, product, other);
    kernels.multiply(degree, whitener, other, product);
    return 1 / Math.max(0, -kernels.smallestEigenvalue(degree, product));
  }

  private unpack(packed: Float64Array, offDiagonal: number, matrix: Float64Array): Float64Array {
    const { order, firstColumn } = this.block;
    for (let i = 0, column = firstColumn; i < order; i++) {
      for (let j = 0; j < i; j++) matrix[i * order + j] = matrix[j * order + i] = offDiagonal * packed[column++];
      matrix[i * order + i] = packed[column++];
    }
    return matrix;
  }
}
