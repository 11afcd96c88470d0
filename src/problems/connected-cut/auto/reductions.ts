import { type CompactGraph, compactGraph, degree } from '../../../graph/compact-graph.js';
import { UnionFind } from '../../../graph/union-find.js';
import { piecesOf } from '../partition.js';

/** A graph made from another by deleting and contracting edges. */
export interface Subgraph {
  readonly graph: CompactGraph;
  /** For each edge, its number in the original. */
  readonly edges: readonly number[];
}

/** The given edges, with only the vertices that they touch. `merged` names the vertex that stands for each. */
export function subgraphOf(
  { tail, head, weight }: CompactGraph,
  edges: readonly number[],
  merged: (vertex: number) => number = (vertex) => vertex,
): Subgraph {
  const position = new Map<number, number>();
  const place = (vertex: number): number => {
    if (!position.has(vertex)) position.set(vertex, position.size);
    return position.get(vertex) as number;
  };
  const ends = edges.map((edge) => [place(merged(tail[edge])), place(merged(head[edge]))]);
  const column = (end: number): number[] => ends.map((pair) => pair[end]);
  const weights = edges.map((edge) => weight[edge]);
  return { graph: compactGraph(position.size, column(0), column(1), weights), edges };
}

/**
 * Contracts all but the heaviest edges of each chain of degree-2 vertices. Cutting t edges of a chain has the same
 * effect whichever they are, and adds at least t - 1 parts. Three edges always stay, so that the graph stays simple.
 */
export function shortenChains(subgraph: Subgraph, mostSplits: number): Subgraph {
  const { graph } = subgraph;
  const chains = new UnionFind(graph.edgeCount);
  for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
    const slot = graph.start[vertex];
    if (degree(graph, vertex) === 2) chains.union(graph.incidentEdge[slot], graph.incidentEdge[slot + 1]);
  }
  const room = new Int32Array(graph.edgeCount).fill(Math.max(3, mostSplits + 1));
  const heaviestFirst = [...room.keys()].sort((a, b) => graph.weight[b] - graph.weight[a]);
  const contracted = new Set(heaviestFirst.filter((edge) => room[chains.find(edge)]-- <= 0));
  if (contracted.size === 0) return subgraph;
  const merged = piecesOf(graph, (edge) => contracted.has(edge));
  const kept = [...room.keys()].filter((edge) => !contracted.has(edge));
  return {
    graph: subgraphOf(graph, kept, (vertex) => merged.find(vertex)).graph,
    edges: kept.map((edge) => subgraph.edges[edge]),
  };
}
