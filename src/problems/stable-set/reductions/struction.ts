// The struction of Ebenegger, Hammer and de Werra, in the weighted form of Gellner, Lamm, Schulz, Strash and Zaválnij.
//
// Some optimal set either holds the centre, or meets its neighbours in a heavy set: a stable set that outweighs it, for
// the centre could replace any lighter one. So the centre is taken by default, and it and its neighbours give way to a
// clique with a vertex for each heavy set. That vertex weighs the difference, and has the set's other neighbours.
// Twins, which have the same neighbours, are taken together or not at all, and so act as one centre.
//
// The rules for simplicial vertices, funnels and twins are special cases.

import { weightOf } from '../../../graph/weights.js';
import { bitCount } from '../../../support/bits.js';
import type { ShrinkingGraph } from './shrinking-graph.js';

/** Sets of neighbours are masks of bits. */
const MAX_DEGREE = 30;
/** Of the enumeration, which a heavy centre with many light neighbours would make exponential. */
const MAX_STEPS = 500;
/** A hub's edges are not worth copying. */
const MAX_EDGES = 4000;
/** The factor by which the edges around the centre may grow in a weighted graph. */
const EDGE_GROWTH = 2;

/**
 * In a weighted graph it applies unless it adds vertices, as one struction often opens the way for others. Equal weights
 * must stay equal, and the graph must lose vertices and edges: the searches on such graphs gain more from the structure
 * that they have than from a smaller, denser kernel.
 */
export function applyStruction(graph: ShrinkingGraph, centre: number, isUnweighted: boolean): boolean {
  if (graph.degree[centre] > MAX_DEGREE || graph.degree[centre] === 0) return false;
  const around = graph.neighbors(centre);
  const volume = around.reduce((total, vertex) => total + graph.degree[vertex], 0);
  if (volume > MAX_EDGES) return false;
  graph.work += 50 + 3 * volume;
  const conflicts = conflictsAmong(graph, around);
  const twins = twinsOf(graph, centre);
  const weight = weightOf(twins, graph.weights);
  const sets = heavySets(graph, around, conflicts, weight, around.length + twins.length - Number(isUnweighted));
  if (!sets) return false;
  const gains = sets.map((set) => weightOf(set, graph.weights) - weight);
  if (isUnweighted && gains.some((gain) => gain !== graph.weights[centre])) return false;
  const reaches = sets.map((set) => neighborsOutside(graph, set, [...around, ...twins]));
  const edgesAfter = reaches.reduce((total, { length }, earlier) => total + length + earlier, 0);
  const edgesBefore = volume - conflicts.reduce((total, mask) => total + bitCount(mask), 0) / 2;
  if (edgesAfter > (isUnweighted ? edgesBefore - 1 : EDGE_GROWTH * edgesBefore)) return false;

  graph.offset += weight;
  for (const vertex of [...twins, ...around]) graph.remove(vertex);
  const added = gains.map((gain) => graph.addVertex(gain));
  added.forEach((vertex, index) => {
    for (const other of [...reaches[index], ...added.slice(0, index)]) graph.addEdge(vertex, other);
  });
  graph.undo.push((inside) => {
    for (const vertex of sets.find((_, index) => inside[added[index]]) ?? twins) inside[vertex] = 1;
  });
  return true;
}

/** For each of some vertices, the mask of its neighbours among them. */
function conflictsAmong(graph: ShrinkingGraph, vertices: readonly number[]): number[] {
  const { stamps } = graph;
  return vertices.map((vertex) => {
    const stamp = graph.newStamp();
    for (const other of graph.neighbors(vertex)) stamps[other] = stamp;
    return vertices.reduce((mask, other, place) => mask | (Number(stamps[other] === stamp) << place), 0);
  });
}

/** The vertex itself is among them. */
function twinsOf(graph: ShrinkingGraph, vertex: number): number[] {
  const { degree, stamps } = graph;
  const around = graph.neighbors(vertex);
  const stamp = graph.newStamp();
  for (const other of around) stamps[other] = stamp;
  const quietest = around.reduce((least, other) => (degree[other] < degree[least] ? other : least));
  return graph
    .neighbors(quietest)
    .filter(
      (twin) => degree[twin] === around.length && graph.neighbors(twin).every((other) => stamps[other] === stamp),
    );
}

/** The stable sets among `vertices` that outweigh `weight`; `undefined` if they are more than `most`, or slow to list. */
function heavySets(
  graph: ShrinkingGraph,
  vertices: readonly number[],
  conflicts: readonly number[],
  weight: number,
  most: number,
): number[][] | undefined {
  const found: number[] = [];
  let steps = 0;
  const extend = (set: number, candidates: number, total: number): boolean => {
    if (++steps > MAX_STEPS || (total > weight && found.push(set) > most)) return false;
    for (let rest = candidates; rest !== 0; ) {
      const place = 31 - Math.clz32(rest);
      rest ^= 1 << place;
      if (!extend(set | (1 << place), rest & ~conflicts[place], total + graph.weights[vertices[place]])) return false;
    }
    return true;
  };
  const isComplete = extend(0, (1 << vertices.length) - 1, 0);
  graph.work += 4 * steps;
  return isComplete ? found.map((set) => vertices.filter((_, place) => (set >> place) & 1)) : undefined;
}

function neighborsOutside(graph: ShrinkingGraph, set: readonly number[], excluded: readonly number[]): number[] {
  const { stamps } = graph;
  const stamp = graph.newStamp();
  for (const vertex of excluded) stamps[vertex] = stamp;
  const reached: number[] = [];
  for (const vertex of set) {
    for (const other of graph.neighbors(vertex)) {
      if (stamps[other] !== stamp) reached.push(other);
      stamps[other] = stamp;
    }
    graph.work += graph.degree[vertex];
  }
  return reached;
}
