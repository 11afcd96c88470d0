/**
 * The dual of the odd-cycle LP. A cut misses an even step if it cuts the edge, and an odd step if it does not; it misses
 * an odd number of the steps of every odd cycle. So for any multipliers of at least 0,
 *
 *     weight of the cut = sum of (reduced weight) over its edges + sum of multiplier * (odd steps - missed steps),
 *
 * where a cycle's multiplier raises the reduced weights of its even steps and lowers those of its odd ones. That is at
 * most the positive reduced weights plus the sum of multiplier * (odd steps - 1). A cut's shortfall from this bound is
 * made of terms of which none is negative: the edges that go against their reduced weights, and each further miss.
 */
import type { CompactGraph } from '../../graph/compact-graph.js';

export interface WeightedCycle {
  /** In order around a simple cycle; see `graph/odd-cycles.ts`. */
  readonly steps: readonly number[];
  readonly multiplier: number;
}

export interface CycleDual {
  readonly cycles: readonly WeightedCycle[];
  readonly reducedWeight: Float64Array;
  /** No cut weighs more. It includes the rounding errors, its own and those of the reduced weights. */
  readonly bound: number;
}

export function cycleDual({ edgeCount, weight }: CompactGraph, all: readonly WeightedCycle[]): CycleDual {
  const cycles = all.filter(({ multiplier }) => multiplier > 0).map(({ steps, multiplier }) => ({ steps, multiplier }));
  const reducedWeight = weight.slice();
  let bound = 0;
  let partialSums = 0;
  for (const { steps, multiplier } of cycles) {
    let oddSteps = 0;
    for (const step of steps) {
      oddSteps += step & 1;
      reducedWeight[step >> 1] += step & 1 ? -multiplier : multiplier;
      partialSums += Math.abs(reducedWeight[step >> 1]);
    }
    bound += multiplier * (oddSteps - 1);
  }
  for (let edge = 0; edge < edgeCount; edge++) bound += Math.max(0, reducedWeight[edge]);
  const error = Number.EPSILON * (partialSums + Math.sqrt(edgeCount + cycles.length) * bound);
  return { cycles, reducedWeight, bound: bound + error };
}

/** The edges that no cut of weight `least` or more can afford to have against the signs of their reduced weights. */
export function forcedEdges({ reducedWeight, bound }: CycleDual, least: number): number[] {
  return [...reducedWeight.keys()].filter((edge) => bound - Math.abs(reducedWeight[edge]) < least);
}
