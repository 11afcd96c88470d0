// A cut with sides x in {-1, 1}^n gives X = x x', and weighs the sum of w_uv (1 - X_uv) / 2.
import type { CompactGraph } from '../../graph/compact-graph.js';
import { entry, packedSize } from '../packed.js';
import { checkOrder, constrain, fixEntry, packEquations, type Relaxation } from '../relaxation.js';

/** The relaxation of Delorme and Poljak, in units of cut weight. Weights may have any sign. */
export function maxCutRelaxation({ vertexCount, edgeCount, tail, head, weight }: CompactGraph): Relaxation {
  checkOrder(vertexCount);
  const cost = new Float64Array(packedSize(vertexCount));
  const dominantDiagonal = new Float64Array(vertexCount);
  let offset = 0;
  let absoluteWeight = 0;
  for (let edge = 0; edge < edgeCount; edge++) {
    cost[entry(tail[edge], head[edge])] = -weight[edge] / 2;
    offset += weight[edge] / 2;
    absoluteWeight += Math.abs(weight[edge]);
    dominantDiagonal[tail[edge]] += Math.abs(weight[edge]) / 4;
    dominantDiagonal[head[edge]] += Math.abs(weight[edge]) / 4;
  }
  const unitDiagonal = Array.from({ length: vertexCount }, (_, v) => fixEntry(entry(v, v), 1));
  return {
    problem: 'max-cut',
    vertexCount,
    order: vertexCount,
    sign: 1,
    cost,
    offset,
    ...constrain(vertexCount, packEquations(unitDiagonal)),
    scale: new Float64Array(vertexCount).fill(1),
    unit: absoluteWeight / edgeCount || 1,
    trivialDuals: () => dominantDiagonal.slice(),
    absorbShift(duals, shift) {
      for (let v = 0; v < vertexCount; v++) duals[v] += shift;
      return 1;
    },
    forEachSolution(neighborhoods, visit) {
      // Swapping the sides changes nothing, so the last vertex stays put.
      for (let side = 0; side < 1 << (neighborhoods.length - 1); side++) {
        visit(
          neighborhoods.map((_, v) => (side >> v) & 1),
          0,
        );
      }
    },
    product: (a, b) => (a === b ? 1 : -1),
  };
}
