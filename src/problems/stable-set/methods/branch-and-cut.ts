// Branch-and-cut with clique and odd-cycle inequalities.
import type { CompactGraph } from '../../../graph/compact-graph.js';
import { runBranchAndCut } from '../../../loop/branch-and-cut.js';
import { MAX_BITSET_ORDER } from '../bitset/search.js';
import { partialCliqueCover } from '../bounds/clique-cover.js';
import { cliqueCuts } from '../cuts/clique.js';
import { oddCycleCuts } from '../cuts/odd-cycle.js';
import { cliqueFormulation } from '../formulation.js';
import { roundToStableSet } from '../heuristics/rounding.js';
import { type SetMethod, type SetTask, shareForBound } from '../task.js';

/** Loading and warming up the LP solver. */
const START_UP_WORK = 1e8;
/** The work of the root's cutting loop, over the square of the number of rows. */
const ROOT_WORK = 60;

/** The first turn finds the rows, and the second solves the root. */
interface State {
  readonly cliques: readonly (readonly number[])[];
  /** The last turn's; before the root, the least that it could give. */
  readonly bound: number;
  readonly hasRoot: boolean;
}

export const branchAndCut: SetMethod<State> = {
  name: 'branch-and-cut',
  share(task, state) {
    const share = state && !isOnlySearch(task) ? shareForBound(task, state.bound) : 1;
    return state?.hasRoot ? share : Math.floor(share);
  },
  leastEffort(task, state) {
    const rootWork = state && !isOnlySearch(task) ? ROOT_WORK * state.cliques.length ** 2 : 0;
    return Math.max(rootWork, START_UP_WORK + nodeWork(task.instance.graph));
  },
  async run(task, { state, effort }) {
    const { graph, weights } = task.instance;
    if (!state) {
      const cliques = await partialCliqueCover(graph, task.context.run);
      // A cover that a limit has cut short leaves edges out.
      if (task.isSettled) return { work: 0 };
      return { state: { cliques, bound: leastLpBound(weights, cliques), hasRoot: false }, work: 0 };
    }
    const built = cliqueFormulation(weights, state.cliques);
    const { model, x, encode } = built;
    model.use(cliqueCuts(graph, x), oddCycleCuts(graph, x));
    if (task.context.heuristics) {
      model.use({
        kind: 'heuristic',
        name: 'rounding',
        suggest: ({ value }) => encode(roundToStableSet(graph, weights, x.map(value))),
      });
    }
    const nodeLimit = state.hasRoot ? Math.ceil(effort / nodeWork(graph)) : 1;
    const { bound, finished } = await runBranchAndCut(task, built, { nodeLimit });
    return { state: { ...state, bound, hasRoot: true }, finished };
  },
};

function isOnlySearch({ instance }: SetTask): boolean {
  return instance.graph.vertexCount > MAX_BITSET_ORDER;
}

function nodeWork({ vertexCount, edgeCount }: CompactGraph): number {
  return 1e6 + 10 * vertexCount * edgeCount;
}

/** The value of a point that no clique of the cover and no odd cycle cuts off. */
function leastLpBound(weights: Float64Array, cliques: State['cliques']): number {
  const divisor = new Int32Array(weights.length).fill(3);
  for (const clique of cliques) {
    for (const vertex of clique) divisor[vertex] = Math.max(divisor[vertex], clique.length);
  }
  return weights.reduce((total, weight, vertex) => total + weight / divisor[vertex], 0);
}
