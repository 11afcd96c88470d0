// The generalised Mycielskian M_r(H) has r layers that each copy the vertices of H, and an apex joined to the last.
// The first layer has the edges of H, and each edge uv of H also joins u in every layer to v in the next. Stiebitz
// (1985) showed by the Borsuk-Ulam theorem that a graph made from a k-clique by s such steps, each with any r, needs
// k + s colours. So does every graph into which it maps with edges kept. An odd cycle is one step from an edge.
//
// This peels such steps off the whole graph. For an apex w and a depth r, H is taken from the vertices at distance r or
// more from w, and each further layer is mapped to vertices one step nearer. M_r(H) then maps into the graph, and so
// does M_r of whatever maps into H. For r > 2 a step need not add a colour to just any H, so the innermost graph counts
// only for its clique or odd cycle, never for another bound.

import { bipartiteSides } from '../../../graph/bipartite.js';
import { type CompactGraph, degree, inducedSubgraph, neighbors } from '../../../graph/compact-graph.js';
import type { Setting } from '../../../loop/context.js';
import type { Run } from '../../../support/run.js';
import { colorCount } from '../colors.js';
import { dsatur } from '../heuristics/dsatur.js';
import { largeClique } from './clique.js';

const CLIQUE_NODES = 100;
/** Trying all depths takes time in the square of the greatest. */
const MAX_DEPTH = 12;
const DSATUR_WORK_PER_EDGE = 50;

/** A lower bound on the chromatic number, if one above `known` can be found with about this much work. */
export async function mycielskiBound(
  whole: CompactGraph,
  known: number,
  setting: Pick<Setting, 'run' | 'backends'>,
  work: number,
): Promise<number> {
  let best = known;
  let graph = whole;
  for (let steps = 1; ; steps++) {
    graph = await richestBase(graph, setting.run, work / 2 ** steps);
    if (graph.edgeCount === 0) return best;
    const { vertices } = await largeClique(graph, setting, { nodeLimit: CLIQUE_NODES });
    best = Math.max(best, steps + Math.max(vertices.length, hasOddCycle(graph) ? 3 : 0));
  }
}

export function hasOddCycle(graph: CompactGraph): boolean {
  return bipartiteSides(graph).includes(-1);
}

/** The H for which DSATUR needs the most colours, and then with the most edges, over as many apexes as the work allows. */
async function richestBase(graph: CompactGraph, run: Run, work: number): Promise<CompactGraph> {
  const layers = new Layers(graph, work);
  const apexes = [...layers.distance.keys()].sort((u, v) => degree(graph, v) - degree(graph, u));
  let best = { base: inducedSubgraph(graph, []), merit: 0 };
  for (const apex of apexes) {
    const farthest = layers.measureFrom(apex);
    for (let depth = 2; depth <= Math.min(farthest, MAX_DEPTH); depth++) {
      const base = inducedSubgraph(graph, layers.baseAt(depth));
      const merit = colorCount(dsatur(base)) * graph.edgeCount + base.edgeCount;
      layers.workLeft -= DSATUR_WORK_PER_EDGE * base.edgeCount;
      if (merit > best.merit) best = { base, merit };
    }
    if (layers.workLeft < 0 || (await run.checkpoint())) break;
  }
  return best.base;
}

class Layers {
  /** From the apex; -1 in other components. */
  readonly distance: Int32Array;
  private readonly markedBy: Int32Array;

  constructor(
    private readonly graph: CompactGraph,
    public workLeft: number,
  ) {
    this.distance = new Int32Array(graph.vertexCount);
    this.markedBy = new Int32Array(graph.vertexCount).fill(-1);
  }

  /** Returns the greatest distance. */
  measureFrom(apex: number): number {
    const { distance } = this;
    const { start, neighbor } = this.graph;
    distance.fill(-1)[apex] = 0;
    const reached = [apex];
    for (const vertex of reached) {
      for (let slot = start[vertex]; slot < start[vertex + 1]; slot++) {
        if (distance[neighbor[slot]] >= 0) continue;
        distance[neighbor[slot]] = distance[vertex] + 1;
        reached.push(neighbor[slot]);
      }
    }
    this.workLeft -= 20 * distance.length + neighbor.length;
    return distance[reached[reached.length - 1]];
  }

  /** The vertices of an H such that M_depth(H) maps into the graph; none if the work runs out. */
  baseAt(depth: number): number[] {
    let base = [...this.distance.keys()].filter((vertex) => this.distance[vertex] >= depth);
    let images = this.distance.map((distance, vertex) => (distance >= depth ? vertex : -1));
    for (let level = depth - 1; level > 0 && base.length > 0; level--) {
      const next = new Int32Array(images.length).fill(-1);
      this.workLeft -= 20 * images.length;
      // Dropping a vertex only makes images easier to find for the others, so one pass is enough.
      for (const vertex of base) {
        next[vertex] = this.nextImage(vertex, images, level);
        if (next[vertex] < 0) images[vertex] = -1;
        if (this.workLeft < 0) return [];
      }
      base = base.filter((vertex) => next[vertex] >= 0);
      images = next;
    }
    return base;
  }

  /** A vertex at distance `level` that is joined to the images of all of this one's neighbours in H; -1 without one. */
  private nextImage(vertex: number, images: Int32Array, level: number): number {
    const { graph, markedBy, distance } = this;
    let common: number[] | undefined;
    for (const other of neighbors(graph, vertex)) {
      const image = images[other];
      if (image < 0) continue;
      const around = neighbors(graph, image);
      for (const far of around) markedBy[far] = image;
      common = (common ?? [...around]).filter((far) => markedBy[far] === image && distance[far] === level);
      this.workLeft -= 20 + around.length + common.length;
      if (common.length === 0) break;
    }
    return common?.[0] ?? -1;
  }
}
