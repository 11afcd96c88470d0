import type { CompactGraph } from '../../graph/compact-graph.js';
import { cutWeight } from '../../graph/weights.js';
import { addScaled } from '../../linalg/vector.js';
import { Heap } from '../../support/heap.js';
import type { Random } from '../../support/random.js';
import { CutSearch } from './local-search.js';
import type { Sides } from './task.js';

const MAX_RANK = 40;
const NEGLIGIBLE_VARIANCE = 0.02;

/** Goemans and Williamson's hyperplane rounding of a dense solution of the relaxation, each trial locally improved. */
export function roundToCut(graph: CompactGraph, primal: Float64Array, random: Random, trials = 10): Sides {
  const order = graph.vertexCount;
  const columns = lowRankFactor(order, primal);
  const search = new CutSearch(graph);
  const height = new Float64Array(order);
  const best = search.sides.slice();
  let bestWeight = 0;
  for (let trial = 0; trial < trials; trial++) {
    height.fill(0);
    for (const column of columns) addScaled(height, random.normal(), column);
    for (let vertex = 0; vertex < order; vertex++) search.sides[vertex] = height[vertex] > 0 ? 1 : 0;
    search.refresh();
    search.descend();
    const weight = cutWeight(graph, search.sides);
    if (weight <= bestWeight) continue;
    bestWeight = weight;
    best.set(search.sides);
  }
  return best;
}

/** The leading columns of a Cholesky factor with pivoting, which needs no definiteness. */
function lowRankFactor(order: number, matrix: Float64Array): Float64Array[] {
  const variance = Float64Array.from({ length: order }, (_, i) => matrix[i * order + i]);
  const columns: Float64Array[] = [];
  while (columns.length < MAX_RANK) {
    let pivot = 0;
    for (let i = 1; i < order; i++) if (variance[i] > variance[pivot]) pivot = i;
    if (!(variance[pivot] > NEGLIGIBLE_VARIANCE)) break;
    const column = matrix.slice(pivot * order, (pivot + 1) * order);
    for (const earlier of columns) addScaled(column, -earlier[pivot], earlier);
    const root = Math.sqrt(variance[pivot]);
    for (let i = 0; i < order; i++) {
      column[i] /= root;
      variance[i] -= column[i] ** 2;
    }
    columns.push(column);
  }
  return columns;
}

/** Rounds values between 0 and 1 on the edges of a graph along a forest of the most decided ones. */
export function followTree(graph: CompactGraph, values: ArrayLike<number>): Sides {
  const { start, neighbor, incidentEdge, tail, head } = graph;
  const sides = new Uint8Array(graph.vertexCount);
  const isPlaced = new Uint8Array(graph.vertexCount);
  const border = new Heap<number>((a, b) => Math.abs(values[a] - 0.5) > Math.abs(values[b] - 0.5));
  const place = (vertex: number, side: number): void => {
    isPlaced[vertex] = 1;
    sides[vertex] = side;
    for (let slot = start[vertex]; slot < start[vertex + 1]; slot++)
      if (!isPlaced[neighbor[slot]]) border.push(incidentEdge[slot]);
  };
  for (let root = 0; root < graph.vertexCount; root++) {
    if (!isPlaced[root]) place(root, 0);
    for (let edge = border.pop(); edge !== undefined; edge = border.pop()) {
      const [from, to] = isPlaced[tail[edge]] ? [tail[edge], head[edge]] : [head[edge], tail[edge]];
      if (!isPlaced[to]) place(to, sides[from] ^ (values[edge] > 0.5 ? 1 : 0));
    }
  }
  return sides;
}

/** The local optimum that single moves lead to. */
export function improved(graph: CompactGraph, sides: Sides): Sides {
  const search = new CutSearch(graph);
  search.sides.set(sides);
  search.refresh();
  search.descend();
  return search.sides;
}
