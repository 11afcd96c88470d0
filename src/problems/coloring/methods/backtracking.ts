import type { CompactGraph } from '../../../graph/compact-graph.js';
import { treeMethod } from '../../../loop/tree-method.js';
import { backtrackingSearch, MAX_BACKTRACKING_ORDER } from '../backtracking/search.js';
import type { ColoringMethod, ColoringTask } from '../task.js';
import { cliqueBound } from './clique.js';

/** The lead of backtracking over clause learning grows with the density. At 0.2 they get about equal time. */
const SHARE_PER_DENSITY = 6;

export const backtracking: ColoringMethod = treeMethod({
  name: 'backtracking',
  share: ({ instance: { vertexCount, edgeCount } }: ColoringTask) =>
    vertexCount > MAX_BACKTRACKING_ORDER ? 0 : (SHARE_PER_DENSITY * 2 * edgeCount) / vertexCount ** 2,
  problem: () => backtrackingSearch,
  start(task) {
    const clique = task.stateOf(cliqueBound) ?? [];
    const subproblem = clique.map((vertex, color) => [vertex, color] as const);
    return { instance: { ...task.instance, cliqueSize: clique.length }, open: [{ bound: task.bound, subproblem }] };
  },
  isOutdated: (task, { cliqueSize }: CompactGraph & { cliqueSize: number }) =>
    cliqueSize < (task.stateOf(cliqueBound)?.length ?? 0),
});
