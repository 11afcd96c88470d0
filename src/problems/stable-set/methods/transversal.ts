// The two methods that seek a stable set with a vertex in each clique of the partition.
import { type TreeState, treeMethod } from '../../../loop/tree-method.js';
import type { Assumptions } from '../../../search/clauses/expand.js';
import type { TransversalInstance } from '../clauses/search.js';
import { seekTransversal } from '../heuristics/transversal.js';
import type { SetMethod, SetTask } from '../task.js';
import { cliquesOf, exactPartition, shareForCount } from './partition.js';

const WALK_SHARE = 2;
/** Setting up either method, for each edge. */
const SET_UP_WORK = 100;

function share(task: SetTask): number {
  const cliques = exactPartition(task);
  return cliques ? shareForCount(task, cliques.length) : 0;
}

function leastEffort({ instance }: SetTask): number {
  return 2e6 + SET_UP_WORK * instance.graph.edgeCount;
}

export const transversalWalk: SetMethod = {
  name: 'random walk',
  isHeuristic: true,
  share: (task) => WALK_SHARE * share(task),
  leastEffort,
  async run(task, { effort }) {
    const { run, random } = task.context;
    task.offer(await seekTransversal(task.instance.graph, cliquesOf(task), { run, random, work: effort }));
    return {};
  },
};

export const clauseLearning: SetMethod<TreeState<TransversalInstance, Assumptions>> = treeMethod({
  name: 'clause learning',
  share,
  leastEffort,
  problem: async () => (await import('../clauses/search.js')).transversalSearch,
  start(task) {
    const { graph, weights } = task.instance;
    const cliques = cliquesOf(task);
    const value = cliques.length * weights[0];
    const instance = { graph, cliques, value, isShared: task.context.run.threads > 1 };
    return { instance, open: [{ bound: value, subproblem: [] }], floor: value - weights[0] };
  },
  isOutdated: (task, { cliques }) => cliques.length !== cliquesOf(task).length,
});
