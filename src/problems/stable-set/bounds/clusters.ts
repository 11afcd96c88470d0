// For any partition of the vertices, the optimum is at most the sum of the parts' optima. That is sharp on graphs made
// of dense clusters with few edges between them, where cliques and the theta function lose a little on every cluster.

import type { CompactGraph } from '../../../graph/compact-graph.js';
import { weightOf } from '../../../graph/weights.js';
import type { Context } from '../../../loop/context.js';
import type { Random } from '../../../support/random.js';
import { searchSubproblem } from '../bitset/search.js';

/** The edge densities above which a set of vertices counts as a cluster; each is tried. */
const DENSITIES = [0.2, 0.35, 0.1, 0.5, 0.15, 0.28];
const MAX_SWEEPS = 20;
/** Larger clusters could cost as much as the whole problem. */
const MAX_CLUSTER = 96;
const CLUSTER_WORK = 3e6;

/** The best bound from a few partitions into clusters; it stops early on one below `cutoff`. */
export async function clusterBound(
  graph: CompactGraph,
  weights: Float64Array,
  cutoff: number,
  { run, random, precision, backends }: Context,
): Promise<number> {
  const instance = { ...graph, weights, complemented: false };
  const thread = { run, precision, backend: backends.for('sdp') };
  let best = Infinity;
  for (const density of DENSITIES) {
    if (best < cutoff || (await run.checkpoint())) break;
    const clusters = findClusters(graph, density, random);
    if (clusters.length === 1 || clusters.some(({ length }) => length > MAX_CLUSTER)) continue;
    let total = 0;
    for (const cluster of clusters) {
      const root = {
        bound: weightOf(cluster, weights),
        subproblem: { chosen: [], candidates: Int32Array.from(cluster) },
      };
      total += (await searchSubproblem(instance, root, thread, { toBeat: 0, workLimit: CLUSTER_WORK })).bound;
    }
    best = Math.min(best, total);
  }
  return best;
}

/** A local optimum of the constant Potts model: each edge within a cluster earns 1, and each pair costs `density`. */
export function findClusters(graph: CompactGraph, density: number, random: Random): number[][] {
  const { vertexCount, start, neighbor } = graph;
  const singletons = Array.from({ length: vertexCount }, (_, vertex) => [vertex]);
  const label = Int32Array.from(singletons.keys());
  const size = new Int32Array(vertexCount).fill(1);
  const links = new Int32Array(vertexCount);

  /** Moves vertices that share a cluster to where they earn most, and says whether that is elsewhere. */
  const move = (group: readonly number[]): boolean => {
    const home = label[group[0]];
    const near: number[] = [];
    size[home] -= group.length;
    for (const vertex of group) label[vertex] = -1;
    for (const vertex of group) {
      for (let slot = start[vertex]; slot < start[vertex + 1]; slot++) {
        const cluster = label[neighbor[slot]];
        if (cluster >= 0 && links[cluster]++ === 0) near.push(cluster);
      }
    }
    const earning = (cluster: number): number => links[cluster] - density * group.length * size[cluster];
    const best = random.shuffle(near).reduce((most, next) => (earning(next) > earning(most) ? next : most), home);
    for (const cluster of near) links[cluster] = 0;
    for (const vertex of group) label[vertex] = best;
    size[best] += group.length;
    return best !== home;
  };
  const clusters = (): number[][] => {
    const groups = singletons.map((): number[] => []);
    for (const [vertex, cluster] of label.entries()) groups[cluster].push(vertex);
    return groups.filter(({ length }) => length > 0);
  };

  for (let sweep = 0; sweep < MAX_SWEEPS; sweep++) {
    if (random.shuffle(singletons).filter(move).length > 0) continue;
    // A cluster that has just been joined by another stays put, so that the two are not parted again.
    if (clusters().filter((group) => size[label[group[0]]] === group.length && move(group)).length === 0) break;
  }
  return clusters();
}
