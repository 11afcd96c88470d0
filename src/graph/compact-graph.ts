import type { VertexAttributes } from './vertex-attributes.js';

/** A simple undirected graph on the vertices 0, ..., n - 1, in typed arrays that survive structured cloning. */
export interface CompactGraph {
  readonly vertexCount: number;
  readonly edgeCount: number;
  /** Edge e joins `tail[e]` and `head[e]`, and weighs `weight[e]`. */
  readonly tail: Int32Array;
  readonly head: Int32Array;
  readonly weight: Float64Array;
  /** For `start[v] <= slot < start[v + 1]`, vertex v reaches `neighbor[slot]` over `incidentEdge[slot]`. */
  readonly start: Int32Array;
  readonly neighbor: Int32Array;
  readonly incidentEdge: Int32Array;
}

/** A graph as the user gave it. */
export interface NamedGraph extends CompactGraph {
  readonly names: readonly string[];
  /** Absent when the input gives none. */
  readonly vertexWeight?: Float64Array;
  /** Likewise. `vertexNumbers` reads one. */
  readonly vertexAttributes?: VertexAttributes;
}

/** The edges must be free of loops and repeats. Weights default to 1. */
export function compactGraph(
  vertexCount: number,
  tails: ArrayLike<number>,
  heads: ArrayLike<number>,
  weights?: ArrayLike<number>,
): CompactGraph {
  const edgeCount = tails.length;
  const tail = new Int32Array(tails);
  const head = new Int32Array(heads);
  const weight = weights ? new Float64Array(weights) : new Float64Array(edgeCount).fill(1);
  const start = new Int32Array(vertexCount + 1);
  for (let edge = 0; edge < edgeCount; edge++) {
    start[tail[edge] + 1]++;
    start[head[edge] + 1]++;
  }
  for (let vertex = 0; vertex < vertexCount; vertex++) start[vertex + 1] += start[vertex];
  const nextSlot = start.slice(0, vertexCount);
  const neighbor = new Int32Array(2 * edgeCount);
  const incidentEdge = new Int32Array(2 * edgeCount);
  for (let edge = 0; edge < edgeCount; edge++) {
    const atTail = nextSlot[tail[edge]]++;
    const atHead = nextSlot[head[edge]]++;
    neighbor[atTail] = head[edge];
    neighbor[atHead] = tail[edge];
    incidentEdge[atTail] = incidentEdge[atHead] = edge;
  }
  return { vertexCount, edgeCount, tail, head, weight, start, neighbor, incidentEdge };
}

/** Whether it gives each vertex a number below that of the vertices. */
export function isLabelling({ vertexCount }: CompactGraph, labels: unknown): labels is Int32Array {
  return (
    labels instanceof Int32Array &&
    labels.length === vertexCount &&
    labels.every((label) => label >= 0 && label < vertexCount)
  );
}

/** The graph with other edge weights, and without names or attributes: plain data, fit to be saved or sent. */
export function withWeights(graph: CompactGraph, weight: Float64Array): CompactGraph {
  const { vertexCount, edgeCount, tail, head, start, neighbor, incidentEdge } = graph;
  return { vertexCount, edgeCount, tail, head, weight, start, neighbor, incidentEdge };
}

export function degree(graph: CompactGraph, vertex: number): number {
  return graph.start[vertex + 1] - graph.start[vertex];
}

/** A view, not a copy. Hot loops should walk the slots instead. */
export function neighbors(graph: CompactGraph, vertex: number): Int32Array {
  return graph.neighbor.subarray(graph.start[vertex], graph.start[vertex + 1]);
}

/** Vertex i of the result is `vertices[i]`. Takes time in the size of the subgraph's neighbourhood only. */
export function inducedSubgraph(graph: CompactGraph, vertices: ArrayLike<number>): CompactGraph {
  const position = new Map<number, number>();
  for (let i = 0; i < vertices.length; i++) position.set(vertices[i], i);
  const tails: number[] = [];
  const heads: number[] = [];
  const weights: number[] = [];
  for (const [vertex, i] of position) {
    for (let slot = graph.start[vertex]; slot < graph.start[vertex + 1]; slot++) {
      const j = position.get(graph.neighbor[slot]);
      if (j === undefined || j < i) continue;
      tails.push(i);
      heads.push(j);
      weights.push(graph.weight[graph.incidentEdge[slot]]);
    }
  }
  return compactGraph(vertices.length, tails, heads, weights);
}

/** The complement, with unit weights. */
export function complement({ vertexCount, edgeCount, start, neighbor }: CompactGraph): CompactGraph {
  const adjacentTo = new Int32Array(vertexCount).fill(-1);
  const tails = new Int32Array((vertexCount * (vertexCount - 1)) / 2 - edgeCount);
  const heads = new Int32Array(tails.length);
  for (let u = 0, edge = 0; u < vertexCount; u++) {
    for (let slot = start[u]; slot < start[u + 1]; slot++) adjacentTo[neighbor[slot]] = u;
    for (let v = u + 1; v < vertexCount; v++) {
      if (adjacentTo[v] === u) continue;
      tails[edge] = u;
      heads[edge++] = v;
    }
  }
  return compactGraph(vertexCount, tails, heads);
}

/** The vertex sets of the connected components, each in breadth-first order. */
export function connectedComponents(graph: CompactGraph): number[][] {
  const seen = new Uint8Array(graph.vertexCount);
  const components: number[][] = [];
  for (let root = 0; root < graph.vertexCount; root++) {
    if (seen[root]) continue;
    seen[root] = 1;
    const component = [root];
    for (const vertex of component) {
      for (let slot = graph.start[vertex]; slot < graph.start[vertex + 1]; slot++) {
        const next = graph.neighbor[slot];
        if (seen[next]) continue;
        seen[next] = 1;
        component.push(next);
      }
    }
    components.push(component);
  }
  return components;
}
