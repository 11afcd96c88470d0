// What an iteration of each method costs, in floating-point operations. Passes over memory count as the operations that
// would take as long; the factors are measured.
import type { Formulation } from '../model/formulation.js';

export function splittingStepCost(formulation: Formulation): number {
  return 2 * sumOfCubes(formulation) + 400 * formulation.columns.count + 100 * formulation.rows.index.length;
}

/** The part of an interior-point step that the number of rows alone decides. */
export function normalEquationsCost(rowCount: number): number {
  return rowCount ** 3 / 3 + 80 * rowCount ** 2;
}

/** An interior-point step without sparsity. After an analysis, `stepCost` knows better. */
export function denseStepCost(formulation: Formulation): number {
  return normalEquationsCost(formulation.rows.count) + 20 * sumOfCubes(formulation);
}

function sumOfCubes({ matrices }: Formulation): number {
  return matrices.reduce((total, { order }) => total + order ** 3, 0);
}
