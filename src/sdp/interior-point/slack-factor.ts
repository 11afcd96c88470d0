import { factorInPlace } from '../../linalg/cholesky.js';
import type { SparseMatrix } from '../../linalg/matrix-operations.js';
import { residentSparse, sparseSize, transposeSparse } from '../../linalg/sparse.js';
import type { Workspace } from '../../linalg/workspace.js';
import { inStretches, type Sliced } from '../../support/sliced.js';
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
    const triangle = (): SparseMatrix => ({
      count: this.end,
      start: space.integers(this.end + 1),
      index: space.integers(factorSize(block)),
      value: space.floats(factorSize(block)),
    });
    this.backward = triangle();
    this.forward = triangle();
  }

  /** The entries that it takes from a workspace. */
  static entriesFor(block: Block): number {
    const order = borderedOrder(block);
    return 2 * sparseSize(order, factorSize(block)) + 2 * sparseSize(order, block.border.index.length + order);
  }

  /** Lays out the pattern of the factor. Call it first. */
  *start(): Sliced {
    const { first, end, forward, backward } = this;
    yield* this.byRows((from, to) => {
      for (let j = from; j < to; j++) {
        const sparse = this.block.sparseColumns.at(j - first);
        let at = backward.start[j];
        backward.index[at++] = j;
        if (sparse) for (const i of sparse) backward.index[at++] = first + i;
        else for (let i = j + 1; i < end; i++) backward.index[at++] = i;
        backward.start[j + 1] = at;
        while (at > backward.start[j]) forward.start[backward.index[--at] + 1]++;
      }
    });
    for (let i = 0; i < end; i++) forward.start[i + 1] += forward.start[i];
    const next = forward.start.slice();
    yield* this.byRows((from, to) => {
      for (let j = from; j < to; j++) {
        for (let at = backward.start[j]; at < backward.start[j + 1]; at++)
          forward.index[next[backward.index[at]]++] = j;
      }
    });
  }

  /** Factors the matrix with the block's part of `z`. False if it is not positive definite. Both others are work space. */
  *factor(z: Float64Array, square: Float64Array, panel: Float64Array): Sliced<boolean> {
    const { block, first, end } = this;
    const tail = first + block.sparseColumns.length;
    yield* this.byRows((from, to) => this.clear(square, from, to));
    yield* inStretches(block.places.row.length, 1, (from, to) => this.writePlaces(z, square, from, to));
    for (let k = 0; k < first; k++) {
      yield;
      this.addRankOne(k, z[block.firstColumn + k], square);
    }
    for (let column = first; column < tail; column++) {
      if (!this.eliminate(column, square)) return false;
      if (column % 16 === 15) yield;
    }
    if (!(yield* factorInPlace(this.space, end, square, panel, tail))) return false;
    yield* this.byRows((from, to) => this.readForward(square, from, to));
    yield* this.byRows((from, to) => this.readBackward(square, from, to));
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

  /** Loops over the rows past the border. */
  private byRows(loop: (from: number, to: number) => void): Sliced {
    const { first, end } = this;
    return inStretches(end - first, end, (from, to) => loop(first + from, first + to));
  }

  private clear(square: Float64Array, from: number, to: number): void {
    const { start, index } = this.forward;
    for (let i = from; i < to; i++)
      for (let at = start[i]; at < start[i + 1]; at++) square[i * this.end + index[at]] = 0;
  }

  private writePlaces(z: Float64Array, square: Float64Array, from: number, to: number): void {
    const { end, block } = this;
    const { row, column } = block.places;
    for (let at = from; at < to; at++)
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

  private readForward(square: Float64Array, from: number, to: number): void {
    const { start, index, value } = this.forward;
    for (let i = from; i < to; i++) {
      const reciprocal = 1 / square[i * this.end + i];
      for (let at = start[i]; at < start[i + 1]; at++) value[at] = -square[i * this.end + index[at]] * reciprocal;
      value[start[i + 1] - 1] = reciprocal;
    }
  }

  private readBackward(square: Float64Array, from: number, to: number): void {
    const { start, index, value } = this.backward;
    for (let j = from; j < to; j++) {
      const reciprocal = 1 / square[j * this.end + j];
      for (let at = start[j]; at < start[j + 1]; at++) value[at] = -square[index[at] * this.end + j] * reciprocal;
      value[start[j]] = reciprocal;
    }
  }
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
