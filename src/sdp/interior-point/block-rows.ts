import { triangleSize } from '../../linalg/kernels.js';
import type { MatrixBlock, Rows } from '../../model/formulation.js';
import type { MatrixPair } from './matrix-pair.js';

/** How many multiplications the kernels make in the time of one in a sparse loop. */
const KERNEL_ADVANTAGE = 6;

/** The terms that the equations have in one matrix, the equations with fewest terms first. */
export class BlockRows {
  private readonly equation: Int32Array;
  private readonly start: Int32Array;
  /** Term t is `value[t]` times entry (`row[t]`, `column[t]`). */
  private readonly row: Int32Array;
  private readonly column: Int32Array;
  private readonly value: Float64Array;

  /** `terms` lists, by equation, the positions in `rows` that fall into the block. */
  constructor(
    private readonly block: MatrixBlock,
    private readonly rows: Rows,
    terms: ReadonlyMap<number, readonly number[]>,
  ) {
    const sorted = [...terms].sort(([, a], [, b]) => a.length - b.length);
    const positions = sorted.flatMap(([, list]) => list);
    const entries = positions.map((at) => rows.index[at] - block.firstColumn);
    this.equation = Int32Array.from(sorted, ([equation]) => equation);
    this.start = new Int32Array(sorted.length + 1);
    for (let i = 0; i < sorted.length; i++) this.start[i + 1] = this.start[i] + sorted[i][1].length;
    this.row = Int32Array.from(entries, (entry) => (Math.sqrt(8 * entry + 1) - 1) / 2);
    this.column = Int32Array.from(entries, (entry, term) => entry - triangleSize(this.row[term]));
    this.value = Float64Array.from(positions, (at) => rows.value[at]);
  }

  /** Adds `<A_i, X A_j Z^-1>` for all pairs of equations. `work` is overwritten. */
  addToSchur(schur: Float64Array, pair: MatrixPair, work: Float64Array): void {
    const { equation, start } = this;
    const denseCost = (2 * this.block.order ** 3) / KERNEL_ADVANTAGE + 4 * this.block.order ** 2;
    for (let i = 0; i < equation.length; i++) {
      const dense = 2 * (start[i + 1] - start[i] - 1) * start[i + 1] > denseCost;
      if (dense) {
        this.scatter(i, work);
        pair.sandwich(work);
      }
      for (let j = 0; j <= i; j++) {
        const at = Math.max(equation[i], equation[j]) * this.rows.count + Math.min(equation[i], equation[j]);
        schur[at] += dense ? this.gather(j, work) : this.termByTerm(i, j, pair.x, pair.zInverse);
      }
    }
  }

  private scatter(i: number, matrix: Float64Array): void {
    const { start, row, column, value } = this;
    const { order } = this.block;
    matrix.fill(0);
    for (let t = start[i]; t < start[i + 1]; t++) {
      matrix[row[t] * order + column[t]] += value[t] / 2;
      matrix[column[t] * order + row[t]] += value[t] / 2;
    }
  }

  private gather(j: number, matrix: Float64Array): number {
    const { start, row, column, value } = this;
    const { order } = this.block;
    let total = 0;
    for (let t = start[j]; t < start[j + 1]; t++) {
      total += value[t] * (matrix[row[t] * order + column[t]] + matrix[column[t] * order + row[t]]);
    }
    return total / 2;
  }

  private termByTerm(i: number, j: number, x: Float64Array, w: Float64Array): number {
    const { start, row, column, value } = this;
    const { order } = this.block;
    let total = 0;
    for (let s = start[i]; s < start[i + 1]; s++) {
      const p = row[s] * order;
      const q = column[s] * order;
      for (let t = start[j]; t < start[j + 1]; t++) {
        const r = row[t];
        const c = column[t];
        total +=
          value[s] * value[t] * (x[p + r] * w[q + c] + x[p + c] * w[q + r] + x[q + r] * w[p + c] + x[q + c] * w[p + r]);
      }
    }
    return total / 4;
  }
}

/** Sorts the terms of the equations into the matrices. */
export function splitByBlock(matrices: readonly MatrixBlock[], rows: Rows, columnCount: number): BlockRows[] {
  const blockOf = new Int32Array(columnCount).fill(-1);
  const terms = matrices.map(({ firstColumn, order }, block) => {
    blockOf.fill(block, firstColumn, firstColumn + triangleSize(order));
    return new Map<number, number[]>();
  });
  for (let row = 0; row < rows.count; row++) {
    for (let at = rows.start[row]; at < rows.start[row + 1]; at++) {
      const block = blockOf[rows.index[at]];
      if (block < 0) continue;
      const list = terms[block].get(row);
      if (list) list.push(at);
      else terms[block].set(row, [at]);
    }
  }
  return matrices.map((matrix, block) => new BlockRows(matrix, rows, terms[block]));
}
