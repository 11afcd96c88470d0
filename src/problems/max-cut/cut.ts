import type { CompactGraph } from '../../graph/compact-graph.js';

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
