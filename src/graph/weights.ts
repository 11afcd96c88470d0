// The weights of cuts and of vertex sets.
import { InputError } from '../support/errors.js';
import type { CompactGraph, NamedGraph } from './compact-graph.js';

/** Past this, sums and squares of weights overflow. */
const MAX_WEIGHT = 1e100;

export function checkWeightRange(weights: Float64Array): void {
  if (weights.some((weight) => Math.abs(weight) > MAX_WEIGHT)) {
    throw new InputError(`weights may be at most ${MAX_WEIGHT} in absolute value`);
  }
}

/** The total weight of the edges whose ends have different labels. */
export function cutWeight({ edgeCount, tail, head, weight }: CompactGraph, labels: Uint8Array | Int32Array): number {
  let total = 0;
  for (let edge = 0; edge < edgeCount; edge++) if (labels[tail[edge]] !== labels[head[edge]]) total += weight[edge];
  return total;
}

/** No cut weighs more than all positive edges. */
export function positiveWeight({ weight }: CompactGraph): number {
  return weight.reduce((total, value) => total + Math.max(0, value), 0);
}

/**
 * Users tie vertices together by a very negative weight, which would drown the others. This raises all weights to a
 * floor below `-loss`: a power of ten, so that decimal weights stay decimal.
 */
export function withFloorBelow<Graph extends CompactGraph>(graph: Graph, loss: number): Graph {
  const floor = -Number(`1e${Math.ceil(Math.log10(2 * loss))}`);
  if (graph.weight.every((weight) => !(weight < floor))) return graph;
  return { ...graph, weight: graph.weight.map((weight) => Math.max(weight, floor)) };
}

/** The graph's own vertex weights, or 1 for each vertex. */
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
