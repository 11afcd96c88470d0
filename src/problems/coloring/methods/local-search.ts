import { ConflictWeighting } from '../heuristics/conflict-weighting.js';
import { descend, type RecoloringKind } from '../heuristics/descent.js';
import { PartialTabu } from '../heuristics/partial-tabu.js';
import { ClashRemoval } from '../heuristics/tabu.js';
import type { ColoringMethod } from '../task.js';

/** The larger the graph, the less likely a proof. At this order, a local search gets a full share. */
const FULL_SHARE_ORDER = 500;
const MOST_SHARE = 4;

export const tabuSearch = localSearch('tabu search', ClashRemoval);
export const partialTabuSearch = localSearch('tabu search on partial colourings', PartialTabu);
export const conflictWeighting = localSearch('conflict weighting', ConflictWeighting);

function localSearch(name: string, kind: RecoloringKind): ColoringMethod {
  return {
    name,
    isHeuristic: true,
    share: ({ instance }) => Math.min(MOST_SHARE, instance.vertexCount / FULL_SHARE_ORDER),
    async run(task, { effort }) {
      const { instance: graph, context } = task;
      // The searches settle a tiny graph sooner than a full turn would end.
      const work = Math.min(effort, graph.vertexCount ** 3 + task.spent / 2);
      const control = { run: context.run, random: context.random, work, target: -task.bound };
      task.offer(await descend(kind, graph, control, task.incumbent as Int32Array));
      return { work };
    },
  };
}
