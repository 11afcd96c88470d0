// Models whose solutions are rays, for an engine that gave none that passes. An optimal ray lies on the boundary of its
// cones, where a first-order method's error may put it outside; a `margin` keeps it that far inside, if there is room.
import type { SdpResult } from '../../backend/sdp.js';
import {
  type Column,
  diagonalColumns,
  type Formulation,
  packRows,
  type SparseRow,
  traceAtMost,
  unpackRow,
  withColumns,
  withMoreColumns,
  withRows,
} from '../../model/formulation.js';
import { scalarColumns } from '../../sdp/layout.js';
import { recessionCone } from './rays.js';

type Solve = (formulation: Formulation) => Promise<Pick<SdpResult, 'values' | 'duals'>>;

/** Minimises the total violation of the rows. If that is positive, the duals prove that there is no solution. */
export function leastViolation(formulation: Formulation, margin = 0): Formulation {
  const { columns, rows } = formulation;
  const slacks: Column[] = [];
  const elastic = Array.from(rows.lower, (_, position): SparseRow => {
    const row = unpackRow(rows, position);
    const signs = [...(row.lower > -Infinity ? [1] : []), ...(row.upper < Infinity ? [-1] : [])];
    const added = signs.map(
      () => columns.count - 1 + slacks.push({ cost: 1, lower: 0, upper: Infinity, integer: false }),
    );
    return { ...row, index: [...row.index, ...added], value: [...row.value, ...signs] };
  });
  const relaxed = withColumns(formulation, {
    cost: identity(formulation, -margin),
    integer: new Uint8Array(columns.count),
  });
  return { ...withMoreColumns(relaxed, slacks), sense: 'minimize', offset: 0, rows: packRows(elastic) };
}

export async function seekMultipliers(
  solve: Solve,
  formulation: Formulation,
  margin: number,
): Promise<Float64Array | undefined> {
  return (await solve(leastViolation(formulation, margin))).duals;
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
