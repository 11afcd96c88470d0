import type { CompactGraph } from '../graph/compact-graph.js';
import { packRows, type Rows, type SparseRow } from '../model/formulation.js';
import { InputError } from '../support/errors.js';
import { entry, packedSize } from './packed.js';

/** The most vertices that a relaxation may have: one eigendecomposition then takes seconds. */
export const MAX_SDP_ORDER = 2000;

/**
 * A basic SDP: maximise `offset + cost . Y` over positive semidefinite Y that meet `equations`.
 * Y starts with X, which has a row per vertex. Stable set and colouring add a last row, the border, ending in the corner.
 */
export interface Relaxation {
  readonly problem: 'stable-set' | 'max-cut' | 'color';
  readonly vertexCount: number;
  /** Rows of Y. */
  readonly order: number;
  /** -1 when the problem minimises, so that the objective here is its negative. */
  readonly sign: 1 | -1;
  readonly cost: Float64Array;
  readonly offset: number;
  /** Each starts with coefficient 1 on an entry that no other one uses. */
  readonly equations: Rows;
  /** By entry: the value that an equation fixes, or NaN. */
  readonly fixed: Float64Array;
  /** By row: an indefinite slack matrix is repaired with a multiple of `diag(scale)^2`. */
  readonly scale: Float64Array;
  /** A typical weight; thresholds on multipliers are relative to it. */
  readonly unit: number;
  /** Multipliers of the equations whose slack matrix is positive semidefinite by construction. */
  trivialDuals(): Float64Array;
  /**
   * Raises `duals` so that, once all multipliers are multiplied by the returned factor, the slack matrix is that factor
   * times the old one plus `shift * diag(scale)^2`. Only a positive factor is of use.
   */
  absorbShift(duals: Float64Array, shift: number): number;
  /** Visits the solutions on a small graph, given by neighbourhood bit masks, as a label per vertex and the corner. */
  forEachSolution(neighborhoods: readonly number[], visit: (labels: readonly number[], corner: number) => void): void;
  /** The entry of X between vertices with these labels. */
  product(a: number, b: number): number;
}

export function checkOrder(vertexCount: number): void {
  if (vertexCount <= MAX_SDP_ORDER) return;
  throw new InputError(`semidefinite bounds take at most ${MAX_SDP_ORDER} vertices; this graph has ${vertexCount}`);
}

export function fixEntry(position: number, value: number): SparseRow {
  return { index: [position], value: [1], lower: value, upper: value };
}

/** The entries of X on the edges. */
export function edgeEntries({ tail, head }: CompactGraph): Int32Array {
  return tail.map((u, edge) => entry(u, head[edge]));
}

/** Some equations, then one that sets each of the `zeros` to 0. Those can be millions, so they get no objects. */
export function packEquations(rows: readonly SparseRow[], zeros: Int32Array = new Int32Array()): Rows {
  const head = packRows(rows);
  const count = head.count + zeros.length;
  const start = new Int32Array(count + 1);
  const index = new Int32Array(head.index.length + zeros.length);
  const value = new Float64Array(index.length).fill(1);
  const sides = new Float64Array(count);
  start.set(head.start);
  for (let row = head.count; row < count; row++) start[row + 1] = start[row] + 1;
  index.set(head.index);
  index.set(zeros, head.index.length);
  value.set(head.value);
  sides.set(head.upper);
  return { count, start, index, value, lower: sides, upper: sides };
}

/** The equations, with the entries that they fix. */
export function constrain(order: number, equations: Rows): Pick<Relaxation, 'equations' | 'fixed'> {
  const { count, start, index, upper } = equations;
  const fixed = new Float64Array(packedSize(order)).fill(NaN);
  for (let row = 0; row < count; row++) if (start[row + 1] === start[row] + 1) fixed[index[start[row]]] = upper[row];
  return { equations, fixed };
}

/** The position of the corner of Y. */
export function cornerOf({ order }: Pick<Relaxation, 'order'>): number {
  return packedSize(order) - 1;
}
