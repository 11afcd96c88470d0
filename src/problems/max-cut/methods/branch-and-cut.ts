// Barahona and Mahjoub's model: a set of edges is a cut when it meets every cycle an even number of times.
// It serves large sparse graphs whose odd-cycle bound leaves a small gap, and those too large for a semidefinite bound.
import { MAX_SDP_ORDER } from '../../../esc/relaxation.js';
import { absoluteSum } from '../../../linalg/vector.js';
import { runBranchAndCut } from '../../../loop/branch-and-cut.js';
import { type Assignment, dot, Model, type PointView } from '../../../model/index.js';
import { forcedEdges } from '../cycle-dual.js';
import { oddCycles, rowOf } from '../odd-cycles.js';
import { followTree, improved } from '../rounding.js';
import type { CutMethod, CutTask, Sides } from '../task.js';
import { cycleRelaxation } from './cycle-relaxation.js';

/** In average weights. Branching raises the bound by so little that a wider gap is left to semidefinite bounds. */
const WIDEST_GAP = 4;
/** The work of a node over the square of the number of edges, and the nodes that the root is worth. */
const NODE_WORK = 20;
const ROOT_NODES = 5;

export const branchAndCut: CutMethod = {
  name: 'branch-and-cut with odd cycles',
  share(task) {
    const { vertexCount, edgeCount, weight } = task.instance;
    if (!task.stateOf(cycleRelaxation)) return 0;
    return Number(
      vertexCount > MAX_SDP_ORDER || task.bound - task.value <= (WIDEST_GAP * absoluteSum(weight)) / edgeCount,
    );
  },
  leastEffort: (task) => ROOT_NODES * nodeWork(task),
  async run(task, { effort, isAlone }) {
    const { instance: graph, context } = task;
    const model = new Model();
    const y = Array.from(graph.weight, () => model.binary());
    const encode = (sides: Sides): Assignment =>
      y.map((isCut, edge) => [isCut, sides[graph.tail[edge]] ^ sides[graph.head[edge]]]);
    const decode = (value: PointView['value']): Sides => improved(graph, followTree(graph, y.map(value)));
    model.maximize(dot(graph.weight, y));
    const dual = task.stateOf(cycleRelaxation)?.dual;
    if (dual) {
      for (const { steps } of dual.cycles) model.add(rowOf(steps, y));
      // The incumbent has to stay feasible, as it is the start.
      for (const edge of forcedEdges(dual, task.value - context.precision.margin)) {
        const isCut = Number(dual.reducedWeight[edge] > 0);
        model.setBounds(y[edge], { lower: isCut, upper: isCut });
      }
    }
    model.use(oddCycles(graph, y));
    if (context.heuristics)
      model.use({ kind: 'heuristic', name: 'rounding', suggest: ({ value }) => encode(decode(value)) });
    const nodeLimit = isAlone ? Infinity : Math.ceil(effort / nodeWork(task));
    const { finished } = await runBranchAndCut(task, { model, encode, decode }, { nodeLimit });
    return { finished };
  },
};

function nodeWork({ instance }: CutTask): number {
  return 1e7 + NODE_WORK * instance.edgeCount ** 2;
}
