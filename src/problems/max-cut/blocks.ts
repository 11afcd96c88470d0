// Biconnected blocks are cut independently: two share at most a vertex, and a block's sides can be swapped to agree.
import { biconnectedBlocks, subgraphOf } from '../../graph/blocks.js';
import type { CompactGraph } from '../../graph/compact-graph.js';
import type { Split } from '../../loop/reduction.js';
import type { Sides } from './task.js';

export function splitIntoBlocks(graph: CompactGraph): Split<CompactGraph, Sides> {
  // Each shares at most one vertex with all those before it.
  const blocks = biconnectedBlocks(graph).map((edges) => subgraphOf(graph, edges));
  const lift = (cuts: readonly Sides[]): Sides => {
    const sides = new Uint8Array(graph.vertexCount);
    const isPlaced = new Uint8Array(graph.vertexCount);
    blocks.forEach(({ vertices }, block) => {
      const shared = vertices.findIndex((vertex) => isPlaced[vertex]);
      const swap = shared < 0 ? 0 : sides[vertices[shared]] ^ cuts[block][shared];
      vertices.forEach((vertex, i) => {
        sides[vertex] = cuts[block][i] ^ swap;
        isPlaced[vertex] = 1;
      });
    });
    return sides;
  };
  return { reduced: blocks.map((block) => block.graph), offset: 0, lift };
}
