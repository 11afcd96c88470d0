// Take a vertex w, and a set H of non-neighbours in which each v has a stand-in: a neighbour of w that is joined to all
// of v's neighbours in H. In any colouring, the vertices of H with w's colour can take their stand-ins' colours, so
// the graph needs at least one colour more than H. Mycielski's graphs arise by repeating this step; Hebrard and
// Katsirelos build such subgraphs up from a clique, whereas this peels them off from the whole graph.

import { type CompactGraph, degree, inducedSubgraph, neighbors } from '../../../graph/compact-graph.js';
import type { Setting } from '../../../loop/context.js';
import type { Run } from '../../../support/run.js';
import { largeClique } from './clique.js';

const CLIQUE_NODES = 100;

/** A lower bound on the chromatic number, if one above `known` can be found with about this much work. */
export async function mycielskiBound(
  whole: CompactGraph,
  known: number,
  setting: Pick<Setting, 'run' | 'backends'>,
  work: number,
): Promise<number> {
  let best = known;
  let graph = whole;
  for (let steps = 1; graph.edgeCount > 0; steps++) {
    graph = await richestBase(graph, setting.run, work / 2 ** steps);
    if (graph.vertexCount > 0)
      best = Math.max(best, steps + (await largeClique(graph, setting, CLIQUE_NODES)).vertices.length);
  }
  return best;
}

/** The H with the most edges, over as many w as the work allows. */
async function richestBase(graph: CompactGraph, run: Run, work: number): Promise<CompactGraph> {
  const markedBy = new Int32Array(graph.vertexCount).fill(-1);
  const apexes = [...markedBy.keys()].sort((u, v) => degree(graph, v) - degree(graph, u));
  let best = inducedSubgraph(graph, []);
  let left = work;
  for (const apex of apexes) {
    const inBase = new Uint8Array(graph.vertexCount).fill(1);
    const around = [...neighbors(graph, apex)];
    for (const vertex of [apex, ...around]) inBase[vertex] = 0;
    // Dropping a vertex only makes stand-ins easier to find for the others, so one pass is enough.
    for (let vertex = 0; vertex < inBase.length; vertex++) {
      let standIns = around;
      for (let slot = graph.start[vertex]; inBase[vertex] && slot < graph.start[vertex + 1]; slot++) {
        const other = graph.neighbor[slot];
        if (!inBase[other]) continue;
        for (const far of neighbors(graph, other)) markedBy[far] = other;
        left -= 20 + degree(graph, other) + standIns.length;
        standIns = standIns.filter((standIn) => markedBy[standIn] === other);
        if (standIns.length === 0) inBase[vertex] = 0;
      }
      if (left < 0) return best;
    }
    const base = inducedSubgraph(graph, around.length > 0 ? [...inBase.keys()].filter((vertex) => inBase[vertex]) : []);
    if (base.edgeCount > best.edgeCount) best = base;
    left -= 20 * graph.vertexCount;
    if (await run.checkpoint()) break;
  }
  return best;
}
