// Symmetric matrices are kept as their lower triangle, row by row: the column order of a formulation.

export function packedSize(order: number): number {
  return (order * (order + 1)) / 2;
}

/** The position of entries (i, j) and (j, i). */
export function entry(i: number, j: number): number {
  return i >= j ? ((i * (i + 1)) >> 1) + j : ((j * (j + 1)) >> 1) + i;
}

/** The row and column at a position, with row >= column. */
export function indicesOf(position: number): [number, number] {
  const row = Math.floor((Math.sqrt(8 * position + 1) - 1) / 2);
  return [row, position - packedSize(row)];
}

/** The leading submatrix of the given order, dense. */
export function unpack(packed: Float64Array, order: number): Float64Array {
  const dense = new Float64Array(order * order);
  for (let i = 0, position = 0; i < order; i++) {
    for (let j = 0; j <= i; j++, position++) {
      dense[i * order + j] = packed[position];
      dense[j * order + i] = packed[position];
    }
  }
  return dense;
}
