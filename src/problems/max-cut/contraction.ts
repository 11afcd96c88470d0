import type { CompactGraph } from '../../graph/compact-graph.js';
import { simpleGraph } from '../../graph/simple-graph.js';
import { UnionFind } from '../../graph/union-find.js';
import type { Sides } from './task.js';

/** Vertex v lies on the side of vertex `image[v]` of a smaller graph, or on the other side when `sign[v]` is -1. */
export interface Contraction {
  readonly order: number;
  readonly image: Int32Array;
  readonly sign: Int8Array;
}

/** Two vertices, on the same side (sign 1) or on opposite sides (sign -1). */
export type Tie = readonly [u: number, v: number, sign: number];

/** Merges the tied vertices. A tie between vertices that earlier ones have merged is ignored. */
export function contractionOf(vertexCount: number, ties: readonly Tie[] = []): Contraction {
  const ends = Array.from({ length: vertexCount }, (): [other: number, relation: number][] => []);
  const merged = new UnionFind(vertexCount);
  for (const [u, v, relation] of ties) {
    if (!merged.union(u, v)) continue;
    ends[u].push([v, relation]);
    ends[v].push([u, relation]);
  }
  const sign = new Int8Array(vertexCount);
  for (let root = 0; root < vertexCount; root++) {
    if (sign[root] !== 0) continue;
    sign[root] = 1;
    const reached = [root];
    for (const vertex of reached) {
      for (const [other, relation] of ends[vertex]) {
        if (sign[other] !== 0) continue;
        sign[other] = sign[vertex] * relation;
        reached.push(other);
      }
    }
  }
  return { order: merged.count, image: merged.labels(), sign };
}

export function compose(first: Contraction, second: Contraction): Contraction {
  return {
    order: second.order,
    image: first.image.map((middle) => second.image[middle]),
    sign: first.sign.map((sign, vertex) => sign * second.sign[first.image[vertex]]),
  };
}

/** A cut of the result weighs `offset` less than its expansion. */
export function contract(
  whole: CompactGraph,
  { order, image, sign }: Contraction,
): { graph: CompactGraph; offset: number } {
  const tails = new Int32Array(whole.edgeCount);
  const heads = new Int32Array(whole.edgeCount);
  const weights = new Float64Array(whole.edgeCount);
  let offset = 0;
  for (let edge = 0; edge < whole.edgeCount; edge++) {
    const relation = sign[whole.tail[edge]] * sign[whole.head[edge]];
    tails[edge] = image[whole.tail[edge]];
    heads[edge] = image[whole.head[edge]];
    weights[edge] = relation * whole.weight[edge];
    if (relation < 0) offset += whole.weight[edge];
  }
  return { graph: simpleGraph(order, { tails, heads, weights, undirected: true }).graph, offset };
}

export function expand({ image, sign }: Contraction, sides: Sides): Sides {
  return new Uint8Array(image.length).map((_, vertex) => sides[image[vertex]] ^ (sign[vertex] < 0 ? 1 : 0));
}
