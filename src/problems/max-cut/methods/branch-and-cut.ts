// Barahona and Mahjoub's model: a set of edges is a cut when it meets every cycle an even number of times.
// On large sparse graphs its LP bound is strong and far cheaper than a semidefinite one.
import { runBranchAndCut } from '../../../loop/branch-and-cut.js';
import { type Assignment, dot, Model, type PointView } from '../../../model/index.js';
import { oddCycles } from '../odd-cycles.js';
import { roundAlongTree } from '../rounding.js';
import type { CutMethod, Sides } from '../task.js';
import { relaxationFor } from './size.js';

export const branchAndCut: CutMethod = {
  name: 'branch-and-cut with odd cycles',
  share: ({ instance }) => Number(relaxationFor(instance) === 'linear'),
  run(task) {
    const { instance: graph, context } = task;
    const model = new Model();
    const y = Array.from(graph.weight, () => model.binary());
    const encode = (sides: Sides): Assignment =>
      y.map((isCut, edge) => [isCut, sides[graph.tail[edge]] ^ sides[graph.head[edge]]]);
    const decode = (value: PointView['value']): Sides =>
      roundAlongTree(
        graph,
        y.map((isCut) => value(isCut)),
      );
    model.maximize(dot(graph.weight, y));
    model.use(oddCycles(graph, y));
    if (context.heuristics)
      model.use({ kind: 'heuristic', name: 'rounding', suggest: ({ value }) => encode(decode(value)) });
    return runBranchAndCut(task, { model, encode, decode });
  },
};
