import type { NamedGraph } from '../../graph/compact-graph.js';
import { absoluteSum } from '../../linalg/vector.js';
import { commonDivisor as divisorOfWhole } from '../../support/precision.js';
import { checkWeightRange } from '../weight-range.js';

/** The graph's own weights, or 1 for each vertex. */
export function vertexWeights({ vertexCount, vertexWeight }: NamedGraph): Float64Array {
  if (vertexWeight) checkWeightRange(vertexWeight);
  return vertexWeight ?? new Float64Array(vertexCount).fill(1);
}

/** The weight of a set of vertices. */
export function weightOf(vertices: Iterable<number>, weights: Float64Array): number {
  let total = 0;
  for (const vertex of vertices) total += weights[vertex];
  return total;
}

/** The weights of some vertices, in their order. */
export function weightsOf(vertices: ArrayLike<number>, weights: Float64Array): Float64Array {
  const picked = new Float64Array(vertices.length);
  for (let i = 0; i < vertices.length; i++) picked[i] = weights[vertices[i]];
  return picked;
}

/** The greatest common divisor of whole weights; 0 for other weights. */
export function commonDivisor(weights: Float64Array): number {
  return weights.every(Number.isSafeInteger) ? divisorOfWhole(weights) : 0;
}

/** A number of which every set's weight is a multiple; 0 if there is none, or sums are too large to tell half of it. */
export function weightStep(weights: Float64Array): number {
  const step = commonDivisor(weights);
  const total = absoluteSum(weights);
  return total < Math.max(2 ** 52, 2 ** 40 * step) ? step : 0;
}
