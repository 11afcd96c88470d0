import type { Kernels } from '../kernels.js';
import { EigenSolver } from './eigen.js';
import { cholesky, multiply } from './products.js';
import { plainWorkspace } from './workspace.js';

/** Enough for the block orders of one problem, without keeping every order of a long search. */
const MAX_KEPT_SOLVERS = 16;
const solvers = new Map<number, EigenSolver>();

function solverFor(order: number): EigenSolver {
  let solver = solvers.get(order);
  if (!solver) {
    if (solvers.size === MAX_KEPT_SOLVERS) solvers.clear();
    solver = new EigenSolver(order);
    solvers.set(order, solver);
  }
  return solver;
}

function smallestEigenvalue(order: number, matrix: Float64Array): number {
  const solver = solverFor(order);
  solver.matrix.set(matrix);
  solver.decompose(false);
  let smallest = Infinity;
  for (let i = 0; i < order; i++) smallest = Math.min(smallest, solver.values[i]);
  return smallest;
}

function eigen(order: number, matrix: Float64Array, values: Float64Array, vectors: Float64Array): void {
  const solver = solverFor(order);
  solver.matrix.set(matrix);
  solver.decompose(true);
  const found = solver.values;
  for (let i = 0; i < order; i++) {
    let rank = 0;
    for (let j = 0; j < order; j++) if (found[j] < found[i] || (found[j] === found[i] && j < i)) rank++;
    values[rank] = found[i];
    for (let j = 0; j < order; j++) vectors[rank * order + j] = solver.vectors[i * order + j];
  }
}

function projectPsd(order: number, packed: Float64Array, projection: Float64Array): void {
  const solver = solverFor(order);
  const { matrix, values, vectors } = solver;
  for (let i = 0, at = 0; i < order; i++) {
    for (let j = 0; j < i; j++) matrix[i * order + j] = packed[at++] * Math.SQRT1_2;
    matrix[i * order + i] = packed[at++];
  }
  solver.decompose(true);
  projection.fill(0);
  for (let k = 0; k < order; k++) {
    if (values[k] <= 0) continue;
    for (let i = 0, at = 0; i < order; i++) {
      const factor = values[k] * vectors[k * order + i];
      for (let j = 0; j < i; j++) projection[at++] += Math.SQRT2 * factor * vectors[k * order + j];
      projection[at++] += factor * vectors[k * order + i];
    }
  }
}

/** The kernels in plain TypeScript, always in double precision. */
export const plainKernels: Kernels = {
  multiply,
  cholesky,
  smallestEigenvalue,
  eigen,
  projectPsd,
  workspace: async () => plainWorkspace,
};
