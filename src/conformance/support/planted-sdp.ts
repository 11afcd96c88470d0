import { Model } from '../../model/model.js';
import type { Random } from '../../support/random.js';
import { inner } from './market-split.js';

/** X = vv' is optimal by construction: it is feasible, and the dual matrix I - vv' is semidefinite and orthogonal to it. */
export function plantedSdp(random: Random, order: number): { model: Model; optimum: number } {
  const square = (entry: (i: number, j: number) => number): number[][] =>
    Array.from({ length: order }, (_, i) => Array.from({ length: order }, (_, j) => entry(i, j)));
  const direction = Array.from({ length: order }, () => random.normal());
  const solution = square((i, j) => (direction[i] * direction[j]) / inner(direction, direction));
  const rows = [square((i, j) => Number(i === j)), square(() => random.normal()), square(() => random.normal())];
  const duals = [random.normal(), random.next(), random.next()];
  const cost = square(
    (i, j) =>
      Number(i === j) -
      solution[i][j] +
      inner(
        duals,
        rows.map((row) => row[i][j]),
      ),
  );
  const atSolution = (matrix: number[][]): number => inner(matrix.flat(), solution.flat());

  const model = new Model();
  const matrix = model.psdMatrix('X', order);
  model.add(matrix.trace().equals(1));
  for (const row of rows.slice(1)) model.add(matrix.dot(row).atLeast(atSolution(row)));
  model.minimize(matrix.dot(cost));
  return { model, optimum: atSolution(cost) };
}
