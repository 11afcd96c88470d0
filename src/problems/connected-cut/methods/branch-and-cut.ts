import { absoluteSum } from '../../../linalg/vector.js';
import { runBranchAndCut } from '../../../loop/branch-and-cut.js';
import { type Constraint, dot, type Variable } from '../../../model/index.js';
import { assignmentModel, edgeModel } from '../model.js';
import { type CutMethod, type CutTask, isLarge } from '../task.js';
import type { FormulationName, Selection } from '../techniques.js';

/** Its LP bound seldom improves on the forest bound, so it is there for what no other method can finish. */
const SHARE = 1 / 32;
/** Loading the LP solver; and for each pair of part and edge, the root and a node. */
const WORK = { startUp: 1e8, root: 3e5, node: 3e3 };
/** The cut model has three rows for each part and edge, which take hundreds of megabytes past this. */
const MOST_PARTS_TIMES_EDGES = 100_000;
/** By this share of the largest weight, the row that asks for more than the floor is loose beyond any LP tolerance. */
const FLOOR_SLACK = 1e-5;

/** Its state says that it has had a turn. */
export function branchAndCut(selection: Selection): CutMethod<true> {
  return {
    name: 'branch-and-cut',
    share: () => SHARE,
    leastEffort: (task) => WORK.startUp + WORK.root * sizeOf(task),
    async run(task, { state, effort, isAlone }) {
      const { graph, parts } = task.instance;
      const formulation = formulationFor(task, selection);
      const { model, variables, decode } =
        formulation === 'edge'
          ? edgeModel(graph, parts, selection)
          : assignmentModel(graph, parts, formulation, selection);
      if (task.floor > Math.max(task.value, -absoluteSum(graph.weight)))
        model.add(floorRow(graph.weight, variables.y, task.floor), 'cutoff');
      // Bringing every task within the gap usually does the same for the whole, and spares solving any of them exactly.
      const gap = state ? 0 : task.context.run.gap;
      const nodeLimit = isAlone ? Infinity : Math.ceil(effort / (WORK.node * sizeOf(task)));
      const { finished } = await runBranchAndCut(task, { model, encode: variables.encode, decode }, { nodeLimit, gap });
      task.context.contributors.add('branch-and-cut');
      return { state: true, finished };
    },
  };
}

function sizeOf({ instance }: CutTask): number {
  return instance.parts * instance.graph.edgeCount;
}

/** The bounds of the cut and edge models are alike, but only the edge model stays small on a large task. */
function formulationFor(task: CutTask, { formulation, preset }: Selection): FormulationName {
  if (formulation || preset !== 'auto') return formulation ?? 'cut';
  return sizeOf(task) > MOST_PARTS_TIMES_EDGES || isLarge(task) ? 'edge' : 'cut';
}

/** The row only saves work, so it is scaled to suit an engine and errs on the loose side. */
function floorRow(weight: Float64Array, y: readonly Variable[], floor: number): Constraint {
  const largest = weight.reduce((most, next) => Math.max(most, Math.abs(next)), 0) || 1;
  const scaled = weight.map((each) => each / largest);
  return dot(scaled, y).atLeast(floor / largest - FLOOR_SLACK);
}
