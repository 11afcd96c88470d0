import type { SparseMatrix } from './matrix-operations.js';
import type { Workspace } from './workspace.js';

/** Collects a sparse matrix row by row. */
export class SparseBuilder {
  private readonly start: number[] = [0];
  private readonly index: number[] = [];
  private readonly value: number[] = [];

  get count(): number {
    return this.start.length - 1;
  }

  add(index: number, value: number): void {
    this.index.push(index);
    this.value.push(value);
  }

  endRow(): void {
    this.start.push(this.index.length);
  }

  finish(): SparseMatrix {
    const { count, start, index, value } = this;
    return { count, start: new Int32Array(start), index: new Int32Array(index), value: new Float64Array(value) };
  }
}

export function identityMatrix(order: number): SparseMatrix {
  const start = new Int32Array(order + 1);
  for (let row = 0; row <= order; row++) start[row] = row;
  return { count: order, start, index: start.subarray(0, order), value: new Float64Array(order).fill(1) };
}

/** The transpose, whose rows come out sorted. */
export function transposeSparse({ count, start, index, value }: SparseMatrix, columnCount: number): SparseMatrix {
  const result = {
    count: columnCount,
    start: new Int32Array(columnCount + 1),
    index: new Int32Array(start[count]),
    value: new Float64Array(start[count]),
  };
  for (let term = 0; term < start[count]; term++) result.start[index[term] + 1]++;
  for (let column = 0; column < columnCount; column++) result.start[column + 1] += result.start[column];
  const next = result.start.slice();
  for (let row = 0; row < count; row++) {
    for (let term = start[row]; term < start[row + 1]; term++) {
      const at = next[index[term]]++;
      result.index[at] = row;
      result.value[at] = value[term];
    }
  }
  return result;
}

/** Entries `from` up or down to `to`, exclusive, of `target = sparse * source`. */
export function multiplySparse(
  target: Float64Array,
  { start, index, value }: SparseMatrix,
  source: Float64Array,
  from: number,
  to: number,
): void {
  for (let row = from, direction = from < to ? 1 : -1; row !== to; row += direction) {
    let sum = 0;
    for (let term = start[row], end = start[row + 1]; term < end; term++) sum += value[term] * source[index[term]];
    target[row] = sum;
  }
}

/** The entries that a sparse matrix takes from a workspace. */
export function sparseSize(rows: number, nonZeros: number): number {
  return rows + 1.5 * nonZeros + 8;
}

/** A copy that the workspace's operations can reach. */
export function residentSparse(space: Workspace, { count, start, index, value }: SparseMatrix): SparseMatrix {
  const copy = space.floats(value.length);
  copy.set(value);
  return { count, start: residentIntegers(space, start), index: residentIntegers(space, index), value: copy };
}

export function residentIntegers(space: Workspace, list: ArrayLike<number>): Int32Array {
  const copy = space.integers(list.length);
  copy.set(list);
  return copy;
}
