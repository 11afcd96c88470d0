import { addRows, clamp, dot } from '../vector.js';
import type { SparseRows, Workspace } from '../workspace.js';
import { plainMatrixOperations } from './matrix-operations.js';

function addRow({ start, index, value }: SparseRows, row: number, factor: number, target: Float64Array): void {
  for (let at = start[row]; at < start[row + 1]; at++) target[index[at]] += factor * value[at];
}

export const plainWorkspace: Workspace = {
  ...plainMatrixOperations,
  floats: (length) => new Float64Array(length),
  integers: (length) => new Int32Array(length),
  singles: (length) => ({ entries: new Float32Array(length), address: 0 }),
  dot,
  combine(target, a, x, b, y, c, z) {
    for (let i = 0; i < target.length; i++) target[i] = a * x[i] + b * y[i] + c * z[i];
  },
  addRows: (rows, target, multipliers) => addRows(target, rows, multipliers, 1),
  sweep(rows, point, multipliers) {
    const { count, start, index, value, lower, upper } = rows;
    let change = 0;
    for (let row = 0; row < count; row++) {
      let released = -multipliers[row];
      for (let at = start[row]; at < start[row + 1]; at++) released += value[at] * point[index[at]];
      const multiplier = clamp(released, lower[row], upper[row]) - released;
      const step = multiplier - multipliers[row];
      if (step === 0) continue;
      multipliers[row] = multiplier;
      change += step * step;
      addRow(rows, row, step, point);
    }
    return change;
  },
  addSingles({ entries: target }, factor, { entries: x }) {
    for (let i = 0; i < target.length; i++) target[i] += factor * x[i];
  },
  peak({ entries: x }, factor, { entries: y }, { entries: barred }, least) {
    let place = -1;
    let height = least;
    for (let i = 0; i < x.length; i++) {
      const value = x[i] + factor * y[i];
      if (!(Math.abs(value) > height && value * barred[i] <= 0)) continue;
      height = Math.abs(value);
      place = i;
    }
    return place;
  },
  release() {},
};
