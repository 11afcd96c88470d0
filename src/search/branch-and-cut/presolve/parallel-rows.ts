// Two rows with the same terms, up to sign, bound one sum, so the tighter side of each kind says all that both do.
import { rowKey } from '../../../model/feasibility.js';
import type { SparseRow } from '../../../model/formulation.js';

/** The rows, with each set of parallel ones merged into its first; the others are left without sides. */
export function mergeParallelRows(rows: readonly SparseRow[]): SparseRow[] {
  const merged = [...rows];
  const firstWith = new Map<string, number>();
  rows.forEach((given, position) => {
    const row = oriented(given);
    const key = rowKey({ index: row.index, value: row.value, lower: 0, upper: 0 });
    const first = firstWith.get(key);
    if (first === undefined) {
      firstWith.set(key, position);
      return;
    }
    const { index, value, lower, upper } = oriented(merged[first]);
    const both = { index, value, lower: Math.max(lower, row.lower), upper: Math.min(upper, row.upper) };
    // Crossed sides are left for the LP to judge, within its tolerance.
    if (both.lower > both.upper) return;
    merged[first] = both;
    merged[position] = { index: [], value: [], lower: -Infinity, upper: Infinity };
  });
  return merged;
}

/** With a positive coefficient on its lowest column. */
function oriented(row: SparseRow): SparseRow {
  const { index, value, lower, upper } = row;
  const lowest = index.reduce((best, column, term) => (column < index[best] ? term : best), 0);
  return value[lowest] < 0 ? { index, value: value.map((factor) => -factor), lower: -upper, upper: -lower } : row;
}
