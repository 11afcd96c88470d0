import { connectedComponents, neighbors } from '../../../../graph/compact-graph.js';
import { PathFinder } from '../../../../graph/shortest-path.js';
import { absoluteSum } from '../../../../linalg/vector.js';
import type { Random } from '../../../../support/random.js';
import type { Labels } from '../../partition.js';
import { type Limits, possibleCounts, totalOf } from '../limits.js';
import type { LimitedInstance } from '../task.js';
import { Clusters } from './clusters.js';

/** What a path pays, in steps, to run through another group and so put the two in one part. */
const CROSSING_LENGTH = 1000;

/** What clusters are kept even in: by vertex, its share of the size, and a little for itself. */
export function massOf({ size }: Limits): Float64Array {
  const magnitude = absoluteSum(size) || 1;
  return size.map((each) => Math.abs(each) / magnitude + 0.1 / size.length);
}

/**
 * A random partition into connected parts of roughly equal mass that keeps the groups together and apart; `undefined`
 * if this try runs into a dead end. The limits on sizes decide only how many parts each component gets.
 */
export function randomPartition(
  instance: LimitedInstance,
  mass: Float64Array,
  typicalWeight: number,
  random: Random,
): Labels | undefined {
  const { graph, parts, limits } = instance;
  const clusters = new Clusters(graph, mass, limits.apart);
  if (limits.together.length > 0 && !joinGroups(instance, clusters, random)) return undefined;
  const components = connectedComponents(graph);
  const counts = shareOutParts(instance, components, mass, random);
  for (const [at, component] of components.entries())
    clusters.mergeDownTo(counts[at], component, typicalWeight, random);
  return clusters.count === parts ? clusters.labels() : undefined;
}

/** Merges each group with short paths between its vertices. */
function joinGroups({ graph, limits }: LimitedInstance, clusters: Clusters, random: Random): boolean {
  const { clusterOf } = clusters;
  const isNamed = new Uint8Array(graph.vertexCount);
  for (const vertex of [...limits.together, ...limits.apart].flat()) isNamed[vertex] = 1;
  const crossing = CROSSING_LENGTH ** random.next();
  for (const group of random.shuffle([...limits.together])) {
    const members = new Set(group);
    const finder = new PathFinder(graph.vertexCount, (vertex, visit) => {
      for (const next of neighbors(graph, vertex)) {
        if (!clusters.mayMerge(clusterOf[group[0]], clusterOf[next])) continue;
        visit(next, (isNamed[next] && !members.has(next) ? crossing : 0) + random.next(), next);
      }
    });
    for (const source of random.shuffle(group.slice(1))) {
      const path = finder.find(source, (vertex) => clusterOf[vertex] === clusterOf[group[0]], Infinity);
      for (const vertex of [...(path ?? []), source]) {
        if (!path || !clusters.mayMerge(clusterOf[group[0]], clusterOf[vertex])) return false;
        clusters.merge(clusterOf[group[0]], clusterOf[vertex]);
        isNamed[vertex] = 1;
      }
    }
  }
  return true;
}

/** Each component gets the fewest parts that its size allows, and the rest go where the parts are heavy, give or take. */
function shareOutParts(
  { parts, limits }: LimitedInstance,
  components: readonly number[][],
  mass: Float64Array,
  random: Random,
): number[] {
  const possible = components.map((component) => possibleCounts(limits, component, parts));
  const further = components.flatMap((component, at) => {
    const total = totalOf(component.map((vertex) => mass[vertex]));
    return possible[at].slice(1).map((count) => ({ at, claim: (total / count) * Math.exp(random.normal()) }));
  });
  const counts = possible.map(([fewest = 1]) => fewest);
  for (const { at } of further.sort((a, b) => b.claim - a.claim).slice(0, Math.max(0, parts - totalOf(counts))))
    counts[at]++;
  return counts;
}
