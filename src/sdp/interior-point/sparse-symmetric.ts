import type { SparseMatrix } from '../../linalg/matrix-operations.js';
import { sparseSize } from '../../linalg/sparse.js';
import type { Workspace } from '../../linalg/workspace.js';
import { type Block, borderedOrder } from './block.js';

/** A block's part of a dual vector, as a sparse matrix with both triangles. */
export class SparseSymmetric implements SparseMatrix {
  readonly count: number;
  readonly start: Int32Array;
  readonly index: Int32Array;
  readonly value: Float64Array;
  /** The column of the standard form for each non-zero. A row starts with its diagonal entry. */
  private readonly source: Int32Array;

  constructor(block: Block, space: Workspace) {
    const { row, column } = block.places;
    const count = borderedOrder(block);
    const start = space.integers(count + 1).fill(1, 1);
    for (let at = count; at < row.length; at++) {
      start[row[at] + 1]++;
      start[column[at] + 1]++;
    }
    for (let i = 0; i < count; i++) start[i + 1] += start[i];
    this.count = count;
    this.start = start;
    this.index = space.integers(start[count]);
    this.value = space.floats(start[count]);
    this.source = new Int32Array(start[count]);
    const next = start.slice();
    for (let at = 0; at < row.length; at++) {
      this.index[next[row[at]]] = column[at];
      this.source[next[row[at]]++] = block.firstColumn + at;
      if (at < count) continue;
      this.index[next[column[at]]] = row[at];
      this.source[next[column[at]]++] = block.firstColumn + at;
    }
  }

  /** The entries that it takes from a workspace. */
  static entriesFor(block: Block): number {
    return sparseSize(borderedOrder(block), 2 * block.places.row.length);
  }

  read(vector: Float64Array): void {
    const { count, start, value, source } = this;
    for (let at = 0; at < value.length; at++) value[at] = vector[source[at]] / 2;
    for (let i = 0; i < count; i++) value[start[i]] *= 2;
  }
}
