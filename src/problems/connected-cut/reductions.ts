import { type Subgraph, subgraphOf } from '../../graph/blocks.js';
import { type CompactGraph, degree } from '../../graph/compact-graph.js';
import { UnionFind } from '../../graph/union-find.js';
import { positiveWeight, withFloorBelow } from '../../graph/weights.js';
import type { Reduction } from '../../loop/reduction.js';
import { edgesBy, type Labels, mergeAlong, piecesOf } from './partition.js';

/**
 * Raises very negative weights, such as the -1e12 that keeps two vertices together, to a floor at which cutting the edge
 * still loses to the greedy partition. So the best cuts stay the same, and that partition stands in for any that cuts one.
 */
export function raiseTies(graph: CompactGraph, parts: number): Reduction<CompactGraph, Labels> {
  const { weight, tail, head } = graph;
  const positive = positiveWeight(graph);
  if (weight.every((each) => each >= -2 * positive)) return { reduced: graph, offset: 0, lift: (labels) => labels };

  const greedy = mergeAlong(graph, edgesBy(weight), parts);
  const cuts = (labels: Labels, edge: number): boolean => labels[tail[edge]] !== labels[head[edge]];
  const paid = weight.reduce((sum, next, edge) => (next < 0 && cuts(greedy, edge) ? sum - next : sum), 0);
  const reduced = withFloorBelow(graph, positive + paid || 1);
  const cutsTie = (labels: Labels): boolean =>
    weight.some((each, edge) => each < reduced.weight[edge] && cuts(labels, edge));
  return { reduced, offset: 0, lift: (labels) => (cutsTie(labels) ? greedy : labels) };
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
  const shortened = subgraphOf(graph, kept, (vertex) => merged.find(vertex));
  const vertices = shortened.vertices.map((vertex) => subgraph.vertices[vertex]);
  return { graph: shortened.graph, vertices, edges: kept.map((edge) => subgraph.edges[edge]) };
}
