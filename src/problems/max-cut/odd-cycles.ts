// `y(F) - y(C \ F) <= |F| - 1` for a cycle C and an odd number F of its edges, since a cut crosses a cycle an even
// number of times.
import type { CompactGraph } from '../../graph/compact-graph.js';
import { violatedOddCycles } from '../../graph/odd-cycles.js';
import { type Constraint, dot, type LazyConstraints, type Variable } from '../../model/index.js';
import { followTree } from './rounding.js';
import type { Sides } from './task.js';

/** `y[e]` is 1 when edge e is cut. */
export function oddCycles(graph: CompactGraph, y: readonly Variable[]): LazyConstraints {
  return {
    kind: 'lazy',
    name: 'odd-cycles',
    fractional: true,
    separate: ({ value }) => oddCycleRows(graph, y, y.map(value)),
  };
}

/**
 * Violated rows; at an integral point, some unless it is a cut. With `manyParts`, a cycle may cross between the parts
 * any number of times but one, so that only |F| = 1 is valid.
 */
export function* oddCycleRows(
  graph: CompactGraph,
  y: readonly Variable[],
  values: readonly number[],
  manyParts = false,
): Generator<Constraint> {
  const sides = manyParts ? new Uint8Array(graph.vertexCount) : followTree(graph, values);
  const { lengths, firstSteps } = stepsAt(graph, values, sides);
  firstSteps.sort((a, b) => lengths[a] - lengths[b]);
  for (const steps of violatedOddCycles(graph, { lengths, firstSteps, changesOnce: manyParts })) yield rowOf(steps, y);
}

/** The inequality of a cycle, whose odd steps are the edges of F. */
export function rowOf(steps: readonly number[], y: readonly Variable[]): Constraint {
  const signs = steps.map((step) => 2 * (step & 1) - 1);
  return dot(
    signs,
    steps.map((step) => y[step >> 1]),
  ).atMost(signs.filter((sign) => sign > 0).length - 1);
}

/**
 * The lengths of the steps at a point. A violated cycle has a step that departs from any given cut, so searches need
 * only start at those; they are fewest for the point's own rounding.
 */
export function stepsAt(
  { edgeCount, tail, head }: CompactGraph,
  values: ArrayLike<number>,
  sides: Sides,
): { lengths: Float64Array; firstSteps: number[] } {
  const lengths = new Float64Array(2 * edgeCount);
  const firstSteps: number[] = [];
  for (let edge = 0; edge < edgeCount; edge++) {
    lengths[2 * edge] = Math.abs(values[edge]);
    lengths[2 * edge + 1] = Math.abs(1 - values[edge]);
    const departing = 2 * edge + (sides[tail[edge]] === sides[head[edge]] ? 1 : 0);
    if (lengths[departing] < 1) firstSteps.push(departing);
  }
  return { lengths, firstSteps };
}
