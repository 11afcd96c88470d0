// The plain reasons for which no partition exists. Where none applies, a search has to decide.
import { connectedComponents, type NamedGraph } from '../../../graph/compact-graph.js';
import { piecesOf } from '../partition.js';
import { possibleCounts, totalOf } from './limits.js';
import type { StatedLimits } from './options.js';

export function whyNoPartition(k: number, vertexCount: number, components: number): string | undefined {
  if (k > vertexCount) return `k = ${k} is more than the graph's number of vertices, ${vertexCount}`;
  return k < components ? `k = ${k} is less than the graph's number of connected components, ${components}` : undefined;
}

export function whyLimitsFail(graph: NamedGraph, k: number, stated: StatedLimits): string | undefined {
  return groupReason(graph, k, stated) ?? sizeReason(graph, k, stated) ?? componentReason(graph, k, stated);
}

export function noneMeetsLimits(k: number): string {
  return `the search has shown that no partition into k = ${k} connected parts meets the limits`;
}

function groupReason(graph: NamedGraph, k: number, { together, apart }: StatedLimits): string | undefined {
  const pair = (u: number, v: number): string => `"${graph.names[u]}" and "${graph.names[v]}"`;
  const components = piecesOf(graph, () => true);
  const leaderOf = new Map(together.flatMap((group) => group.map((vertex) => [vertex, group[0]])));
  for (const [vertex, leader] of leaderOf) {
    if (components.find(vertex) !== components.find(leader))
      return `${pair(leader, vertex)} must be together, but no path joins them`;
  }
  for (const group of apart) {
    if (group.length > k) return `${group.length} vertices must be apart, which is more than k = ${k}`;
    const seen = new Map<number, number>();
    for (const vertex of group) {
      const leader = leaderOf.get(vertex) ?? vertex;
      const other = seen.get(leader);
      if (other !== undefined) return `${pair(other, vertex)} must be both together and apart`;
      seen.set(leader, vertex);
    }
  }
  const mostParts = graph.vertexCount - leaderOf.size + together.length;
  return mostParts < k
    ? `the vertices that must be together allow for ${mostParts} parts at most, not ${k}`
    : undefined;
}

function sizeReason({ names }: NamedGraph, k: number, stated: StatedLimits): string | undefined {
  const { size, least, most, together } = stated;
  const shown = (units: number): number => inUserUnits(units, stated);
  if (least > most) return `a part would need a size of at least ${shown(least)} and at most ${shown(most)}`;
  const negative = totalOf(size.filter((each) => each < 0));
  const leastWith = (group: readonly number[]): number =>
    negative + totalOf(group.map((each) => Math.max(0, size[each])));
  const large = size.findIndex((_, vertex) => leastWith([vertex]) > most);
  const limit = `and a part at most ${shown(most)}`;
  if (large >= 0) return `vertex "${names[large]}" has size ${shown(size[large])}, ${limit}`;
  const group = together.find((each) => leastWith(each) > most);
  if (group) {
    const total = totalOf(group.map((vertex) => size[vertex]));
    return `"${names[group[0]]}" and the vertices that must be with it have size ${shown(total)}, ${limit}`;
  }
  const total = totalOf(size);
  if (total > k * most) return `the sizes total ${shown(total)}, too much for k = ${k} and at most ${shown(most)} each`;
  if (total < k * least)
    return `the sizes total ${shown(total)}, too little for k = ${k} and at least ${shown(least)} each`;
  return undefined;
}

function componentReason(graph: NamedGraph, k: number, stated: StatedLimits): string | undefined {
  const { limits } = stated;
  let [fewest, most] = [0, 0];
  for (const component of connectedComponents(graph)) {
    const counts = possibleCounts(limits, component, k);
    if (counts.length === 0) {
      const size = inUserUnits(totalOf(component.map((vertex) => stated.size[vertex])), stated);
      return `the component of "${graph.names[component[0]]}" has size ${size}, which no number of parts can share`;
    }
    fewest += counts[0];
    most += counts[counts.length - 1];
  }
  if (fewest > k) return `by their sizes, the components need ${fewest} parts, which is more than k = ${k}`;
  return most < k ? `by their sizes, the components make ${most} parts at most, not ${k}` : undefined;
}

function inUserUnits(units: number, { scale }: StatedLimits): number {
  return scale === 1 ? units : Number((units / scale).toPrecision(12));
}
