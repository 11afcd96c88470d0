import type { CompactGraph } from '../../graph/compact-graph.js';
import { UnionFind } from '../../graph/union-find.js';

/** The part of each vertex, numbered from 0. */
export type Labels = Int32Array;
/** The label of a vertex that has yet to get a part. */
export const FREE = -1;

/** The connected pieces that the edges admitted by `kept` form. */
export function piecesOf(graph: CompactGraph, kept: (edge: number) => boolean): UnionFind {
  const pieces = new UnionFind(graph.vertexCount);
  for (let edge = 0; edge < graph.edgeCount; edge++) if (kept(edge)) pieces.union(graph.tail[edge], graph.head[edge]);
  return pieces;
}

/** The connected pieces into which the parts fall. */
export function connectedPieces(graph: CompactGraph, labels: Labels): UnionFind {
  return piecesOf(graph, (edge) => labels[graph.tail[edge]] === labels[graph.head[edge]]);
}

/** Whether the labels form exactly `parts` connected parts. */
export function isConnectedPartition(graph: CompactGraph, labels: Labels, parts: number): boolean {
  return new Set(labels).size === parts && connectedPieces(graph, labels).count === parts;
}

/** The edges in order of increasing key. */
export function edgesBy(keys: ArrayLike<number>): number[] {
  return Array.from(keys, (_, edge) => edge).sort((a, b) => keys[a] - keys[b]);
}

/** Kruskal's algorithm: joins the ends of each edge in turn until only `parts` pieces are left. */
export function mergeAlong(graph: CompactGraph, edges: Iterable<number>, parts: number): Labels {
  const pieces = new UnionFind(graph.vertexCount);
  for (const edge of edges) {
    if (pieces.count <= parts) break;
    pieces.union(graph.tail[edge], graph.head[edge]);
  }
  return pieces.labels();
}

/** The vertices of each part, for labels that are numbered from 0. */
export function membersOf(labels: Labels): number[][] {
  const members: number[][] = [];
  for (const [vertex, label] of labels.entries()) {
    members[label] ??= [];
    members[label].push(vertex);
  }
  return members;
}
