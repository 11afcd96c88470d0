import { UndirectedGraph } from 'graphology';
import { expect } from 'vitest';
import { type ConnectedCutTechnique, TECHNIQUES } from '../../src/problems/connected-cut/index.js';
import type { Random } from '../../src/support/random.js';

export type Edge = readonly [number, number, number?];

export function graphOf(order: number, edges: readonly Edge[]) {
  const graph = new UndirectedGraph();
  for (let vertex = 0; vertex < order; vertex++) graph.addNode(vertex);
  for (const [u, v, weight = 1] of edges) graph.mergeEdge(u, v, { weight });
  return graph;
}

export function graphWhere(order: number, weightOf: (u: number, v: number) => number | boolean) {
  const edges: Edge[] = [];
  for (let v = 0; v < order; v++) {
    for (let u = 0; u < v; u++) {
      const weight = weightOf(u, v);
      if (weight !== false) edges.push([u, v, Number(weight)]);
    }
  }
  return graphOf(order, edges);
}

export const WEIGHTS = {
  unit: () => 1,
  positive: (random: Random) => 2 + random.below(4),
  mixed: (random: Random) => random.below(13) - 5,
  large: (random: Random) => 1000 * random.below(8) + random.below(3),
  real: (random: Random) => 4 * random.next() - 1,
};

export const anyWeights = (random: Random) => Object.values(WEIGHTS)[random.below(5)];

/** Not always connected. */
export function randomGraph(random: Random, order: number, weigh = anyWeights(random)) {
  const density = 0.25 + 0.5 * random.next();
  return graphWhere(order, () => random.next() < density && weigh(random));
}

export const cycle = (order: number) => graphWhere(order, (u, v) => v - u === 1 || v - u === order - 1);
export const complete = (order: number) => graphWhere(order, () => true);

export function grid(rows: number, columns: number) {
  const edges: Edge[] = [];
  for (let vertex = 0; vertex < rows * columns; vertex++) {
    if (vertex % columns > 0) edges.push([vertex - 1, vertex]);
    if (vertex >= columns) edges.push([vertex - columns, vertex]);
  }
  return graphOf(rows * columns, edges);
}

export const SYMMETRIC = {
  cycle: cycle(8),
  complete: complete(6),
  star: graphWhere(7, (u) => u === 0),
  cube: graphWhere(8, (u, v) => [1, 2, 4].includes(u ^ v)),
  bipartite: graphWhere(7, (u, v) => u < 3 && v >= 3),
  wheel: graphWhere(7, (u, v) => v === 6 || v - u === 1 || v - u === 5),
  windmill: graphWhere(7, (u, v) => u === 0 || (u % 2 === 1 && v === u + 1)),
  'two triangles': graphWhere(6, (u, v) => u % 2 === v % 2),
  'signed cube': graphWhere(8, (u, v) => [1, 2, 4].includes(u ^ v) && [0, 3, -2, 0, 1][u ^ v]),
  'circulant with one odd weight': graphWhere(
    7,
    (u, v) => [1, 2, 5, 6].includes(v - u) && (u === 2 && v === 4 ? -3 : 2),
  ),
};

/** Switches on the given techniques and no others. */
export function only(...names: ConnectedCutTechnique[]) {
  return Object.fromEntries(TECHNIQUES.map((name) => [name, names.includes(name)]));
}

/** The weight of a partition, or `undefined` if a part is empty or not connected. */
function weightIfConnected(graph: UndirectedGraph, parts: readonly string[][]) {
  let inside = 0;
  for (const part of parts) {
    const reached = new Set(part.slice(0, 1));
    for (const node of reached) {
      graph.forEachEdge(node, (_, { weight = 1 }, source, target) => {
        const other = source === node ? target : source;
        if (!part.includes(other)) return;
        reached.add(other);
        inside += weight / 2;
      });
    }
    if (part.length === 0 || reached.size < part.length) return undefined;
  }
  return graph.reduceEdges((total, _, { weight = 1 }) => total + weight, 0) - inside;
}

/** The best of all partitions into k connected parts that `allowed` admits; `null` if there is none. A `sign` of -1 minimises. */
export function enumerate(graph: UndirectedGraph, k: number, allowed = (_: string[][]) => true, sign = 1) {
  const nodes = graph.nodes();
  const parts: string[][] = [];
  let best: number | null = null;
  const place = (next: number) => {
    if (parts.length > k || parts.length + nodes.length - next < k) return;
    if (next === nodes.length) {
      const weight = weightIfConnected(graph, parts);
      if (weight !== undefined && (best === null || sign * weight > sign * best) && allowed(parts)) best = weight;
      return;
    }
    for (const part of [...parts]) {
      part.push(nodes[next]);
      place(next + 1);
      part.pop();
    }
    parts.push([nodes[next]]);
    place(next + 1);
    parts.pop();
  };
  place(0);
  return best as number | null;
}

interface Answer {
  status: string;
  objective: number | null;
  bound: number | null;
  solution: { parts: string[][] } | null;
}

/** The answer holds k connected parts that cover the graph and weigh what it says. */
export function expectFeasible(graph: UndirectedGraph, k: number, { solution, objective }: Answer) {
  expect(solution?.parts).toHaveLength(k);
  expect(solution?.parts.flat().sort()).toEqual(graph.nodes().sort());
  expect(weightIfConnected(graph, solution?.parts ?? [])).toBeCloseTo(objective as number, 6);
}

export function expectOptimum(graph: UndirectedGraph, k: number, answer: Answer, optimum = enumerate(graph, k)) {
  if (optimum === null) {
    expect(answer).toMatchObject({ status: 'infeasible', solution: null });
    return;
  }
  expect(answer.status).toBe('optimal');
  expect(answer.objective).toBeCloseTo(optimum, 5);
  expect(answer.bound).toBeCloseTo(optimum, 4);
  expectFeasible(graph, k, answer);
}
