// If an equation has one continuous column, and dividing by its coefficient leaves whole numbers, then that column is a
// whole combination of integers in every solution. Cuts and propagation may round it; it is never branched on.
import { TOLERANCE } from '../../../model/feasibility.js';
import type { SparseRow } from '../../../model/formulation.js';
import type { Domain } from '../domain.js';

/** Marks such columns in the domain and rounds their bounds. False if one is left without a value. */
export function markImpliedIntegers(rows: readonly SparseRow[], domain: Domain): boolean {
  const { integer, lower, upper } = domain;
  for (const row of rows) {
    if (row.lower !== row.upper) continue;
    const term = row.index.findIndex((column) => !integer[column]);
    if (term < 0 || term !== row.index.findLastIndex((column) => !integer[column])) continue;
    const isMultiple = (number: number): boolean => Number.isSafeInteger(number / row.value[term]);
    if (!isMultiple(row.upper) || !row.value.every(isMultiple)) continue;
    const column = row.index[term];
    const [least, most] = [Math.ceil(lower[column] - TOLERANCE), Math.floor(upper[column] + TOLERANCE)];
    if (least > most) return false;
    // A bound that is whole only within the tolerance cannot be loosened, and rounding relies on whole bounds.
    if (least < lower[column] || most > upper[column]) continue;
    domain.tighten(column, least, most);
    integer[column] = 1;
  }
  return domain.propagate();
}
