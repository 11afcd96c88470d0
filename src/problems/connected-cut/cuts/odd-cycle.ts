/**
 * Odd-cycle cuts: `y(B) - y(Z \ B) <= |B| - 1` for a cycle Z and an odd number B of its edges, since a cycle crosses
 * between two parts an even number of times. With more than two parts it may cross any number of times but one, so
 * only |B| = 1 is valid. Both kinds are shortest paths, after Barahona and Mahjoub.
 */
import { PathFinder } from '../../../graph/shortest-path.js';
import { type Constraint, type CutSeparator, dot, type PointView } from '../../../model/index.js';
import { type EdgeVariables, ROW_LIMIT, valuesOf, WORK_LIMIT } from '../formulations/variables.js';

/** Added to each edge's length, so that the shorter of two equally violated cycles wins. */
const STEP_LENGTH = 1e-7;
const LEAST_VIOLATION = 0.01;

export function oddCycleCuts(variables: EdgeVariables): CutSeparator {
  return {
    kind: 'cuts',
    name: 'odd-cycle-cuts',
    scope: 'global',
    separate: (point) => violatedCycles(variables, point),
  };
}

/** Finds a violated row at any integral point that has one. */
export function* violatedCycles(variables: EdgeVariables, point: PointView): Generator<Constraint> {
  const { graph, parts, y } = variables;
  const cut = valuesOf(y, point);
  const finder = doubleCover(variables, cut);
  const seen = new Set<string>();
  for (let i = 0; i < (parts === 2 ? graph.vertexCount : graph.edgeCount); i++) {
    if (seen.size >= ROW_LIMIT || (seen.size > 0 && finder.work > WORK_LIMIT)) return;
    const steps =
      parts === 2
        ? finder.find(2 * i, (node) => node === 2 * i + 1, 1 - LEAST_VIOLATION)
        : finder
            .find(2 * graph.tail[i], (node) => node === 2 * graph.head[i], cut[i] - LEAST_VIOLATION)
            ?.concat(2 * i + 1);
    if (!steps || seen.has(steps.sort().join())) continue;
    seen.add(steps.join());
    const crossings = steps.filter((step) => step % 2 === 1).length;
    yield dot(
      steps.map((step) => (step % 2 === 1 ? 1 : -1)),
      steps.map((step) => y[step >> 1]),
    ).atMost(crossings - 1);
  }
}

/** Vertex v has the nodes 2v and 2v + 1. Step 2e keeps the side at length y, step 2e + 1 changes it at 1 - y. */
function doubleCover({ graph, parts }: EdgeVariables, cut: Float64Array): PathFinder {
  const { vertexCount, start, neighbor, incidentEdge } = graph;
  return new PathFinder(2 * vertexCount, (node, visit) => {
    for (let slot = start[node >> 1]; slot < start[(node >> 1) + 1]; slot++) {
      const edge = incidentEdge[slot];
      const sameSide = 2 * neighbor[slot] + (node & 1);
      visit(sameSide, cut[edge] + STEP_LENGTH, 2 * edge);
      if (parts === 2) visit(sameSide ^ 1, 1 - cut[edge] + STEP_LENGTH, 2 * edge + 1);
    }
  });
}
