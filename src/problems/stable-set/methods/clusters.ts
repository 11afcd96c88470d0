import { clusterBound } from '../bounds/clusters.js';
import type { SetMethod } from '../task.js';

/** Clustering and solving the clusters, for all densities that are tried. */
const FIXED_WORK = 2e7;
const WORK_PER_EDGE = 500;

export const clusters: SetMethod = {
  name: 'cluster bound',
  share: () => 1,
  leastEffort: ({ instance }) => FIXED_WORK + WORK_PER_EDGE * instance.graph.edgeCount,
  async run(task) {
    task.tighten(await clusterBound(task.instance.graph, task.instance.weights, task.cutoff, task.context));
    return { finished: true };
  },
};
