import type { SparseMatrix } from '../../linalg/matrix-operations.js';
import { sparseSize } from '../../linalg/sparse.js';
import type { Workspace } from '../../linalg/workspace.js';
import { type Block, borderedOrder } from './block.js';

/** The non-zeros in a block's part of a dual vector, as a matrix with both triangles. */
export class SparseSymmetric implements SparseMatrix {
  readonly count: number;
  readonly start: Int32Array;
  readonly index: Int32Array;
  readonly value: Float64Array;
  private readonly next: Int32Array;

  constructor(
    private readonly block: Block,
    space: Workspace,
  ) {
    this.count = borderedOrder(block);
    this.start = space.integers(this.count + 1);
    this.index = space.integers(2 * block.places.row.length);
    this.value = space.floats(2 * block.places.row.length);
    this.next = new Int32Array(this.count);
  }

  /** The entries that it takes from a workspace. */
  static entriesFor(block: Block): number {
    return sparseSize(borderedOrder(block), 2 * block.places.row.length);
  }

  read(vector: Float64Array): void {
    const { count, start, index, value, next } = this;
    const { firstColumn, places } = this.block;
    const { row, column } = places;
    next.fill(1);
    for (let at = count; at < row.length; at++) {
      if (vector[firstColumn + at] === 0) continue;
      next[row[at]]++;
      next[column[at]]++;
    }
    for (let i = 0; i < count; i++) {
      start[i + 1] = start[i] + next[i];
      index[start[i]] = i;
      value[start[i]] = vector[firstColumn + i];
      next[i] = start[i] + 1;
    }
    for (let at = count; at < row.length; at++) {
      const entry = vector[firstColumn + at] / 2;
      if (entry === 0) continue;
      index[next[row[at]]] = column[at];
      value[next[row[at]]++] = entry;
      index[next[column[at]]] = row[at];
      value[next[column[at]]++] = entry;
    }
  }
}
