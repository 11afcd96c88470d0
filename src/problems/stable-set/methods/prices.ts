import { partialCliqueCover } from '../bounds/clique-cover.js';
import { cliquePriceBound } from '../bounds/clique-prices.js';
import { type SetMethod, shareForOrder } from '../task.js';

/** Enough for about a thousand sweeps. */
const WORK_PER_EDGE = 3000;
/** It runs just once, and so may come early. */
const SHARE = 4;
/** Below this order, branch-and-cut gives a better bound about as soon. */
const LEAST_ORDER = 1000;

/** For graphs so large that an LP solver is slow to give the same bound. */
export const prices: SetMethod = {
  name: 'clique prices',
  share: ({ instance: { graph } }) => (graph.vertexCount < LEAST_ORDER ? 0 : SHARE * shareForOrder(graph)),
  leastEffort: ({ instance }) => WORK_PER_EDGE * instance.graph.edgeCount,
  async run(task, { effort }) {
    const { graph, weights } = task.instance;
    const { run } = task.context;
    const cliques = await partialCliqueCover(graph, run, effort);
    task.tighten(await cliquePriceBound(weights, cliques, { run, work: effort }));
    return { finished: true };
  },
};
