// Models whose solutions are rays, for an engine that gave none that passes. An optimal ray lies on the boundary of its
// cones, where a first-order method's error may put it outside; a `margin` keeps it that far inside, if there is room.
import type { SdpResult } from '../../backend/sdp.js';
import {
  diagonalColumns,
  type Formulation,
  packRows,
  type SparseRow,
  traceAtMost,
  withColumns,
  withRows,
} from '../../model/formulation.js';
import { scalarColumns } from '../../sdp/layout.js';
import { recessionCone } from './rays.js';

type Solve = (formulation: Formulation) => Promise<SdpResult>;

/** Minimises the total violation of the rows. If that is positive, the duals prove that there is no solution. */
export async function seekMultipliers(
  solve: Solve,
  formulation: Formulation,
  margin: number,
): Promise<Float64Array | undefined> {
  const { columns, rows, matrices } = formulation;
  let count = columns.count;
  const elastic = Array.from(rows.lower, (lower, row): SparseRow => {
    const [from, to] = [rows.start[row], rows.start[row + 1]];
    const signs = [...(lower > -Infinity ? [1] : []), ...(rows.upper[row] < Infinity ? [-1] : [])];
    const index = [...rows.index.subarray(from, to), ...signs.map(() => count++)];
    return { index, value: [...rows.value.subarray(from, to), ...signs], lower, upper: rows.upper[row] };
  });
  const extended = (own: Float64Array, added: number): Float64Array => {
    const values = new Float64Array(count).fill(added);
    values.set(own);
    return values;
  };
  const { duals } = await solve({
    sense: 'minimize',
    offset: 0,
    columns: {
      count,
      cost: extended(identity(formulation, -margin), 1),
      lower: extended(columns.lower, 0),
      upper: extended(columns.upper, Infinity),
      integer: new Uint8Array(count),
    },
    rows: packRows(elastic),
    matrices,
  });
  return duals;
}

/** Optimises over the directions of bounded length in which the solutions go on for ever. */
export async function seekDirection(
  solve: Solve,
  formulation: Formulation,
  margin: number,
): Promise<Float64Array | undefined> {
  const cone = recessionCone(formulation);
  const [lower, upper] = [cone.columns.lower.slice(), cone.columns.upper.slice()];
  for (const column of scalarColumns(formulation)) {
    lower[column] = Math.max(lower[column], -1);
    upper[column] = Math.min(upper[column], 1);
  }
  // The engine finds the direction less `inside`.
  const inside = identity(formulation, margin);
  const { start, index, value } = cone.rows;
  const moved = (side: number, row: number): number =>
    value
      .subarray(start[row], start[row + 1])
      .reduce((rest, each, term) => rest - each * inside[index[start[row] + term]], side);
  const rows = { ...cone.rows, lower: cone.rows.lower.map(moved), upper: cone.rows.upper.map(moved) };
  const traces = formulation.matrices.map((block) => traceAtMost(block, block.order));
  const { values } = await solve(withRows(withColumns({ ...cone, rows }, { lower, upper }), traces));
  return values?.map((each, column) => each + inside[column]);
}

/** By column: a multiple of the identity in each matrix, and 0 elsewhere. */
function identity({ columns, matrices }: Formulation, multiple: number): Float64Array {
  const entries = new Float64Array(columns.count);
  for (const column of matrices.flatMap(diagonalColumns)) entries[column] = multiple;
  return entries;
}
