import type { CompactGraph } from '../../graph/compact-graph.js';
import { weightStep } from '../stable-set/weights.js';

/** The side of each vertex, 0 or 1. */
export type Sides = Uint8Array;

export function cutWeight({ edgeCount, tail, head, weight }: CompactGraph, sides: Sides): number {
  let total = 0;
  for (let edge = 0; edge < edgeCount; edge++) if (sides[tail[edge]] !== sides[head[edge]]) total += weight[edge];
  return total;
}

/** No cut weighs more than all positive edges. */
export function positiveWeight({ weight }: CompactGraph): number {
  return weight.reduce((total, value) => total + Math.max(0, value), 0);
}

/** A number of which all cut weights are multiples, up to rounding errors; 0 when none is found. */
export function cutStep({ weight }: CompactGraph): number {
  const least = weight.reduce((found, value) => (value === 0 ? found : Math.min(found, Math.abs(value))), Infinity);
  for (const unit of [1, 0.01, 1e-6, least]) {
    const isMultiple = (value: number): boolean =>
      Math.abs(Math.round(value / unit) * unit - value) <= 4 * Number.EPSILON * Math.abs(value);
    if (weight.every(isMultiple)) return unit * weightStep(weight.map((value) => Math.round(value / unit)));
  }
  return 0;
}
