// Weights of both signs cancel, so rounding errors grow with the sum of their sizes and not with the cut's weight.
import type { CompactGraph } from '../../graph/compact-graph.js';
import { absoluteSum } from '../../linalg/vector.js';
import { weightStep } from '../stable-set/weights.js';
import { positiveWeight } from './cut.js';

/** A cut is proven when the rounding errors stay below these shares of its weight or of the lightest edge. */
const CUT_TOLERANCE = 1e-9;
const EDGE_TOLERANCE = 1e-6;

/**
 * An edge that costs more than all others can gain is in no cut of positive weight. Users tie vertices together with
 * such edges; a lesser cost ties them as well, and does not drown the other weights.
 */
export function withModestTies<Graph extends CompactGraph>(graph: Graph): Graph {
  const floor = -2 * positiveWeight(graph) || -1;
  if (graph.weight.every((weight) => weight >= floor)) return graph;
  return { ...graph, weight: graph.weight.map((weight) => Math.max(weight, floor)) };
}

/** What a sum of weights may be off by. */
export function roundingError({ weight }: CompactGraph): number {
  return 4 * Number.EPSILON * absoluteSum(weight);
}

/** A number of which all cut weights are multiples, and far above the rounding errors; 0 when none is found. */
export function cutStep(graph: CompactGraph): number {
  const { weight } = graph;
  for (const unit of [1, 0.01, 1e-6, lightest(graph)]) {
    const isMultiple = (value: number): boolean =>
      Math.abs(Math.round(value / unit) * unit - value) <= 4 * Number.EPSILON * Math.abs(value);
    if (!weight.every(isMultiple)) continue;
    const step = unit * weightStep(weight.map((value) => Math.round(value / unit)));
    if (step > 4 * roundingError(graph)) return step;
  }
  return 0;
}

/** Whether floating point can tell a cut of weight `value` from a better one. */
export function isResolved(graph: CompactGraph, value: number): boolean {
  const tolerance = Math.max(CUT_TOLERANCE * value, EDGE_TOLERANCE * lightest(graph));
  return roundingError(graph) <= tolerance || cutStep(graph) > 0;
}

function lightest({ weight }: CompactGraph): number {
  return weight.reduce((least, value) => (value === 0 ? least : Math.min(least, Math.abs(value))), Infinity);
}
