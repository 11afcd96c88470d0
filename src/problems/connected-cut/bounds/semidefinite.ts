/**
 * The bound of Frieze and Jerrum on max-k-cut, which ignores connectivity. Give each part a corner of a regular
 * simplex; the inner products X have a unit diagonal, and are -1 / (k - 1) across each cut edge and 1 along the others.
 */

import type { Backend } from '../../../backend/backend.js';
import type { CompactGraph } from '../../../graph/compact-graph.js';
import { loadKernels } from '../../../linalg/index.js';
import { absoluteSum } from '../../../linalg/vector.js';
import { dot, Model } from '../../../model/index.js';
import { solve } from '../../../solve/solve.js';
import type { Run } from '../../../support/run.js';

const ITERATION_LIMIT = 1000;

/** Valid however inexact the solver is, since its duals are repaired by an eigenvalue. `Infinity` if the run stops. */
export async function semidefiniteBound(
  graph: CompactGraph,
  parts: number,
  backend: Backend,
  run: Run,
): Promise<number> {
  const { vertexCount: order, tail, head } = graph;
  const apart = -1 / (parts - 1);
  const cost = graph.weight.map((weight) => weight / (1 - apart));
  const model = new Model();
  const X = model.psdMatrix('X', order);
  const onEdges = Array.from(cost, (_, edge) => X.at(tail[edge], head[edge]));
  const diagonal = Array.from({ length: order }, (_, vertex) => model.add(X.at(vertex, vertex).equals(1)));
  const floors = onEdges.map((entry) => model.add(entry.atLeast(apart)));
  model.minimize(dot(cost, onEdges));
  const result = await solve(model, { ...run.nested(), backend, tolerance: 1e-5, iterationLimit: ITERATION_LIMIT });
  if (run.stopReason()) return Infinity;

  const slack = new Float64Array(order * order);
  let least = 0;
  diagonal.forEach((row, vertex) => {
    least += result.dual(row);
    slack[vertex * order + vertex] = -result.dual(row);
  });
  floors.forEach((row, edge) => {
    const multiplier = Math.max(0, result.dual(row));
    least += apart * multiplier;
    slack[tail[edge] * order + head[edge]] = (cost[edge] - multiplier) / 2;
    slack[head[edge] * order + tail[edge]] = (cost[edge] - multiplier) / 2;
  });
  const roundingMargin = 1e-12 * absoluteSum(slack);
  least += order * ((await loadKernels()).smallestEigenvalue(order, slack) - roundingMargin);
  return cost.reduce((total, next) => total + next, 0) - least;
}
