import { columnAt } from './inverse-iteration';
import { get, PANEL, put } from './lanes';
import { ALL, advance, count, FINISHED, matrix, order, panels, prepare, SMALLEST, stride, values } from './spectrum';

let source: i32 = 0;
let withVectors = false;
/** The largest entry, by which the matrix is divided. */
let scale: f64 = 0;

/** Starts on all eigenpairs of a full matrix, or on its smallest eigenvalue. */
export function startEigen(size: i32, address: i32, isAllWanted: bool): void {
  prepare<f64>(size, isAllWanted ? ALL : SMALLEST);
  source = address;
  withVectors = isAllWanted;
  scale = 0;
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      const entry = abs(get<f64>(address, i * size + j));
      if (entry > scale || !(entry >= 0)) scale = entry;
    }
  }
  const factor = scale === 0 ? 0 : 1 / scale;
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) put<f64>(matrix + i * stride, j, get<f64>(address, i * size + j) * factor);
  }
}

/** The last step overwrites the matrix with the eigenvectors, as rows, and writes the eigenvalues after it. */
export function advanceEigen(): i32 {
  const progress = advance<f64>();
  if (progress !== FINISHED) return progress;
  for (let k = 0; k < count; k++) {
    const column = columnAt<f64>(order, panels, k);
    for (let i = 0; withVectors && i < order; i++) put<f64>(source, k * order + i, load<f64>(column + i * PANEL));
    put<f64>(source, order * order + k, scale * get<f64>(values, k));
  }
  return FINISHED;
}
