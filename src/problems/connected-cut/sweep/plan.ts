/**
 * What a sweep needs to know at each vertex of its order. The boundary consists of the swept vertices that have a
 * neighbour ahead. Each keeps one bit for as long as it is there, so that a set of them is a mask.
 *
 * The edges ahead bound what a partial solution has yet to leave uncut. Take a spanning forest of any completion, with
 * the pieces so far contracted, and go through its edges from the lightest. Each either ties a vertex ahead to the
 * boundary or to another, or it joins two pieces of one part.
 *
 * - Those of the first kind form a forest when the whole boundary is contracted, with one more tree for each part that
 *   lies wholly ahead. Kruskal's algorithm finds the lightest: `forest`.
 * - One of the second kind completes a path between two pieces, whose inner vertices lie ahead and on which it is the
 *   heaviest. So each part pays at least a minimum spanning tree of its pieces under that distance: the links.
 *
 * Negative edges count as uncut, and as free in both forests.
 */
import { type CompactGraph, neighbors } from '../../../graph/compact-graph.js';
import { UnionFind } from '../../../graph/union-find.js';
import { cutWeight } from '../../../graph/weights.js';
import { edgesBy, type Labels } from '../partition.js';

/** A mask has room for these and for the vertex that enters. */
export const WIDEST_BOUNDARY = 31;

/** Partitions into several numbers of parts are sought at once. One is worth its cut less its number's handicap. */
export interface SweepInstance {
  readonly graph: CompactGraph;
  readonly order: Int32Array;
  /** By the number of parts, up to the greatest that is sought; `Infinity` for one that is not. */
  readonly handicaps: Float64Array;
}

export interface Plan extends SweepInstance {
  readonly totalWeight: number;
  readonly steps: readonly Step[];
}

export interface Step extends Links {
  readonly vertex: number;
  readonly bit: number;
  /** The step at which it leaves the boundary. */
  readonly leaves: number;
  /** Its swept neighbours. */
  readonly neighbors: number;
  /** By the position of their bits: the vertices of the boundary before the step, and the weights of their edges to this one. */
  readonly members: Int32Array;
  readonly edgeWeights: Float64Array;
  /** The boundary after the step, to which the bounds refer. */
  readonly boundary: number;
  /** By the most parts that may yet begin: the least that the first kind of edges and the handicap come to. */
  readonly forest: Float64Array;
}

/** The weights rise. From that of link i on, paths ahead lead from each vertex in end 2i to each in end 2i + 1. */
interface Links {
  readonly linkEnds: Int32Array;
  readonly linkWeights: Float64Array;
}

/** No boundary of the order may exceed `WIDEST_BOUNDARY`. */
export function planSweep(instance: SweepInstance): Plan {
  const { graph, order, handicaps } = instance;
  const { vertexCount, tail, head, weight, start, neighbor, incidentEdge } = graph;
  const positions = new Int32Array(vertexCount);
  for (const [position, vertex] of order.entries()) positions[vertex] = position;
  const leaves = positions.map((own, vertex) =>
    neighbors(graph, vertex).reduce((last, next) => Math.max(last, positions[next]), own),
  );
  /** 0 for a vertex ahead. */
  const bits = new Int32Array(vertexCount);
  const members = new Int32Array(WIDEST_BOUNDARY + 1);
  let ahead = edgesBy(weight);
  let boundary = 0;
  const steps = Array.from(order, (vertex, position): Step => {
    const bit = ~boundary & (boundary + 1);
    const edgeWeights = new Float64Array(members.length);
    let swept = 0;
    for (let slot = start[vertex]; slot < start[vertex + 1]; slot++) {
      const other = bits[neighbor[slot]];
      if (other === 0) continue;
      swept |= other;
      edgeWeights[31 - Math.clz32(other)] = weight[incidentEdge[slot]];
      if (leaves[neighbor[slot]] === position) boundary ^= other;
    }
    bits[vertex] = bit;
    members[31 - Math.clz32(bit)] = vertex;
    if (leaves[vertex] > position) boundary |= bit;
    ahead = ahead.filter((edge) => bits[tail[edge]] === 0 || bits[head[edge]] === 0);
    return {
      vertex,
      bit,
      leaves: leaves[vertex],
      neighbors: swept,
      members: members.slice(),
      edgeWeights,
      boundary,
      forest: withHandicaps(forestAhead(graph, ahead, bits, vertexCount - position - 1), handicaps),
      ...linksAhead(graph, ahead, bits),
    };
  });
  return { ...instance, totalWeight: weight.reduce((total, next) => total + next, 0), steps };
}

function withHandicaps(forest: Float64Array, handicaps: Float64Array): Float64Array {
  const least = handicaps.map(() => Infinity);
  for (const [unused, handicap] of handicaps.toReversed().entries()) {
    for (let spare = unused; handicap < Infinity && spare < least.length; spare++)
      least[spare] = Math.min(least[spare], (forest[spare - unused] ?? Infinity) + handicap);
  }
  return least;
}

/** By the number of parts that lie wholly among the `count` vertices ahead. */
function forestAhead(graph: CompactGraph, edges: readonly number[], bits: Int32Array, count: number): Float64Array {
  const { vertexCount, tail, head, weight } = graph;
  const trees = new UnionFind(vertexCount + 1);
  const contracted = (vertex: number): number => (bits[vertex] === 0 ? vertex : vertexCount);
  const forest = new Float64Array(count + 1).fill(Infinity);
  forest[count] = edges.reduce((total, edge) => total + Math.min(0, weight[edge]), 0);
  let detached = count;
  for (const edge of edges) {
    if (!trees.union(contracted(tail[edge]), contracted(head[edge]))) continue;
    forest[detached - 1] = forest[detached] + Math.max(0, weight[edge]);
    detached--;
  }
  return forest;
}

function linksAhead(
  { vertexCount, tail, head, weight }: CompactGraph,
  edges: readonly number[],
  bits: Int32Array,
): Links {
  const clusters = new UnionFind(vertexCount);
  /** At the root of a cluster of vertices ahead: the boundary that it touches. A swept vertex stays alone. */
  const touched = bits.slice();
  const ends: number[] = [];
  const weights: number[] = [];
  for (const edge of edges) {
    const [a, b] = [clusters.find(tail[edge]), clusters.find(head[edge])];
    const both = touched[a] | touched[b];
    if (both !== touched[a] && both !== touched[b]) {
      ends.push(touched[a], touched[b]);
      weights.push(Math.max(0, weight[edge]));
    }
    if (bits[a] === 0 && bits[b] === 0) clusters.union(a, b);
    touched[clusters.find(bits[a] === 0 ? a : b)] = both;
  }
  return { linkEnds: Int32Array.from(ends), linkWeights: Float64Array.from(weights) };
}

export function worthOf({ graph, handicaps }: Omit<SweepInstance, 'order'>, labels: Labels): number {
  return cutWeight(graph, labels) - (handicaps[new Set(labels).size] ?? Infinity);
}
