/**
 * A cut's weight is a ceiling less a loss that adds up over edge-disjoint subgraphs.
 *
 * Let `unit` be the least weight, or 0 if that is negative. The uncut edges of k connected parts number n - k plus
 * their cycle rank, so
 *
 *     weight = (positive weights) - unit (n - k) - loss,
 *     loss   = (uncut positive weights, each less `unit`) + |cut negative weights| + unit (cycle rank of the uncut edges).
 *
 * The cycle spaces of edge-disjoint subgraphs are independent, so the loss is at least the sum of theirs.
 * With unit weights the ceiling is m - n + k and the loss counts the cycles left inside the parts.
 */

import type { CompactGraph } from '../../../graph/compact-graph.js';
import { positiveWeight } from '../../../graph/weights.js';

/** What one cycle inside a part costs. */
export function lossUnit({ weight, edgeCount }: CompactGraph): number {
  return edgeCount === 0
    ? 0
    : Math.max(
        0,
        weight.reduce((least, next) => Math.min(least, next)),
      );
}

/** The weight of a cut into `parts` connected parts that loses nothing. */
export function ceiling(graph: CompactGraph, parts: number): number {
  const positive = positiveWeight(graph);
  return positive - lossUnit(graph) * (graph.vertexCount - parts);
}
