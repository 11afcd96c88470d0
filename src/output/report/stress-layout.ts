// Places a connected graph so that distances on the page resemble those in the graph: stress minimisation by
// stochastic gradient descent (Zheng, Pawar and Goodman), on the sparse model of Ortmann, Klimenta and Brandes, in
// which a few pivots stand in for all distant vertices.
import { type CompactGraph, neighbors } from '../../graph/compact-graph.js';
import type { Random } from '../../support/random.js';

const ROUNDS = 30;
const TERM_BUDGET = 800_000;
const FINAL_STEP = 0.05;
/** Neighbours of one vertex repel this many of their successors, which fans out leaves. */
const SIBLINGS = 3;

export interface Positions {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

/** `vertex` wants to be at `distance` from `anchor`. */
interface Term {
  readonly vertex: number;
  readonly anchor: number;
  readonly distance: number;
  readonly weight: number;
}

/** `budgetShare` is this graph's share of the work that one drawing may take. */
export function stressLayout(graph: CompactGraph, random: Random, budgetShare: number): Positions {
  const { vertexCount } = graph;
  const pivotCount = Math.min(vertexCount, Math.max(12, Math.floor((budgetShare * TERM_BUDGET) / vertexCount)));
  const distant = pivotTerms(graph, pivotCount);
  const terms = random.shuffle(pivotCount < vertexCount ? distant.concat(localTerms(graph, random)) : distant);
  // Packed, so that a round reads its terms in memory order.
  const packed = new Float32Array(4 * terms.length);
  let firstStep = 1;
  terms.forEach(({ vertex, anchor, distance, weight }, term) => {
    packed.set([vertex, anchor, distance, weight], 4 * term);
    firstStep = Math.max(firstStep, 1 / weight);
  });
  const scattered = (): Float64Array => Float64Array.from({ length: vertexCount }, () => random.next());
  const positions = { x: scattered(), y: scattered() };
  for (let round = 0; round < ROUNDS; round++) {
    descend(packed, firstStep * (FINAL_STEP / firstStep) ** (round / (ROUNDS - 1)), positions);
  }
  return positions;
}

function descend(terms: Float32Array, step: number, { x, y }: Positions): void {
  for (let term = 0; term < terms.length; term += 4) {
    const vertex = terms[term];
    const dx = x[vertex] - x[terms[term + 1]];
    const dy = y[vertex] - y[terms[term + 1]];
    const length = Math.sqrt(dx * dx + dy * dy) || 1;
    const share = (Math.min(1, step * terms[term + 3]) * (length - terms[term + 2])) / length;
    x[vertex] -= share * dx;
    y[vertex] -= share * dy;
  }
}

/** Each pivot is as far as possible from the earlier ones, and weighs as much as the vertices near it. */
function pivotTerms(graph: CompactGraph, pivotCount: number): Term[] {
  const nearest = new Int32Array(graph.vertexCount).fill(graph.vertexCount);
  const region = new Int32Array(graph.vertexCount);
  const distancesFrom = new Map<number, Int32Array>();
  for (let pivot = 0; distancesFrom.size < pivotCount; ) {
    const distances = hopDistances(graph, pivot);
    distancesFrom.set(pivot, distances);
    let farthest = 0;
    for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
      if (distances[vertex] < nearest[vertex]) {
        nearest[vertex] = distances[vertex];
        region[vertex] = pivot;
      }
      if (nearest[vertex] > nearest[farthest]) farthest = vertex;
    }
    pivot = farthest;
  }
  const terms: Term[] = [];
  for (const [anchor, distances] of distancesFrom) {
    const within = new Int32Array(graph.vertexCount);
    region.forEach((pivot, vertex) => {
      if (pivot === anchor) within[distances[vertex]]++;
    });
    for (let radius = 1; radius < within.length; radius++) within[radius] += within[radius - 1];
    distances.forEach((distance, vertex) => {
      if (distance > 0) terms.push({ vertex, anchor, distance, weight: within[distance >> 1] / distance ** 2 });
    });
  }
  return terms;
}

function localTerms(graph: CompactGraph, random: Random): Term[] {
  const terms: Term[] = [];
  const mostNeighbors = Math.max(4, Math.floor(TERM_BUDGET / (2 * SIBLINGS * graph.vertexCount)));
  for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
    const around = random.shuffle(neighbors(graph, vertex).slice()).subarray(0, mostNeighbors);
    around.forEach((neighbor, position) => {
      terms.push({ vertex, anchor: neighbor, distance: 1, weight: 1 });
      for (let ahead = 1; ahead <= SIBLINGS && ahead < around.length; ahead++) {
        terms.push({
          vertex: neighbor,
          anchor: around[(position + ahead) % around.length],
          distance: 2,
          weight: 1 / 4,
        });
      }
    });
  }
  return terms;
}

/** The graph must be connected. */
export function hopDistances(graph: CompactGraph, root: number): Int32Array {
  const distances = new Int32Array(graph.vertexCount).fill(-1);
  distances[root] = 0;
  const queue = [root];
  for (const vertex of queue) {
    for (let slot = graph.start[vertex]; slot < graph.start[vertex + 1]; slot++) {
      const next = graph.neighbor[slot];
      if (distances[next] >= 0) continue;
      distances[next] = distances[vertex] + 1;
      queue.push(next);
    }
  }
  return distances;
}
