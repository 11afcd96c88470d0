import { checkOrder } from '../../esc/relaxation.js';
import { type CompactGraph, complement, inducedSubgraph, neighbors } from '../../graph/compact-graph.js';
import { degeneracyOrder } from '../../graph/degeneracy.js';
import { cutoffAbove } from '../../search/tree/index.js';
import type { Scoreboard } from '../scoreboard.js';
import type { SearchSettings } from '../search-options.js';
import { bitsetSearch } from './bitset/search.js';
import { CliqueGrower } from './bounds/clique-cover.js';
import { openStanding } from './piece.js';
import { type Found, maximumStableSet } from './solver.js';
import { weightOf, weightStep, weightsOf } from './weights.js';

/** From this share of all pairs on, the complement is worth building. */
const DENSE = 0.3;
const GREEDY_STARTS = 200;

/** A clique of greatest weight, for weights of any sign. Only a dense graph, or a dense core, is complemented. */
export async function maximumClique(
  graph: CompactGraph,
  weights: Float64Array,
  settings: SearchSettings,
  board: Scoreboard,
): Promise<Found> {
  if (settings.relaxation !== 'auto') checkOrder(graph.vertexCount);
  if (settings.relaxation !== 'auto' || isDense(graph)) {
    return maximumStableSet(complement(graph), weights, settings, board);
  }
  const first = settings.heuristics ? greedyClique(graph, weights) : [];
  const kept = worthKeeping(graph, weights, first);
  if (kept.length < graph.vertexCount) board.note('reductions');
  const core = inducedSubgraph(graph, kept);
  const coreWeights = weightsOf(kept, weights);
  const { vertices, proven } = isDense(core)
    ? await maximumStableSet(complement(core), coreWeights, settings, board)
    : await searchNeighborhoods(core, coreWeights, [...first.keys()], board);
  const found = vertices.map((vertex) => kept[vertex]);
  return { vertices: weightOf(found, weights) >= weightOf(first, weights) ? found : first, proven };
}

function isDense({ vertexCount, edgeCount }: CompactGraph): boolean {
  return edgeCount >= (DENSE * vertexCount * (vertexCount - 1)) / 2;
}

/** The heaviest of some cliques grown from, and through, the innermost vertices. */
function greedyClique(graph: CompactGraph, weights: Float64Array): number[] {
  const { order, later } = orient(graph);
  const grower = new CliqueGrower(graph);
  const stride = Math.ceil(order.length / GREEDY_STARTS ** 2);
  let best: number[] = [];
  let stepsLeft = 1e6 + 10 * graph.edgeCount;
  for (let place = order.length - 1; place >= 0 && stepsLeft > 0; place -= stride) {
    if (weights[order[place]] <= 0) continue;
    const candidates = [...later(order[place])].reverse().filter((vertex) => weights[vertex] > 0);
    const clique = grower.grow([order[place]], candidates);
    for (const member of clique) stepsLeft -= graph.start[member + 1] - graph.start[member];
    if (weightOf(clique, weights) > weightOf(best, weights)) best = clique;
  }
  return best;
}

/** The vertices of `known`, then those that are left when all that can be in no heavier clique have been peeled off. */
function worthKeeping(graph: CompactGraph, weights: Float64Array, known: readonly number[]): number[] {
  const gains = weights.map((weight) => Math.max(weight, 0));
  const cutoff = cutoffAbove(weightOf(known, weights), weightStep(gains));
  const reach = gains.map((gain, vertex) => gain + weightOf(neighbors(graph, vertex), gains));
  const peeled = new Set([...gains.keys()].filter((vertex) => gains[vertex] === 0 || reach[vertex] < cutoff));
  for (const vertex of peeled) {
    for (const other of neighbors(graph, vertex)) {
      reach[other] -= gains[vertex];
      if (reach[other] < cutoff) peeled.add(other);
    }
  }
  return [...new Set([...known, ...[...gains.keys()].filter((vertex) => !peeled.has(vertex))])];
}

/** One subproblem per vertex: the cliques of which it is the first to leave in a degeneracy order. All are small. */
async function searchNeighborhoods(
  graph: CompactGraph,
  weights: Float64Array,
  first: readonly number[],
  board: Scoreboard,
): Promise<Found> {
  const { order, later, start, neighbor } = orient(graph);
  const open = Array.from(order, (vertex) => ({
    bound: weights[vertex] + weightOf(later(vertex), weights),
    subproblem: { chosen: [vertex], candidates: later(vertex).slice() },
  }));
  const bound = open.reduce((most, node) => Math.max(most, node.bound), 0);
  const standing = openStanding(weights, first, bound, board);
  board.note('bitset search');
  const instance = { start, neighbor, weights, complemented: true };
  await standing.search(bitsetSearch, { instance, open, capacity: open.length + 20_000 });
  return { vertices: standing.incumbent.solution, proven: standing.proven };
}

interface Orientation extends Pick<CompactGraph, 'start' | 'neighbor'> {
  readonly order: Int32Array;
  /** The neighbours that come after a vertex, in order. */
  later(vertex: number): Int32Array;
}

/** Lists each edge only at the end that comes first in a degeneracy order, which keeps every list short. */
function orient(graph: CompactGraph): Orientation {
  const order = degeneracyOrder(graph);
  const place = new Int32Array(order.length);
  for (let i = 0; i < order.length; i++) place[order[i]] = i;
  const start = new Int32Array(order.length + 1);
  graph.tail.forEach((tail, edge) => {
    start[1 + (place[tail] < place[graph.head[edge]] ? tail : graph.head[edge])]++;
  });
  for (let vertex = 0; vertex < order.length; vertex++) start[vertex + 1] += start[vertex];
  const neighbor = new Int32Array(graph.edgeCount);
  const nextSlot = start.slice();
  for (const vertex of order) {
    for (const other of neighbors(graph, vertex))
      if (place[other] < place[vertex]) neighbor[nextSlot[other]++] = vertex;
  }
  return { order, start, neighbor, later: (vertex) => neighbor.subarray(start[vertex], start[vertex + 1]) };
}
