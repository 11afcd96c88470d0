import { type Kernels, triangleSize } from '../../linalg/kernels.js';
import { entryColumn, type MatrixBlock } from '../../model/formulation.js';
import type { BlockRows } from './block-rows.js';
import type { Cone, Vectors } from './cone.js';
import { MatrixPair } from './matrix-pair.js';

/** What an entry off the diagonal is multiplied by when a matrix is read from x or from z. */
const PRIMAL = 1;
const DUAL = 0.5;

/** One semidefinite matrix, with the direction of Helmberg, Kojima and Monteiro: `dX = (mu I - X dZ) Z^-1 - X`. */
export class MatrixCone implements Cone {
  readonly degree: number;
  private readonly end: number;
  private readonly pair: MatrixPair;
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
    this.pair = new MatrixPair(block.order, kernels);
    this.work = square();
    this.other = square();
    this.product = square();
    for (let i = 0; i < block.order; i++) {
      vectors.x[entryColumn(block, i, i)] = primalSize;
      vectors.z[entryColumn(block, i, i)] = dualSize;
    }
  }

  factor(): boolean {
    this.unpack(this.vectors.x, PRIMAL, this.pair.x);
    this.unpack(this.vectors.z, DUAL, this.pair.z);
    return this.pair.factor();
  }

  addToSchur(schur: Float64Array): void {
    this.rows.addToSchur(schur, this.pair, this.work);
  }

  predict(): void {
    const { x, dx } = this.vectors;
    for (let j = this.block.firstColumn; j < this.end; j++) dx[j] = -x[j];
  }

  correct(mu: number): void {
    const { degree, work, product, kernels, vectors } = this;
    kernels.multiply(degree, this.unpack(vectors.dx, PRIMAL, work), this.unpack(vectors.dz, DUAL, this.other), product);
    for (let i = 0; i < degree; i++) product[i * degree + i] -= mu;
    kernels.multiply(degree, product, this.pair.zInverse, work);
    this.predict();
    this.subtractFromDx(work);
  }

  respond(change: Float64Array): void {
    this.pair.sandwich(this.unpack(change, DUAL, this.work));
    this.subtractFromDx(this.work);
  }

  primalReach(): number {
    return this.pair.reach('x', this.unpack(this.vectors.dx, PRIMAL, this.work));
  }

  dualReach(): number {
    return this.pair.reach('z', this.unpack(this.vectors.dz, DUAL, this.work));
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

  /** Subtracts the symmetric part. */
  private subtractFromDx(matrix: Float64Array): void {
    const { order, firstColumn } = this.block;
    const { dx } = this.vectors;
    for (let i = 0, column = firstColumn; i < order; i++) {
      for (let j = 0; j <= i; j++) dx[column++] -= (matrix[i * order + j] + matrix[j * order + i]) / 2;
    }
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
