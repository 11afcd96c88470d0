import { factorInPlace } from '../../linalg/cholesky.js';
import type { SparseMatrix } from '../../linalg/matrix-operations.js';
import { residentSparse, sparseSize, transposeSparse } from '../../linalg/sparse.js';
import type { Workspace } from '../../linalg/workspace.js';
import type { Sliced } from '../../support/sliced.js';
import { type Block, borderedOrder, factorSize } from './block.js';

/**
 * The sparse Cholesky factor L of a block's dual slack Z. It is kept as the substitutions that apply `L^-1` and `L'^-1`
 * in place, to vectors of the bordered order, so that `B Z^-1 B'` is four sparse passes.
 */
export class SlackFactor {
  private readonly first: number;
  private readonly end: number;
  /** `B'` and `B`, in place. */
  private readonly fold: SparseMatrix;
  private readonly lift: SparseMatrix;
  /** A row of `forward` ends with its diagonal entry, and one of `backward` starts with it. */
  private readonly forward: SparseMatrix;
  private readonly backward: SparseMatrix;

  constructor(
    private readonly block: Block,
    private readonly space: Workspace,
  ) {
    this.first = block.border.count;
    this.end = borderedOrder(block);
    this.lift = residentSparse(space, block.border);
    this.fold = residentSparse(space, transposeSparse(withIdentityBelow(block.border, this.end), this.end));
    const pattern = columnsOfFactor(block);
    this.backward = residentSparse(space, pattern);
    this.forward = residentSparse(space, transposeSparse(pattern, this.end));
  }

  /** The entries that it takes from a workspace. */
  static entriesFor(block: Block): number {
    const order = borderedOrder(block);
    return 2 * sparseSize(order, factorSize(block)) + 2 * sparseSize(order, block.border.index.length + order);
  }

  /** Factors the matrix with the block's part of `z`. False if it is not positive definite. Both others are work space. */
  *factor(z: Float64Array, square: Float64Array, panel: Float64Array): Sliced<boolean> {
    const { block, first, end } = this;
    const tail = first + block.sparseColumns.length;
    this.writeSparsePart(z, square);
    for (let k = 0; k < first; k++) {
      yield;
      this.addRankOne(k, z[block.firstColumn + k], square);
    }
    for (let column = first; column < tail; column++) {
      if (!this.eliminate(column, square)) return false;
      if (column % 16 === 15) yield;
    }
    if (!(yield* factorInPlace(this.space, end, square, panel, tail))) return false;
    this.readForward(square);
    yield;
    this.readBackward(square);
    return true;
  }

  /** Multiplies a panel by `B Z^-1 B'`. If it is zero before entry `from`, which is past the border, it stays so. */
  *solvePanel(panel: Float64Array, from = 0): Sliced {
    const { space, first, end } = this;
    const top = Math.max(first, from);
    if (from < first) space.multiplyPanel(panel, this.fold, panel, first, end);
    space.multiplyPanel(panel, this.forward, panel, top, end);
    yield;
    space.multiplyPanel(panel, this.backward, panel, end - 1, top - 1);
    if (from < first) this.liftPanel(panel);
  }

  /** Derives the border of a panel's vectors from the rest. */
  liftPanel(panel: Float64Array): void {
    this.space.multiplyPanel(panel, this.lift, panel, 0, this.first);
  }

  /** Multiplies a vector past its border by `B L'^-1`. */
  unwhiten(vector: Float64Array): void {
    this.space.multiplyVector(vector, this.backward, vector, this.end - 1, this.first - 1);
    this.space.multiplyVector(vector, this.lift, vector, 0, this.first);
  }

  /** The transpose of `unwhiten`. */
  whiten(vector: Float64Array): void {
    if (this.first > 0) this.space.multiplyVector(vector, this.fold, vector, this.first, this.end);
    this.space.multiplyVector(vector, this.forward, vector, this.first, this.end);
  }

  private writeSparsePart(z: Float64Array, square: Float64Array): void {
    const { end, block } = this;
    const { start, index } = this.forward;
    const { row, column } = block.places;
    for (let i = 0; i < end; i++) for (let at = start[i]; at < start[i + 1]; at++) square[i * end + index[at]] = 0;
    for (let at = 0; at < row.length; at++)
      square[row[at] * end + column[at]] = z[block.firstColumn + at] * (at < end ? 1 : 0.5);
  }

  private addRankOne(k: number, weight: number, square: Float64Array): void {
    const { start, index, value } = this.lift;
    for (let s = start[k]; s < start[k + 1]; s++) {
      const i = index[s];
      const factor = weight * value[s];
      for (let t = start[k]; t < start[k + 1]; t++)
        if (index[t] <= i) square[i * this.end + index[t]] += factor * value[t];
    }
  }

  /** Finishes a sparse column, and takes it off the later ones. */
  private eliminate(column: number, square: Float64Array): boolean {
    const { end } = this;
    const { start, index, value } = this.backward;
    const pivot = Math.sqrt(square[column * end + column]);
    if (!(pivot > 0)) return false;
    square[column * end + column] = pivot;
    for (let s = start[column] + 1; s < start[column + 1]; s++) {
      const row = index[s] * end;
      const entry = square[row + column] / pivot;
      square[row + column] = value[s] = entry;
      for (let t = start[column] + 1; t <= s; t++) square[row + index[t]] -= entry * value[t];
    }
    return true;
  }

  private readForward(square: Float64Array): void {
    const { start, index, value } = this.forward;
    for (let i = this.first; i < this.end; i++) {
      const reciprocal = 1 / square[i * this.end + i];
      for (let at = start[i]; at < start[i + 1]; at++) value[at] = -square[i * this.end + index[at]] * reciprocal;
      value[start[i + 1] - 1] = reciprocal;
    }
  }

  private readBackward(square: Float64Array): void {
    const { start, index, value } = this.backward;
    for (let j = this.first; j < this.end; j++) {
      const reciprocal = 1 / square[j * this.end + j];
      for (let at = start[j]; at < start[j + 1]; at++) value[at] = -square[index[at] * this.end + j] * reciprocal;
      value[start[j]] = reciprocal;
    }
  }
}

/** The pattern of `L'`, after an empty row for each of the border. */
function columnsOfFactor(block: Block): SparseMatrix {
  const first = block.border.count;
  const count = borderedOrder(block);
  const start = new Int32Array(count + 1);
  const index = new Int32Array(factorSize(block));
  for (let j = first, at = 0; j < count; j++) {
    const sparse = block.sparseColumns.at(j - first);
    index[at++] = j;
    if (sparse) for (const i of sparse) index[at++] = first + i;
    else for (let i = j + 1; i < count; i++) index[at++] = i;
    start[j + 1] = at;
  }
  return { count, start, index, value: new Float64Array(index.length) };
}

function withIdentityBelow(top: SparseMatrix, count: number): SparseMatrix {
  const start = new Int32Array(count + 1);
  const index = new Int32Array(top.index.length + count - top.count);
  const value = new Float64Array(index.length).fill(1);
  start.set(top.start);
  index.set(top.index);
  value.set(top.value);
  for (let row = top.count; row < count; row++) {
    index[start[row]] = row;
    start[row + 1] = start[row] + 1;
  }
  return { count, start, index, value };
}
