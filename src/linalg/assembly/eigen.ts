import { columnAt } from './inverse-iteration';
import { get, PANEL, put } from './lanes';
import { findValues, findVectors, matrix, panels, prepare, reduce, stride, values } from './spectrum';

/** Loads and reduces a full matrix divided by its largest entry, which is returned. */
function reduceScaled(order: i32, source: i32): f64 {
  prepare<f64>(order);
  let largest: f64 = 0;
  for (let i = 0; i < order; i++) {
    for (let j = 0; j <= i; j++) {
      const size = abs(get<f64>(source, i * order + j));
      if (size > largest || !(size >= 0)) largest = size;
    }
  }
  const factor = largest === 0 ? 0 : 1 / largest;
  for (let i = 0; i < order; i++) {
    for (let j = 0; j <= i; j++) put<f64>(matrix + i * stride, j, get<f64>(source, i * order + j) * factor);
  }
  reduce<f64>(order);
  return largest;
}

export function smallestEigenvalue(order: i32, source: i32): f64 {
  const scale = reduceScaled(order, source);
  findValues<f64>(order, 0, 1, 0);
  return scale * get<f64>(values, 0);
}

/** Overwrites a matrix with its eigenvectors, as rows, and writes the eigenvalues after them. */
export function eigen(order: i32, source: i32): bool {
  const scale = reduceScaled(order, source);
  findValues<f64>(order, 0, order, 0);
  if (!findVectors<f64>(order, order)) return false;
  for (let k = 0; k < order; k++) {
    const column = columnAt<f64>(order, panels, k);
    for (let i = 0; i < order; i++) put<f64>(source, k * order + i, load<f64>(column + i * PANEL));
    put<f64>(source, order * order + k, scale * get<f64>(values, k));
  }
  return true;
}
