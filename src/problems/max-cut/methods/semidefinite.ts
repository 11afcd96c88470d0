import type { RelaxationName } from '../../../esc/index.js';
import { MAX_SDP_ORDER } from '../../../esc/relaxation.js';
import { UnionFind } from '../../../graph/union-find.js';
import { treeMethod } from '../../../loop/tree-method.js';
import { sdpIterationWork, sdpTreeCapacity } from '../../sdp-tree.js';
import type { Tie } from '../contraction.js';
import { forcedEdges } from '../cycle-dual.js';
import { ENUMERATION_ORDER } from '../enumeration.js';
import { rootOf, sdpSearch } from '../sdp/search.js';
import type { CutMethod, CutTask } from '../task.js';
import { cycleRelaxation } from './cycle-relaxation.js';
import { suitsCycles } from './suitability.js';

/** The root cannot pause, so the methods for sparse graphs first get the work of this many of its iterations. */
const HEAD_START = 50;
/** A smaller wait would only let annealing come second. */
const LEAST_WAIT = 4e6;

export function semidefiniteSearch(method: RelaxationName): CutMethod {
  return treeMethod({
    name: `semidefinite branch-and-bound (${method})`,
    semidefinite: true,
    share: (task: CutTask) =>
      Number(method !== 'auto' || task.instance.vertexCount <= MAX_SDP_ORDER || rootOrder(task) <= MAX_SDP_ORDER),
    leastEffort: (task, state) =>
      method === 'auto' && !state && suitsCycles(task.instance)
        ? LEAST_WAIT + HEAD_START * sdpIterationWork(rootOrder(task))
        : 2e6,
    problem: () => sdpSearch,
    start: (task) => ({
      instance: {
        graph: task.instance,
        method,
        heuristics: task.context.heuristics,
        enumerationOrder: ENUMERATION_ORDER,
      },
      open: [rootOf(task.instance, knownTies(task))],
      capacity: sdpTreeCapacity(rootOrder(task)),
    }),
  });
}

/** A forest of the ties that the odd-cycle relaxation has shown for all better cuts. */
function knownTies(task: CutTask): Tie[] {
  const { vertexCount, tail, head } = task.instance;
  const dual = task.stateOf(cycleRelaxation)?.dual;
  if (!dual) return [];
  const tied = new UnionFind(vertexCount);
  return forcedEdges(dual, task.cutoff)
    .filter((edge) => tied.union(tail[edge], head[edge]))
    .map((edge) => [tail[edge], head[edge], dual.reducedWeight[edge] > 0 ? -1 : 1]);
}

function rootOrder(task: CutTask): number {
  return task.instance.vertexCount - knownTies(task).length;
}
