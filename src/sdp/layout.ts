import type { EngineStatus } from '../backend/engine-result.js';
import type { SdpRequest } from '../backend/sdp.js';
import { triangleSize } from '../linalg/kernels.js';
import type { Formulation } from '../model/formulation.js';
import type { Residuals } from '../model/result.js';
import type { Run } from '../support/run.js';
import { type Attempt, complete, completeUnlessStopped, type Sliced } from '../support/sliced.js';

/** One more digit costs little, so the methods aim at this share of the tolerance. */
export const MARGIN = 0.1;
/** In columns and non-zeros. A smaller problem is set up, and projected on the cone, too soon to pause in between. */
const LARGE = 1e5;
/** Copying more columns, those of a matrix of order 3,000, would keep a stopped solve waiting. */
const MAX_COLUMNS_AFTER_STOP = 4.6e6;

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

/** The multipliers that show it, if some row without coefficients asks for a value other than 0. */
export function impossibleRow({ rows }: Formulation): Float64Array | undefined {
  for (let row = 0; row < rows.count; row++) {
    if (rows.lower[row] <= 0 && rows.upper[row] >= 0) continue;
    let at = rows.start[row];
    while (at < rows.start[row + 1] && rows.value[at] === 0) at++;
    if (at === rows.start[row + 1])
      return new Float64Array(rows.count).fill(rows.lower[row] > 0 ? 1 : -1, row, row + 1);
  }
  return undefined;
}

/** What a bound on a column becomes for a direction. */
export function recede(bound: number): number {
  return Number.isFinite(bound) ? 0 : bound;
}

/** A request with its defaults filled in. */
export interface MethodRequest extends SdpRequest {
  readonly tolerance: number;
  readonly iterationLimit: number;
}

/** Whether the caller wants a finished solve, rather than one stretch of many. */
export function isOpenEnded({ warmStart, iterationLimit }: MethodRequest): boolean {
  return !warmStart && iterationLimit === Infinity;
}

/** What the tolerance limits. */
export function largestResidual({ primal, dual, gap }: Residuals): number {
  return Math.max(primal, dual, gap);
}

export function isLarge({ columns, rows }: Formulation): boolean {
  return columns.count + rows.index.length >= LARGE;
}

/** Work during which a method has no point to return. A limit ends it only on a large problem. */
export async function setUp<Answer>(
  work: Sliced<Answer>,
  formulation: Formulation,
  run: Run,
): Promise<Attempt<Answer>> {
  return isLarge(formulation) ? completeUnlessStopped(work, run) : { answer: complete(work) };
}

/** If not, the result has the residuals alone. */
export function hasTimeForPoint({ columns }: Formulation, status: EngineStatus): boolean {
  return columns.count <= MAX_COLUMNS_AFTER_STOP || (status !== 'time-limit' && status !== 'interrupted');
}
