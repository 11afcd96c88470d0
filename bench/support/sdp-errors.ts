import type { Model, Result } from '../../src/index.js';
import { loadKernels } from '../../src/linalg/index.js';
import { addRows, dot, norm } from '../../src/linalg/vector.js';
import { entryColumn, type Formulation } from '../../src/model/formulation.js';
import { scalarColumns } from '../../src/sdp/layout.js';

const kernels = await loadKernels();

/**
 * The largest error of an answer to an SDPA file's model, in the measures that CSDP prints: the infeasibility of each
 * side relative to its data, and the gap relative to both objectives. It takes nothing from the solver but the point.
 */
export function largestError(model: Model, { solution, matrix, dual: dualOf }: Result): number {
  if (!solution) return Infinity;
  const formulation = model.formulate();
  const { rows, columns, matrices } = formulation;
  const duals = Float64Array.from(model.rows, dualOf);
  const values = new Float64Array(columns.count);
  for (const [{ column }, value] of solution) values[column] = value;
  model.matrices.forEach((variable, block) => {
    values.set(
      matrix(variable).flatMap((row, i) => row.slice(0, i + 1)),
      matrices[block].firstColumn,
    );
  });
  const misses = rows.lower.map((side, row) => {
    let miss = -side;
    for (let at = rows.start[row]; at < rows.start[row + 1]; at++) miss += rows.value[at] * values[rows.index[at]];
    return miss;
  });
  const slack = columns.cost.map((cost) => -cost);
  addRows(slack, rows, duals, 1);
  const cost = columns.cost.slice();
  for (const block of matrices) {
    for (let i = 0; i < block.order; i++) for (let j = 0; j < i; j++) cost[entryColumn(block, i, j)] *= Math.SQRT1_2;
  }
  const [primal, dual] = [dot(columns.cost, values), dot(rows.lower, duals)];
  return Math.max(
    Math.max(norm(misses), -smallestEigenvalue(formulation, values, 1)) / (1 + norm(rows.lower)),
    -smallestEigenvalue(formulation, slack, 0.5) / (1 + norm(cost)),
    Math.abs(primal - dual) / (1 + Math.abs(primal) + Math.abs(dual)),
  );
}

/** Of all matrices and scalars together. An entry off the diagonal is `share` of its column's number. */
function smallestEigenvalue(formulation: Formulation, byColumn: Float64Array, share: number): number {
  let smallest = scalarColumns(formulation).reduce((least, column) => Math.min(least, byColumn[column]), Infinity);
  for (const block of formulation.matrices) {
    const { order } = block;
    const matrix = new Float64Array(order * order).map((_, at) => {
      const [i, j] = [Math.floor(at / order), at % order];
      return byColumn[entryColumn(block, i, j)] * (i === j ? 1 : share);
    });
    smallest = Math.min(smallest, kernels.smallestEigenvalue(order, matrix));
  }
  return smallest;
}
