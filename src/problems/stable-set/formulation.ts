import type { TaskModel } from '../../loop/branch-and-cut.js';
import { dot, Model, sum, type Variable } from '../../model/index.js';

/** Maximise the weight of binaries, with at most one in each of some cliques that together hold every edge. */
export function cliqueFormulation(
  weights: Float64Array,
  cliques: readonly (readonly number[])[],
  names?: readonly string[],
): TaskModel<readonly number[]> & { x: Variable[] } {
  const model = new Model();
  const x = Array.from(weights, (_, vertex) => model.binary(names && `x[${names[vertex]}]`));
  for (const clique of cliques) model.add(sum(clique.map((vertex) => x[vertex])).atMost(1));
  model.maximize(dot(weights, x));
  return {
    model,
    x,
    encode: (vertices) => vertices.map((vertex) => [x[vertex], 1]),
    decode: (value) => [...x.keys()].filter((vertex) => value(x[vertex]) > 0.5),
  };
}
