import { ENGINE, SUMMATION, TOLERANCE } from '../model/feasibility.js';
import type { Formulation } from '../model/formulation.js';

/**
 * Whether a point with exact integers misses a row by more than its continuous terms can excuse. Engines measure on
 * scaled rows, so to them a knapsack with weights near 1e6 holds one unit more than it does.
 */
export function integersBreakRow({ columns, rows }: Formulation, point: Float64Array): boolean {
  for (let row = 0; row < rows.count; row++) {
    let total = 0;
    let excused = 10 * TOLERANCE;
    for (let term = rows.start[row]; term < rows.start[row + 1]; term++) {
      const column = rows.index[term];
      const product = rows.value[term] * point[column];
      total += product;
      excused += Math.abs(product) * (columns.integer[column] ? SUMMATION : ENGINE);
    }
    if (Math.max(rows.lower[row] - total, total - rows.upper[row]) > excused) return true;
  }
  return false;
}
