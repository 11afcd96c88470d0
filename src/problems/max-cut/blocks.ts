// Biconnected blocks are cut independently: two share at most a vertex, and a block's sides can be swapped to agree.
import { biconnectedBlocks } from '../../graph/blocks.js';
import { type CompactGraph, compactGraph } from '../../graph/compact-graph.js';
import type { Sides } from './cut.js';

export interface Block {
  readonly graph: CompactGraph;
  /** The whole graph's number for each of its vertices. */
  readonly vertices: readonly number[];
}

/** Each block shares at most one vertex with all those before it. */
export function splitIntoBlocks(graph: CompactGraph): Block[] {
  const position = new Int32Array(graph.vertexCount).fill(-1);
  return biconnectedBlocks(graph).map((edges) => {
    const vertices: number[] = [];
    const number = (vertex: number): number => {
      if (position[vertex] < 0) position[vertex] = vertices.push(vertex) - 1;
      return position[vertex];
    };
    const tails = edges.map((edge) => number(graph.tail[edge]));
    const heads = edges.map((edge) => number(graph.head[edge]));
    const weights = edges.map((edge) => graph.weight[edge]);
    for (const vertex of vertices) position[vertex] = -1;
    return { graph: compactGraph(vertices.length, tails, heads, weights), vertices };
  });
}

export function joinBlocks(vertexCount: number, blocks: readonly Block[], cuts: readonly Sides[]): Sides {
  const sides = new Uint8Array(vertexCount);
  const isPlaced = new Uint8Array(vertexCount);
  blocks.forEach(({ vertices }, block) => {
    const shared = vertices.findIndex((vertex) => isPlaced[vertex]);
    const swap = shared < 0 ? 0 : sides[vertices[shared]] ^ cuts[block][shared];
    vertices.forEach((vertex, i) => {
      sides[vertex] = cuts[block][i] ^ swap;
      isPlaced[vertex] = 1;
    });
  });
  return sides;
}
