import type { CompactGraph } from '../../graph/compact-graph.js';
import { cutWeight } from '../../graph/weights.js';
import { absoluteSum } from '../../linalg/vector.js';
import { CutSearch } from './local-search.js';
import type { Sides } from './task.js';

/** Up to this order, trying every cut takes less time than a semidefinite bound. */
export const ENUMERATION_ORDER = 16;

/**
 * Walks through all cuts in Gray code order, and calls `visit` on those heavier than a threshold.
 * It gets an array that goes on changing, and returns the threshold from then on.
 */
export function forEachHeavyCut(graph: CompactGraph, threshold: number, visit: (sides: Sides) => number): void {
  const search = new CutSearch(graph);
  search.refresh();
  // The last vertex stays put, since swapping the sides changes nothing.
  const count = 2 ** Math.max(0, graph.vertexCount - 1);
  // The running weight drifts, so it only says which cuts to weigh properly.
  const drift = count ** 2 * Number.EPSILON * absoluteSum(graph.weight);
  for (let step = 1, weight = 0, least = threshold; ; step++) {
    if (weight > least - drift && cutWeight(graph, search.sides) > least) least = visit(search.sides);
    if (step === count) return;
    weight += search.move(31 - Math.clz32(step & -step));
  }
}
