// An engine's ray is approximate, and the checks are strict. So a ray is mended first: what looks like rounding is
// set to 0, and the linear conditions that it just misses are met by Kaczmarz's projections.
import type { Kernels } from '../../linalg/index.js';
import { clamp, dot } from '../../linalg/vector.js';
import { diagonalColumns, type Formulation, packRows, type Rows, senseSign } from '../../model/formulation.js';
import { scalarColumns } from '../../sdp/layout.js';
import { type Box, provesInfeasible, RAY_ERROR } from './dual-bound.js';
import { isNearlySemidefinite } from './eigenvalues.js';

/** Entries below each of these shares of the largest are taken for 0, in turn. */
const CUT_OFFS = [0, 1e-9, 1e-6, 1e-3];
const SWEEPS = 200;

/** The multipliers, mended and with the right sign, if they prove that there is no solution. */
export function infeasibilityRay(
  formulation: Formulation,
  ranges: Box,
  ray: Float64Array,
  kernels: Kernels,
): Float64Array | undefined {
  const { rows } = formulation;
  if (ray.length !== rows.count) return undefined;
  const proves = (multipliers: Float64Array): boolean => provesInfeasible(formulation, ranges, multipliers, kernels);
  const usable = (sign: number): Float64Array =>
    ray.map((value, row) => (Number.isFinite((sign * value > 0 ? rows.lower : rows.upper)[row]) ? sign * value : 0));
  const mendedFor = (conditions: Rows): Float64Array | undefined =>
    firstMended(usable(1), conditions, proves) ?? firstMended(usable(-1), conditions, proves);
  // A simplex method's ray seldom needs the conditions, which take longer to set up than its solve did.
  return (
    (formulation.matrices.length === 0 ? mendedFor(packRows([])) : undefined) ??
    mendedFor(unboundedColumns(formulation, ranges))
  );
}

/** The direction, mended, if the objective improves along it and it leaves no row, bound or cone. */
export function improvingRay(formulation: Formulation, ray: Float64Array, kernels: Kernels): Float64Array | undefined {
  const { columns, rows, matrices } = recessionCone(formulation);
  if (ray.length !== columns.count) return undefined;
  const inBounds = ray.map((value, column) => clamp(value, columns.lower[column], columns.upper[column]));
  return firstMended(inBounds, rows, (direction) => {
    const sizes = direction.map(Math.abs);
    const gain = -senseSign(formulation) * dot(columns.cost, direction);
    return (
      gain > RAY_ERROR * dot(columns.cost.map(Math.abs), sizes) &&
      direction.every((value, column) => value >= columns.lower[column] && value <= columns.upper[column]) &&
      rows.lower.every((_, row) => missOf(rows, row, direction).miss === 0) &&
      matrices.every((block) => isNearlySemidefinite(block, direction, sizes, 1, RAY_ERROR, kernels))
    );
  });
}

/** The directions in which the solutions go on for ever. */
export function recessionCone(formulation: Formulation): Formulation {
  const receding = <Part extends Formulation['columns' | 'rows']>(part: Part): Part => {
    const recede = (side: number): number => (Number.isFinite(side) ? 0 : side);
    return { ...part, lower: part.lower.map(recede), upper: part.upper.map(recede) };
  };
  return { ...formulation, offset: 0, columns: receding(formulation.columns), rows: receding(formulation.rows) };
}

/** Linear conditions on multipliers: no combination of the rows may gain from a scalar or diagonal entry without bound. */
function unboundedColumns(formulation: Formulation, { lower, upper }: Box): Rows {
  const { rows, matrices } = formulation;
  const diagonals = matrices.flatMap(diagonalColumns);
  const conditions = new Map(
    [...scalarColumns(formulation), ...diagonals].map((column) => {
      const sides = {
        lower: lower[column] > -Infinity ? -Infinity : 0,
        upper: upper[column] < Infinity ? Infinity : 0,
      };
      return [column, { index: [] as number[], value: [] as number[], ...sides }];
    }),
  );
  for (let row = 0; row < rows.count; row++) {
    for (let at = rows.start[row]; at < rows.start[row + 1]; at++) {
      conditions.get(rows.index[at])?.index.push(row);
      conditions.get(rows.index[at])?.value.push(rows.value[at]);
    }
  }
  return packRows([...conditions.values()]);
}

function firstMended(
  ray: Float64Array,
  conditions: Rows,
  passes: (ray: Float64Array) => boolean,
): Float64Array | undefined {
  for (const share of CUT_OFFS) {
    const candidate = mended(ray, share, conditions);
    if (passes(candidate)) return candidate;
  }
  return undefined;
}

/** Each entry moves in proportion to its square, so that zeros stay zeros and the units do not matter. */
function mended(ray: Float64Array, cutOff: number, conditions: Rows): Float64Array {
  const largest = ray.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const result = ray.map((value) => (Math.abs(value) > cutOff * largest ? value / largest : 0));
  const { count, start, index, value } = conditions;
  for (let sweep = 0, isMet = false; sweep < SWEEPS && !isMet; sweep++) {
    isMet = true;
    for (let row = 0; row < count; row++) {
      const { miss, squares } = missOf(conditions, row, result);
      if (miss === 0) continue;
      isMet = false;
      for (let at = start[row]; at < start[row + 1]; at++) {
        const kept = 1 - (miss * value[at] * result[index[at]]) / squares;
        result[index[at]] *= kept > RAY_ERROR ? kept : 0;
      }
    }
  }
  return result;
}

/** By how much a row with sides of 0 is missed, beyond what its terms excuse; and the sum of their squares. */
function missOf(
  { start, index, value, lower, upper }: Rows,
  row: number,
  point: Float64Array,
): { miss: number; squares: number } {
  let [total, squares] = [0, 0];
  for (let at = start[row]; at < start[row + 1]; at++) {
    const term = value[at] * point[index[at]];
    total += term;
    squares += term * term;
  }
  const miss = total - clamp(total, lower[row], upper[row]);
  return { miss: Math.abs(miss) <= (RAY_ERROR / 2) * Math.sqrt(squares) ? 0 : miss, squares };
}
