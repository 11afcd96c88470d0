import { complete, type Sliced } from '../../support/sliced.js';
import type { Kernels } from '../kernels.js';
import { EigenSolver } from './eigen.js';
import { cholesky, multiply } from './products.js';
import { plainWorkspace } from './workspace.js';

/** Enough for the block orders of one problem, without keeping every order of a long search. */
const MAX_KEPT_SOLVERS = 16;
const solvers = new Map<number, EigenSolver>();

/** It is the caller's alone until `keep`, as others may run while it pauses. */
function takeSolver(order: number): EigenSolver {
  const solver = solvers.get(order) ?? new EigenSolver(order);
  solvers.delete(order);
  return solver;
}

function keep(solver: EigenSolver): void {
  if (solvers.size === MAX_KEPT_SOLVERS) solvers.clear();
  solvers.set(solver.order, solver);
}

function* smallestEigenvalueInSlices(order: number, matrix: Float64Array): Sliced<number> {
  const solver = takeSolver(order);
  solver.matrix.set(matrix);
  yield* solver.decompose(false);
  let smallest = Infinity;
  for (let i = 0; i < order; i++) smallest = Math.min(smallest, solver.values[i]);
  keep(solver);
  return smallest;
}

function eigen(order: number, matrix: Float64Array, values: Float64Array, vectors: Float64Array): void {
  const solver = takeSolver(order);
  solver.matrix.set(matrix);
  complete(solver.decompose(true));
  const found = solver.values;
  for (let i = 0; i < order; i++) {
    let rank = 0;
    for (let j = 0; j < order; j++) if (found[j] < found[i] || (found[j] === found[i] && j < i)) rank++;
    values[rank] = found[i];
    for (let j = 0; j < order; j++) vectors[rank * order + j] = solver.vectors[i * order + j];
  }
  keep(solver);
}

function* projectPsd(order: number, packed: Float64Array, projection: Float64Array): Sliced {
  const solver = takeSolver(order);
  unpack(order, packed, solver.matrix);
  yield* solver.decompose(true);
  // The projection changes at the end alone, in case the work is abandoned.
  const sum = solver.matrix.fill(0).subarray(0, projection.length);
  for (let k = 0; k < order; k++) {
    if (solver.values[k] <= 0) continue;
    addEigenpair(solver, k, sum);
    yield;
  }
  projection.set(sum);
  keep(solver);
}

function unpack(order: number, packed: Float64Array, matrix: Float64Array): void {
  for (let i = 0, at = 0; i < order; i++) {
    for (let j = 0; j < i; j++) matrix[i * order + j] = packed[at++] * Math.SQRT1_2;
    matrix[i * order + i] = packed[at++];
  }
}

function addEigenpair({ order, values, vectors }: EigenSolver, k: number, packed: Float64Array): void {
  for (let i = 0, at = 0; i < order; i++) {
    const factor = values[k] * vectors[k * order + i];
    for (let j = 0; j < i; j++) packed[at++] += Math.SQRT2 * factor * vectors[k * order + j];
    packed[at++] += factor * vectors[k * order + i];
  }
}

/** The kernels in plain TypeScript, always in double precision. */
export const plainKernels: Kernels = {
  multiply,
  cholesky,
  smallestEigenvalue: (order, matrix) => complete(smallestEigenvalueInSlices(order, matrix)),
  smallestEigenvalueInSlices,
  eigen,
  projectPsd,
  workspace: async () => plainWorkspace,
};
