import type { CompactGraph } from '../../../graph/compact-graph.js';
import { absoluteSum } from '../../../linalg/vector.js';
import { runBranchAndCut } from '../../../loop/branch-and-cut.js';
import type { Method } from '../../../loop/method.js';
import type { Task } from '../../../loop/task.js';
import { type Constraint, dot, type Variable } from '../../../model/index.js';
import { type Limits, limitsSizes, noLimits } from '../limits/limits.js';
import { seeksLeastCut } from '../limits/task.js';
import { assignmentModel, edgeModel } from '../model.js';
import type { Labels } from '../partition.js';
import type { FormulationName, Selection } from '../techniques.js';

/** Its LP bound seldom improves on the forest bound, so it is there for what no other method can finish. */
const SHARE = 1 / 32;
/** Limits leave fewer other methods; and for a least cut between given groups of vertices, the LP bound is close. */
const LIMITS_SHARE = 1 / 2;
const GROUPS_SHARE = 2;
/** Loading the LP solver; and for each pair of part and edge, the root and a node. */
const WORK = { startUp: 1e8, root: 3e5, node: 3e3 };
/** The cut model has three rows for each part and edge, which take hundreds of megabytes past this. */
const MOST_PARTS_TIMES_EDGES = 100_000;
/** Without limits, the edge model is as strong, and quicker past this many vertices. */
const MOST_VERTICES = 600;
/** By this share of the largest weight, the row that asks for more than the floor is loose beyond any LP tolerance. */
const FLOOR_SLACK = 1e-5;

/** A block, or a whole graph with limits on its parts. */
interface Instance {
  readonly graph: CompactGraph;
  readonly parts: number;
  readonly limits?: Limits;
}

/** Its state says that it has had a turn. */
export function branchAndCut<Own extends Instance>(selection: Selection): Method<Own, Labels, true> {
  return {
    name: 'branch-and-cut',
    share: ({ instance }) => shareOf(instance),
    leastEffort: (task) => WORK.startUp + WORK.root * sizeOf(task),
    async run(task, { state, effort, isAlone }) {
      const { graph, parts, limits = noLimits(graph.vertexCount) } = task.instance;
      const formulation = formulationFor(task, selection);
      const { model, variables, decode } =
        formulation === 'edge'
          ? edgeModel({ graph, parts, limits }, selection)
          : assignmentModel({ graph, parts, limits }, formulation, selection);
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

function shareOf({ graph, limits }: Instance): number {
  if (!limits) return SHARE;
  return !limitsSizes(limits) && seeksLeastCut(graph) ? GROUPS_SHARE : LIMITS_SHARE;
}

function sizeOf({ instance }: Task<Instance, Labels>): number {
  return instance.parts * instance.graph.edgeCount;
}

/** Only the edge model stays small on a large task. */
function formulationFor(task: Task<Instance, Labels>, { formulation, preset }: Selection): FormulationName {
  if (formulation || preset !== 'auto') return formulation ?? 'cut';
  const { graph, limits } = task.instance;
  return sizeOf(task) > MOST_PARTS_TIMES_EDGES || (!limits && graph.vertexCount > MOST_VERTICES) ? 'edge' : 'cut';
}

/** The row only saves work, so it is scaled to suit an engine and errs on the loose side. */
function floorRow(weight: Float64Array, y: readonly Variable[], floor: number): Constraint {
  const largest = weight.reduce((most, next) => Math.max(most, Math.abs(next)), 0) || 1;
  const scaled = weight.map((each) => each / largest);
  return dot(scaled, y).atLeast(floor / largest - FLOOR_SLACK);
}
