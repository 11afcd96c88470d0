// An edge is content when it is cut and positive, or uncut and negative. A cycle with exactly one discontent edge has
// an odd number of them under every cut, so every cut loses weight on it. Cycles that share out the weights add up.

import type { CompactGraph } from '../../graph/compact-graph.js';
import { positiveWeight } from '../../graph/weights.js';
import type { Run } from '../../support/run.js';
import type { Sides } from './task.js';

/** The edge ends that one search may look at, in rounds: short cycles use up least. */
const SEARCH_BUDGETS = [30, 300, 3000];
/** Later rounds are left out where they could take more steps than this. */
const WORK_LIMIT = 4e8;
const EDGES_PER_CHECKPOINT = 4096;

/** An upper bound on all cuts, in linear time. The better the given cut, the better the bound. */
export async function cyclePackingBound(graph: CompactGraph, sides: Sides, run: Run): Promise<number> {
  const packing = new Packing(graph, sides);
  let bound = positiveWeight(graph);
  for (const budget of SEARCH_BUDGETS) {
    if (budget > SEARCH_BUDGETS[0] && budget * graph.edgeCount > WORK_LIMIT) break;
    for (let edge = 0; edge < graph.edgeCount; edge++) {
      if (edge % EDGES_PER_CHECKPOINT === 0 && (await run.checkpoint())) return bound;
      if (!packing.isContent[edge]) bound -= packing.packThrough(edge, budget);
    }
  }
  return bound;
}

class Packing {
  readonly isContent: Uint8Array;
  private readonly capacity: Float64Array;
  private readonly edgeInto: Int32Array;
  private readonly reachedIn: Int32Array;
  private readonly queue: Int32Array;
  private searches = 0;

  constructor(
    private readonly graph: CompactGraph,
    sides: Sides,
  ) {
    const { vertexCount, edgeCount, tail, head, weight } = graph;
    this.capacity = weight.map(Math.abs);
    this.isContent = new Uint8Array(edgeCount).map((_, e) =>
      Number(weight[e] > 0 === (sides[tail[e]] !== sides[head[e]])),
    );
    this.edgeInto = new Int32Array(vertexCount);
    this.reachedIn = new Int32Array(vertexCount);
    this.queue = new Int32Array(vertexCount);
  }

  /** Packs cycles through a discontent edge, and returns the weight that they take from it. */
  packThrough(edge: number, budget: number): number {
    const { capacity, edgeInto } = this;
    const { tail, head } = this.graph;
    const before = capacity[edge];
    while (capacity[edge] > 0 && this.search(tail[edge], head[edge], budget)) {
      const cycle = [edge];
      for (let at = head[edge]; at !== tail[edge]; at = tail[edgeInto[at]] + head[edgeInto[at]] - at)
        cycle.push(edgeInto[at]);
      const share = Math.min(...cycle.map((member) => capacity[member]));
      for (const member of cycle) capacity[member] -= share;
    }
    return before - capacity[edge];
  }

  /** Breadth first, over content edges with capacity left. */
  private search(source: number, goal: number, budget: number): boolean {
    const { queue, reachedIn, edgeInto, capacity, isContent } = this;
    const { start, neighbor, incidentEdge } = this.graph;
    reachedIn[source] = ++this.searches;
    queue[0] = source;
    for (let next = 0, size = 1, left = budget; next < size; next++) {
      for (let slot = start[queue[next]]; slot < start[queue[next] + 1]; slot++) {
        if (left-- === 0) return false;
        const vertex = neighbor[slot];
        const edge = incidentEdge[slot];
        if (reachedIn[vertex] === this.searches || !isContent[edge] || capacity[edge] === 0) continue;
        reachedIn[vertex] = this.searches;
        edgeInto[vertex] = edge;
        if (vertex === goal) return true;
        queue[size++] = vertex;
      }
    }
    return false;
  }
}
