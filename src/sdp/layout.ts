import type { SdpRequest } from '../backend/sdp.js';
import { triangleSize } from '../linalg/kernels.js';
import type { Formulation } from '../model/formulation.js';

/** The columns that belong to no matrix. */
export function scalarColumns({ columns, matrices }: Formulation): Int32Array {
  const scalars: number[] = [];
  let column = 0;
  for (const { firstColumn, order } of matrices.toSorted((a, b) => a.firstColumn - b.firstColumn)) {
    while (column < firstColumn) scalars.push(column++);
    column += triangleSize(order);
  }
  while (column < columns.count) scalars.push(column++);
  return Int32Array.from(scalars);
}

/** Whether some row without coefficients asks for a value other than 0. */
export function hasImpossibleRow({ rows }: Formulation): boolean {
  for (let row = 0; row < rows.count; row++) {
    if (rows.lower[row] <= 0 && rows.upper[row] >= 0) continue;
    let at = rows.start[row];
    while (at < rows.start[row + 1] && rows.value[at] === 0) at++;
    if (at === rows.start[row + 1]) return true;
  }
  return false;
}

/** A request with its defaults filled in. */
export interface MethodRequest extends SdpRequest {
  readonly tolerance: number;
  readonly iterationLimit: number;
}
