import type { Sliced } from '../../support/sliced.js';

/** Once every row left has this share of the others as neighbours, dense kernels finish the factor sooner. */
const DENSE_SHARE = 0.35;

/** An order of the rows under which a Cholesky factor stays sparse. */
export interface Elimination {
  /** Each row's turn. */
  readonly position: Int32Array;
  /** For the first turns, the later ones with a non-zero in that column of the factor, rising. The rest is dense. */
  readonly sparseColumns: readonly Int32Array[];
}

/** The non-zeros of a symmetric matrix, as a bit set for each row. */
export class Sparsity {
  private readonly words: number;
  private readonly bits: Int32Array;
  /** Of each set, which includes the row itself. */
  private readonly size: Int32Array;

  constructor(private readonly order: number) {
    this.words = (order + 31) >> 5;
    this.bits = new Int32Array(order * this.words);
    this.size = new Int32Array(order);
    for (let i = 0; i < order; i++) this.join(i, i);
  }

  join(i: number, j: number): void {
    const { bits, words, size } = this;
    if (bits[i * words + (j >> 5)] & (1 << j)) return;
    bits[i * words + (j >> 5)] |= 1 << j;
    bits[j * words + (i >> 5)] |= 1 << i;
    size[i]++;
    if (i !== j) size[j]++;
  }

  /** The minimum degree heuristic. It uses up the pattern. */
  *eliminate(): Sliced<Elimination> {
    const { order, size } = this;
    const position = new Int32Array(order).fill(-1);
    const columns: Int32Array[] = [];
    while (columns.length < order) {
      let pivot = 0;
      for (let row = 1; row < order; row++) if (size[row] < size[pivot]) pivot = row;
      if (size[pivot] > DENSE_SHARE * (order - columns.length)) break;
      const neighbors = this.detach(pivot);
      for (const row of neighbors) this.absorb(row, pivot);
      position[pivot] = columns.push(neighbors) - 1;
      size[pivot] = order + 1;
      yield;
    }
    for (let row = 0, turn = columns.length; row < order; row++) if (position[row] < 0) position[row] = turn++;
    for (const rows of columns) {
      rows.set(rows.map((row) => position[row]).sort());
      yield;
    }
    return { position, sparseColumns: columns };
  }

  /** Takes a row out of its own and its neighbours' sets, and lists them. */
  private detach(pivot: number): Int32Array {
    const { bits, words, size } = this;
    const neighbors = new Int32Array(size[pivot] - 1);
    for (let word = 0, found = 0; word < words; word++) {
      for (let rest = bits[pivot * words + word]; rest !== 0; rest &= rest - 1) {
        const row = 32 * word + 31 - Math.clz32(rest & -rest);
        bits[row * words + (pivot >> 5)] &= ~(1 << pivot);
        size[row]--;
        if (row !== pivot) neighbors[found++] = row;
      }
    }
    return neighbors;
  }

  /** Adds the neighbours of `other` to those of `row`. */
  private absorb(row: number, other: number): void {
    const { bits, words, size } = this;
    for (let word = 0; word < words; word++) {
      for (let fill = bits[other * words + word] & ~bits[row * words + word]; fill !== 0; fill &= fill - 1) size[row]++;
      bits[row * words + word] |= bits[other * words + word];
    }
  }
}
