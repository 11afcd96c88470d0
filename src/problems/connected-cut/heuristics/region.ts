import { type CompactGraph, neighbors } from '../../../graph/compact-graph.js';
import { simpleGraph } from '../../../graph/simple-graph.js';
import { UnionFind } from '../../../graph/union-find.js';
import type { Random } from '../../../support/random.js';
import { type Labels, piecesOf } from '../partition.js';

/** A graph in which the uncut edges outside a region are contracted. Its connected partitions are the original's too. */
export interface Region {
  readonly graph: CompactGraph;
  /** The vertex that each of the original's has become. */
  readonly image: Int32Array;
  /** The partition that it was made from. */
  readonly labels: Labels;
}

/** An end of an edge that closes a cycle inside a part, since that is where weight is lost; without one, of any edge. */
export function vertexOnCycle({ vertexCount, tail, head }: CompactGraph, labels: Labels, random: Random): number {
  const forest = new UnionFind(vertexCount);
  const edges = random.shuffle([...tail.keys()]);
  const closing = edges.filter(
    (edge) => labels[tail[edge]] === labels[head[edge]] && !forest.union(tail[edge], head[edge]),
  );
  const candidates = closing.length > 0 ? closing : edges;
  return tail[candidates[random.below(candidates.length)]];
}

/** The `size` vertices nearest to the centre. */
export function regionOf(graph: CompactGraph, labels: Labels, size: number, centre: number): Region {
  const { tail, head, weight } = graph;
  const isUncut = (edge: number): boolean => labels[tail[edge]] === labels[head[edge]];
  const inside = new Set([centre]);
  for (const vertex of inside) {
    if (inside.size >= size) break;
    for (const next of neighbors(graph, vertex)) if (inside.size < size) inside.add(next);
  }

  const pieces = piecesOf(graph, (edge) => isUncut(edge) && !inside.has(tail[edge]) && !inside.has(head[edge]));
  const image = pieces.labels();
  const ends = (end: Int32Array): Int32Array => end.map((vertex) => image[vertex]);
  const minor = simpleGraph(pieces.count, { tails: ends(tail), heads: ends(head), weights: weight, undirected: true });
  const own = new Int32Array(pieces.count);
  for (const [vertex, piece] of image.entries()) own[piece] = labels[vertex];
  return { graph: minor.graph, image, labels: own };
}
