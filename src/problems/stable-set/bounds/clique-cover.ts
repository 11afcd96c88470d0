import { type CompactGraph, degree } from '../../../graph/compact-graph.js';
import type { Run } from '../../../support/run.js';

const CLIQUES_BETWEEN_CHECKPOINTS = 64;

/** Grows cliques in a graph of any size. */
export class CliqueGrower {
  private readonly markedBy: Int32Array;

  constructor(private readonly graph: Pick<CompactGraph, 'start' | 'neighbor'>) {
    this.markedBy = new Int32Array(graph.start.length).fill(-1);
  }

  /** Extends a clique by the first of its common neighbours `candidates`, and so on while there are any. */
  grow(clique: number[], candidates: readonly number[]): number[] {
    const { markedBy } = this;
    const { start, neighbor } = this.graph;
    for (let rest = candidates; rest.length > 0; ) {
      const vertex = rest[0];
      clique.push(vertex);
      if (rest.length === 1) break;
      for (let slot = start[vertex]; slot < start[vertex + 1]; slot++) markedBy[neighbor[slot]] = vertex;
      rest = rest.filter((other) => markedBy[other] === vertex);
    }
    return clique;
  }
}

/** A quick bound for positive weights: cliques with prices that pay for every vertex. */
export function cliqueCoverBound(graph: CompactGraph, weights: Float64Array): number {
  const { start, neighbor } = graph;
  const grower = new CliqueGrower(graph);
  const unpaid = weights.slice();
  const order = [...weights.keys()].sort((u, v) => degree(graph, u) - degree(graph, v));
  let total = 0;
  let stepsLeft = 1e7 + 20 * graph.edgeCount;
  for (const vertex of order) {
    const price = unpaid[vertex];
    if (price <= 0) continue;
    total += price;
    unpaid[vertex] = 0;
    if (stepsLeft < 0) continue;
    const open = [...neighbor.subarray(start[vertex], start[vertex + 1])].filter((other) => unpaid[other] > 0);
    for (const member of grower.grow([], open)) {
      unpaid[member] -= price;
      stepsLeft -= degree(graph, member);
    }
  }
  return total;
}

/** Maximal cliques that together hold every edge. */
export function edgeCliqueCover(graph: CompactGraph): number[][] {
  return [...coveringCliques(graph)];
}

/** The first cliques of `edgeCliqueCover`: all of them, unless the run stops or the work runs out. */
export async function partialCliqueCover(graph: CompactGraph, run: Run, work = Infinity): Promise<number[][]> {
  const cliques: number[][] = [];
  let workLeft = work;
  for (const clique of coveringCliques(graph)) {
    cliques.push(clique);
    for (const vertex of clique) workLeft -= degree(graph, vertex);
    if (workLeft < 0 || (cliques.length % CLIQUES_BETWEEN_CHECKPOINTS === 0 && (await run.checkpoint()))) break;
  }
  return cliques;
}

function* coveringCliques(graph: CompactGraph): Generator<number[]> {
  const { vertexCount, start, neighbor, incidentEdge } = graph;
  const grower = new CliqueGrower(graph);
  const covered = new Uint8Array(graph.edgeCount);
  const reachedFrom = new Int32Array(vertexCount).fill(-1);
  const edgeTo = new Int32Array(vertexCount);
  const cliqueOf = new Int32Array(vertexCount).fill(-1);
  let count = 0;
  // Hubs go first and are never scanned again as the far end of an edge.
  for (const hub of [...reachedFrom.keys()].sort((u, v) => degree(graph, v) - degree(graph, u))) {
    const around = neighbor.subarray(start[hub], start[hub + 1]);
    around.forEach((other, i) => {
      reachedFrom[other] = hub;
      edgeTo[other] = incidentEdge[start[hub] + i];
    });
    for (const far of around) {
      if (covered[edgeTo[far]]) continue;
      const common = [...neighbor.subarray(start[far], start[far + 1])].filter((other) => reachedFrom[other] === hub);
      common.sort((u, v) => covered[edgeTo[u]] - covered[edgeTo[v]]);
      const members = grower.grow([far], common);
      for (const member of members) cliqueOf[member] = count;
      for (const member of members) {
        covered[edgeTo[member]] = 1;
        for (let slot = start[member]; slot < start[member + 1]; slot++) {
          if (cliqueOf[neighbor[slot]] === count) covered[incidentEdge[slot]] = 1;
        }
      }
      count++;
      yield [hub, ...members];
    }
  }
}
