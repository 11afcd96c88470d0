import type { Rows, SparseRow } from '../model/formulation.js';

/** The inverse of `packRows`. */
export function unpackRows({ count, start, index, value, lower, upper }: Rows): SparseRow[] {
  return Array.from({ length: count }, (_, row) => {
    const [columns, factors]: number[][] = [[], []];
    for (let term = start[row]; term < start[row + 1]; term++) {
      columns.push(index[term]);
      factors.push(value[term]);
    }
    return { index: columns, value: factors, lower: lower[row], upper: upper[row] };
  });
}
