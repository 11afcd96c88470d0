import fc from 'fast-check';
import { compactGraph } from '../../src/graph/compact-graph.js';
import { Random } from '../../src/support/random.js';

/** `edges` lists triples of two ends and a weight. */
export function graphOf(order, edges) {
  const [tails, heads, weights] = [0, 1, 2].map((part) => edges.map((edge) => edge[part]));
  return { ...compactGraph(order, tails, heads, weights), names: Array.from({ length: order }, (_, v) => String(v)) };
}

export const WEIGHTS = {
  unit: () => 1,
  signs: (random) => 2 * random.below(2) - 1,
  whole: (random) => random.below(21) - 10,
  tenths: (random) => (random.below(9) - 3) / 10,
  real: (random) => random.normal(),
  tiny: (random) => 1e-12 * random.normal(),
  spread: (random) => Math.round(random.normal() * 10 ** random.below(8)),
};

/** Weights at the limit of what a solve resolves: one edge outweighs the others by nine digits. */
export function withHugeWeight(graph, seed) {
  const random = new Random(seed);
  const weight = graph.weight.map(() => (random.below(200) - 80) / 100);
  weight[random.below(weight.length)] = random.below(2) ? 1e9 : -1e9;
  return { ...graph, weight };
}

export function randomGraph(order, density, weights, seed) {
  const random = new Random(seed);
  const edges = [];
  for (let u = 0; u < order; u++) {
    for (let v = 0; v < u; v++) if (random.next() < density) edges.push([u, v, WEIGHTS[weights](random)]);
  }
  return graphOf(order, edges);
}

export function torus(side, weights, seed) {
  const random = new Random(seed);
  const edges = [];
  for (let v = 0; v < side * side; v++) {
    const right = v - (v % side) + ((v + 1) % side);
    edges.push([v, right, WEIGHTS[weights](random)], [v, (v + side) % (side * side), WEIGHTS[weights](random)]);
  }
  return graphOf(side * side, edges);
}

/** Empty, disconnected and complete graphs among them. */
export function graphs(minOrder, maxOrder) {
  return fc
    .tuple(
      fc.integer({ min: minOrder, max: maxOrder }),
      fc.constantFrom(0, 0.15, 0.3, 0.45, 0.7, 1),
      fc.constantFrom(...Object.keys(WEIGHTS)),
      fc.nat(),
    )
    .map((parameters) => randomGraph(...parameters));
}

export function weightOf({ tail, head, weight }, sideOf) {
  let total = 0;
  for (let edge = 0; edge < weight.length; edge++) if (sideOf(tail[edge]) !== sideOf(head[edge])) total += weight[edge];
  return total;
}

/** The greatest weight among the cuts, as bit masks, that are allowed. */
export function bruteForce({ vertexCount, tail, head, weight }, allowed = () => true) {
  let best = 0;
  for (let mask = 0; mask < 2 ** (vertexCount - 1); mask++) {
    let total = 0;
    for (let edge = 0; edge < weight.length; edge++)
      total += (((mask >> tail[edge]) ^ (mask >> head[edge])) & 1) * weight[edge];
    if (total > best && allowed(mask)) best = total;
  }
  return best;
}

export function isClose(a, b) {
  return Math.abs(a - b) <= 1e-9 * Math.abs(b) + 1e-24;
}
