// sum(x_v over an odd cycle C) <= (|C| - 1) / 2, because a stable set has at most every second vertex of it.
// With edge lengths 1 - x_u - x_v, the violated cycles are the odd ones shorter than 1.
import type { CompactGraph } from '../../../graph/compact-graph.js';
import { PathFinder } from '../../../graph/shortest-path.js';
import { type CutSeparator, sum, type Variable } from '../../../model/index.js';

const MAX_LENGTH = 0.99;
/** Added to every edge, so that of two cycles that are equally violated the shorter and stronger one is found. */
const EDGE_TOLL = 1e-4;
const STEPS_PER_CALL = 5e6;

/** Finds the shortest odd cycle through each fractional vertex. */
export function oddCycleCuts(graph: CompactGraph, x: readonly Variable[]): CutSeparator {
  let point: readonly number[] = [];
  // Node 2v + p stands for the walks to v whose number of edges has parity p.
  const finder = new PathFinder(2 * graph.vertexCount, (node, visit) => {
    const vertex = node >> 1;
    for (let slot = graph.start[vertex]; slot < graph.start[vertex + 1]; slot++) {
      const other = graph.neighbor[slot];
      visit(2 * other + 1 - (node & 1), EDGE_TOLL + Math.max(0, 1 - point[vertex] - point[other]), other);
    }
  });
  let root = 0;
  return {
    kind: 'cuts',
    name: 'odd-cycle',
    scope: 'global',
    *separate({ value, tolerance }) {
      point = x.map(value);
      const workLimit = finder.work + STEPS_PER_CALL;
      for (let tried = 0; tried < x.length && finder.work < workLimit; tried++) {
        root = (root + 1) % x.length;
        if (point[root] < tolerance || point[root] > 1 - tolerance) continue;
        const walk = finder.find(2 * root, (node) => node === 2 * root + 1, MAX_LENGTH);
        if (!walk) continue;
        const cycle = firstCycle(walk);
        yield sum(cycle.map((vertex) => x[vertex])).atMost((cycle.length - 1) / 2);
      }
    },
  };
}

/** A shortest closed walk repeats a vertex only with the other parity, so its first repeat closes an odd cycle. */
function firstCycle(walk: number[]): number[] {
  const firstSeen = new Map<number, number>();
  for (const [place, vertex] of walk.entries()) {
    if (firstSeen.has(vertex)) return walk.slice(firstSeen.get(vertex), place);
    firstSeen.set(vertex, place);
  }
  return walk;
}
