// The LP with x_u + x_v <= 1 on edges has an optimum in halves, and some heaviest stable set agrees with it wherever
// it is 0 or 1 (Nemhauser and Trotter). It is a minimum cut in the bipartite graph that has a left and a right copy of
// each vertex. For a bipartite component that graph is the component twice over, so the cut solves it outright.

import { bipartiteSides } from '../../../graph/bipartite.js';
import { type CompactGraph, inducedSubgraph, neighbors } from '../../../graph/compact-graph.js';
import { weightOf, weightsOf } from '../../../graph/weights.js';
import type { Run } from '../../../support/run.js';
import type { Kernel } from '../task.js';

/** Fixes the vertices that the LP decides; `undefined` when there are none, or the run stops. Weights are positive. */
export async function fixByLp(graph: CompactGraph, weights: Float64Array, run: Run): Promise<Kernel | undefined> {
  const flow = new DoubleCoverFlow(graph, weights);
  while (flow.layer()) {
    if (await run.checkpoint()) return undefined;
    flow.saturate();
  }
  const side = bipartiteSides(graph);
  const taken = [...weights.keys()].filter((vertex) => {
    const [left, right] = [flow.reaches(2 * vertex), !flow.reaches(2 * vertex + 1)];
    return side[vertex] < 0 ? left && right : [left, right][side[vertex]];
  });
  if (taken.length === 0) return undefined;
  const decided = new Uint8Array(graph.vertexCount);
  for (const vertex of taken) {
    decided[vertex] = 1;
    for (const other of neighbors(graph, vertex)) decided[other] = 1;
  }
  const kept = [...weights.keys()].filter((vertex) => !decided[vertex]);
  return {
    reduced: { graph: inducedSubgraph(graph, kept), weights: weightsOf(kept, weights) },
    offset: weightOf(taken, weights),
    lift: (vertices) => [...taken, ...Array.from(vertices, (vertex) => kept[vertex])],
  };
}

/** Dinic's method, without recursion. Node 2v supplies the weight of vertex v, and node 2v + 1 demands it. */
class DoubleCoverFlow {
  /** By node: what is left of its supply or demand. */
  private readonly spare: Float64Array;
  /** Two to an edge: from the left copy of its tail, then of its head. */
  private readonly flow: Float64Array;
  private readonly depth: Int32Array;
  private readonly nextSlot: Int32Array;

  constructor(
    private readonly graph: CompactGraph,
    weights: Float64Array,
  ) {
    this.spare = new Float64Array(2 * weights.length).map((_, node) => weights[node >> 1]);
    this.flow = new Float64Array(2 * graph.edgeCount);
    this.depth = new Int32Array(2 * weights.length);
    this.nextSlot = new Int32Array(2 * weights.length);
  }

  /** After the last `layer`: whether the node lies on the supply's side of the minimum cut. */
  reaches(node: number): boolean {
    return this.depth[node] >= 0;
  }

  /** Finds the residual distances from the spare supply, and says whether it reaches spare demand. */
  layer(): boolean {
    const { depth, spare } = this;
    const { start } = this.graph;
    const queue: number[] = [];
    for (let node = 0; node < depth.length; node++) {
      this.nextSlot[node] = start[node >> 1];
      depth[node] = (node & 1) === 0 && spare[node] > 0 ? 0 : -1;
      if (depth[node] === 0) queue.push(node);
    }
    for (const node of queue) {
      for (let slot = start[node >> 1]; slot < start[(node >> 1) + 1]; slot++) {
        const next = this.across(node, slot);
        if (depth[next] >= 0 || !this.isOpen(node, slot)) continue;
        depth[next] = depth[node] + 1;
        queue.push(next);
      }
    }
    return queue.some((node) => node & 1 && spare[node] > 0);
  }

  /** Sends flow down the layers until every path is blocked. */
  saturate(): void {
    const { depth, spare, nextSlot } = this;
    const { start } = this.graph;
    for (let source = 0; source < depth.length; source += 2) {
      const path = [source];
      while (spare[source] > 0 && path.length > 0) {
        const node = path[path.length - 1];
        const slot = nextSlot[node];
        if (node & 1 && spare[node] > 0) {
          this.augment(path);
          path.length = 1;
        } else if (slot === start[(node >> 1) + 1]) {
          depth[node] = -1;
          path.pop();
        } else if (depth[this.across(node, slot)] === depth[node] + 1 && this.isOpen(node, slot)) {
          path.push(this.across(node, slot));
        } else nextSlot[node]++;
      }
    }
  }

  private augment(path: readonly number[]): void {
    const { spare, flow } = this;
    const sink = path[path.length - 1];
    const arcs = path.slice(0, -1).map((node) => this.arc(node, this.nextSlot[node]));
    let amount = Math.min(spare[path[0]], spare[sink]);
    for (let step = 1; step < arcs.length; step += 2) amount = Math.min(amount, flow[arcs[step]]);
    for (let step = 0; step < arcs.length; step++) flow[arcs[step]] += step & 1 ? -amount : amount;
    spare[path[0]] -= amount;
    spare[sink] -= amount;
  }

  private across(node: number, slot: number): number {
    return 2 * this.graph.neighbor[slot] + 1 - (node & 1);
  }

  /** Left to right there is no limit; right to left, only flow can be taken back. */
  private isOpen(node: number, slot: number): boolean {
    return (node & 1) === 0 || this.flow[this.arc(node, slot)] > 0;
  }

  private arc(node: number, slot: number): number {
    const edge = this.graph.incidentEdge[slot];
    return 2 * edge + (Number(this.graph.tail[edge] !== node >> 1) ^ (node & 1));
  }
}
