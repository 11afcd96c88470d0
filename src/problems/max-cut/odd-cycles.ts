// `y(F) - y(C \ F) <= |F| - 1` for a cycle C and an odd number F of its edges, since a cut crosses a cycle an even
// number of times.
import type { CompactGraph } from '../../graph/compact-graph.js';
import { violatedOddCycles } from '../../graph/odd-cycles.js';
import { type Constraint, dot, type LazyConstraints, type Variable } from '../../model/index.js';
import { followTree } from './rounding.js';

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
  const lengths = new Float64Array(2 * graph.edgeCount).map((_, step) => Math.abs((step & 1) - values[step >> 1]));
  // A violated cycle has a step that departs from any given cut, so searches start only where the point departs from
  // its own rounding.
  const sides = manyParts ? new Uint8Array(graph.vertexCount) : followTree(graph, values);
  const firstSteps = values
    .map((_, edge) => 2 * edge + (sides[graph.tail[edge]] === sides[graph.head[edge]] ? 1 : 0))
    .filter((step) => lengths[step] < 1)
    .sort((a, b) => lengths[a] - lengths[b]);
  for (const steps of violatedOddCycles(graph, { lengths, firstSteps, changesOnce: manyParts })) {
    const signs = steps.map((step) => 2 * (step & 1) - 1);
    yield dot(
      signs,
      steps.map((step) => y[step >> 1]),
    ).atMost(signs.filter((sign) => sign > 0).length - 1);
  }
}
