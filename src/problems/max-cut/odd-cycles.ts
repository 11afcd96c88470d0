// `y(F) - y(C \ F) <= |F| - 1` for a cycle C and an odd number F of its edges, since a cut crosses a cycle an even
// number of times. A violated one is a path shorter than 1 in the graph's double cover, after Barahona and Mahjoub.
import type { CompactGraph } from '../../graph/compact-graph.js';
import { PathFinder } from '../../graph/shortest-path.js';
import { type Constraint, dot, type LazyConstraints, type Variable } from '../../model/index.js';
import { followTree } from './rounding.js';

const LEAST_VIOLATION = 0.01;
/** Added to each edge's length, so that the shorter of two equally violated cycles wins. */
const STEP_LENGTH = 1e-7;
/** The clock is not looked at during a call, so it looks at no more arcs than this, and finds no more rows. */
const WORK_LIMIT = 3e6;
const ROW_LIMIT = 1000;

/** `y[e]` is 1 when edge e is cut. The graph must be connected. */
export function oddCycles(graph: CompactGraph, y: readonly Variable[]): LazyConstraints {
  return {
    kind: 'lazy',
    name: 'odd-cycles',
    fractional: true,
    *separate({ value }): Generator<Constraint> {
      const values = y.map((isCut) => Math.min(1, Math.max(0, value(isCut))));
      for (const steps of violatedCycles(graph, values)) {
        const signs = steps.map((step) => 2 * (step & 1) - 1);
        const crossings = signs.filter((sign) => sign > 0).length;
        yield dot(
          signs,
          steps.map((step) => y[step >> 1]),
        ).atMost(crossings - 1);
      }
    },
  };
}

/**
 * Step 2e keeps the side across edge e, and step 2e + 1 changes it. A violated cycle has a step that departs from any
 * given cut, so searches start only where the point differs from its own rounding. At an integral point that is no
 * cut, the first one succeeds.
 */
function* violatedCycles(graph: CompactGraph, values: readonly number[]): Generator<number[]> {
  const { vertexCount, tail, head, start, neighbor, incidentEdge } = graph;
  const lengthOf = (step: number): number => Math.abs((step & 1) - values[step >> 1]);
  const finder = new PathFinder(2 * vertexCount, (node, visit) => {
    for (let slot = start[node >> 1]; slot < start[(node >> 1) + 1]; slot++) {
      for (let change = 0; change < 2; change++) {
        const step = 2 * incidentEdge[slot] + change;
        visit(2 * neighbor[slot] + ((node & 1) ^ change), lengthOf(step) + STEP_LENGTH, step);
      }
    }
  });
  const sides = followTree(graph, values);
  const departures = values
    .map((_, edge) => 2 * edge + (sides[tail[edge]] === sides[head[edge]] ? 1 : 0))
    .filter((step) => lengthOf(step) < 1 - LEAST_VIOLATION)
    .sort((a, b) => lengthOf(a) - lengthOf(b));
  const seen = new Set<string>();
  for (const step of departures) {
    if (finder.work > WORK_LIMIT || seen.size === ROW_LIMIT) return;
    const goal = 2 * head[step >> 1] + 1 - (step & 1);
    const path = finder.find(2 * tail[step >> 1], (node) => node === goal, 1 - LEAST_VIOLATION - lengthOf(step));
    const cycle = path?.concat(step).sort();
    if (!cycle || seen.has(cycle.join())) continue;
    seen.add(cycle.join());
    yield cycle;
  }
}
