import type { CompactGraph } from '../../graph/compact-graph.js';
import { simpleGraph } from '../../graph/simple-graph.js';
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
  const leader = new Int32Array(vertexCount).map((_, vertex) => vertex);
  const sign = new Int8Array(vertexCount).fill(1);
  for (const [u, v, relation] of ties) {
    const kept = Math.min(leader[u], leader[v]);
    const merged = Math.max(leader[u], leader[v]);
    if (kept === merged) continue;
    const factor = sign[u] * sign[v] * relation;
    for (let vertex = merged; vertex < vertexCount; vertex++) {
      if (leader[vertex] !== merged) continue;
      leader[vertex] = kept;
      sign[vertex] *= factor;
    }
  }
  const image = new Int32Array(vertexCount);
  let order = 0;
  for (let vertex = 0; vertex < vertexCount; vertex++)
    image[vertex] = leader[vertex] === vertex ? order++ : image[leader[vertex]];
  return { order, image, sign };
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
