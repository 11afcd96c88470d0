import { type CompactGraph, compactGraph } from './compact-graph.js';

/** A depth-first forest with the low points of Hopcroft and Tarjan. */
export interface LowPoints {
  /** The vertices reached, in preorder. */
  readonly order: readonly number[];
  /** Position in `order`; -1 if not reached. */
  readonly index: Int32Array;
  /** -1 for a root. */
  readonly parent: Int32Array;
  /** The least index next to the vertex's subtree: `low[v] >= index[parent[v]]` when the parent cuts the subtree off. */
  readonly low: Int32Array;
}

/** Searches from each root in turn, through the vertices that `allowed` admits. */
export function lowPoints(
  { vertexCount, start, neighbor }: CompactGraph,
  roots: Iterable<number>,
  allowed: (vertex: number) => boolean = () => true,
): LowPoints {
  const order: number[] = [];
  const index = new Int32Array(vertexCount).fill(-1);
  const parent = new Int32Array(vertexCount).fill(-1);
  const low = new Int32Array(vertexCount);
  const nextSlot = start.slice(0, vertexCount);
  const enter = (vertex: number): void => {
    index[vertex] = order.length;
    low[vertex] = order.length;
    order.push(vertex);
  };
  for (const root of roots) {
    if (index[root] >= 0) continue;
    enter(root);
    for (let vertex = root; vertex >= 0; ) {
      if (nextSlot[vertex] === start[vertex + 1]) {
        const above = parent[vertex];
        if (above >= 0) low[above] = Math.min(low[above], low[vertex]);
        vertex = above;
        continue;
      }
      const next = neighbor[nextSlot[vertex]++];
      if (index[next] >= 0) low[vertex] = Math.min(low[vertex], index[next]);
      else if (allowed(next)) {
        parent[next] = vertex;
        enter(next);
        vertex = next;
      }
    }
  }
  return { order, index, parent, low };
}

/** The edges of each biconnected block. A bridge is a block of one edge. */
export function biconnectedBlocks(graph: CompactGraph): number[][] {
  const { order, index, parent, low } = lowPoints(graph, new Int32Array(graph.vertexCount).keys());
  const blocks: number[][] = [];
  const blockAbove = new Int32Array(graph.vertexCount);
  for (const vertex of order) {
    if (parent[vertex] < 0) continue;
    blockAbove[vertex] = low[vertex] >= index[parent[vertex]] ? blocks.push([]) - 1 : blockAbove[parent[vertex]];
  }
  for (let edge = 0; edge < graph.edgeCount; edge++) {
    const deeper = index[graph.tail[edge]] > index[graph.head[edge]] ? graph.tail[edge] : graph.head[edge];
    blocks[blockAbove[deeper]].push(edge);
  }
  return blocks;
}

/** The vertices whose removal disconnects their component, in increasing order. */
export function articulationVertices(graph: CompactGraph): number[] {
  const vertices = [...new Int32Array(graph.vertexCount).keys()];
  const { index, parent, low } = lowPoints(graph, vertices);
  const cutOff = new Int32Array(graph.vertexCount);
  for (const vertex of vertices)
    if (parent[vertex] >= 0 && low[vertex] >= index[parent[vertex]]) cutOff[parent[vertex]]++;
  return vertices.filter((vertex) => cutOff[vertex] > (parent[vertex] < 0 ? 1 : 0));
}

/** A graph made from another by deleting and contracting edges. */
export interface Subgraph {
  readonly graph: CompactGraph;
  /** For each of its vertices and edges, the number in the original. */
  readonly vertices: readonly number[];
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
  const tails: number[] = [];
  const heads: number[] = [];
  for (const edge of edges) {
    tails.push(place(merged(tail[edge])));
    heads.push(place(merged(head[edge])));
  }
  const weights = edges.map((edge) => weight[edge]);
  return { graph: compactGraph(position.size, tails, heads, weights), vertices: [...position.keys()], edges };
}
