import { type CompactGraph, degree } from '../../../graph/compact-graph.js';
import { type Cliques, greedyPartition, improvePartition } from '../bounds/clique-partition.js';
import { type SetMethod, type SetTask, shareForOrder } from '../task.js';

/** The first turn's walk, for each edge. It is enough for most partitions that are exact. */
const FIRST_WORK_PER_EDGE = 100;
/** The denser the graph, the less likely that the bound comes near. The first turn has a full share at this density. */
const FULL_SHARE_DENSITY = 0.1;
const MAX_FIRST_SHARE = 50;
/** The bitset search settles most graphs up to this order in less work than the methods here take to be compiled. */
const SMALL_ORDER = 1000;
const HEAD_START = 6e7;
/** After the first turn, it only polishes what the methods on it start from. */
const LATER_SHARE = 0.1;
/** A bound that exceeds the incumbent by no more than this part of it earns a full share. */
const PROMISING_EXCESS = 0.05;

/** For equal weights. The methods that build on the partition take it from here. */
export const partition: SetMethod<Cliques> = {
  name: 'clique partition',
  share(task, cliques) {
    const { graph, weights } = task.instance;
    if (cliques) return LATER_SHARE * shareForCount(task, cliques.length);
    if (graph.vertexCount <= SMALL_ORDER && task.context.work < HEAD_START) return 0;
    if (weights.some((weight) => weight !== weights[0])) return 0;
    return Math.min(MAX_FIRST_SHARE, (FULL_SHARE_DENSITY * graph.vertexCount ** 2) / (2 * graph.edgeCount));
  },
  leastEffort: ({ instance: { graph } }, cliques) =>
    FIRST_WORK_PER_EDGE * graph.edgeCount + (cliques ? 0 : greedyWork(graph)),
  async run(task, { state, effort }) {
    const { graph, weights } = task.instance;
    const { run, random } = task.context;
    const setUp = state ? 0 : greedyWork(graph);
    const control = { run, random, work: effort - setUp, target: task.incumbent?.length };
    const { cliques, work, isStuck } = await improvePartition(graph, state ?? greedyPartition(graph), control);
    task.tighten(cliques.length * weights[0]);
    return { state: cliques, work: setUp + work, finished: isStuck };
  },
};

/** For methods that have no share until there is a partition. */
export function cliquesOf(task: SetTask): Cliques {
  return task.stateOf(partition) as Cliques;
}

/** The partition, as long as a stable set may meet all its cliques. */
export function exactPartition(task: SetTask): Cliques | undefined {
  const cliques = task.stateOf(partition);
  return cliques && Math.round(task.bound / task.instance.weights[0]) >= cliques.length ? cliques : undefined;
}

/**
 * The share for a method that has to close the gap between the incumbent and a bound of `count` vertices. On a large
 * graph, its rival is the local search.
 */
export function shareForCount({ incumbent = [], instance }: SetTask, count: number): number {
  const promise = (PROMISING_EXCESS * count) / Math.max(1, count - incumbent.length);
  return Math.min(1, promise ** 2) * Math.max(1, shareForOrder(instance.graph));
}

/** Counting triangles, and sorting the edges. */
function greedyWork(graph: CompactGraph): number {
  return graph.tail.reduce(
    (work, tail, edge) => work + 100 + Math.min(degree(graph, tail), degree(graph, graph.head[edge])),
    0,
  );
}
