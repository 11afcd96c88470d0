// One huge weight among small decimal ones. The reference is the same graph in whole hundredths, with that weight
// only just large enough to be in every optimum: there, all sums are exact and small.
import { UndirectedGraph } from 'graphology';
import { describe, expect, it } from 'vitest';
import { clique, connectedCut, maxCut, stableSet } from '../../src/index.js';
import { Random } from '../../src/support/random.js';
import { only } from '../connected-cut/graphs.js';
import { bruteForce, graphOf } from '../max-cut/graphs.js';

const seed = Number(process.env.CUTWORK_TEST_SEED ?? 1);
const MODEST = 1e6;

type Adjacent = (u: number, v: number, random: Random) => boolean;
const withDensity =
  (density: number): Adjacent =>
  (u, v, random) =>
    v - u === 1 || random.next() < density;
const torus: Adjacent = (u, v) => [15, 210].includes(v - u) || ([1, 14].includes(v - u) && v - (v % 15) <= u);

/** Vertex 0 and the edge 0-1 weigh `heavy`; all else some hundredths times `unit`. */
function weighted(order: number, adjacent: Adjacent, round: number, heavy: number, unit: number, least = 1) {
  const random = new Random(1000 * seed + round);
  const light = () => ((least + random.below(1000)) * unit) / 100;
  const graph = new UndirectedGraph();
  for (let v = 0; v < order; v++) graph.addNode(v, { weight: v === 0 ? heavy : light() });
  for (let v = 0; v < order; v++) {
    for (let u = 0; u < v; u++) if (adjacent(u, v, random)) graph.addEdge(u, v, { weight: v === 1 ? heavy : light() });
  }
  return graph;
}

const bond = (name) => (graph) => connectedCut(graph, { k: 2, techniques: only(name, 'greedy') });

describe.each([
  ['connected cut', 20, withDensity(0.8), (graph) => connectedCut(graph, { k: 2 })],
  ['connected cut into three', 13, withDensity(0.3), (graph) => connectedCut(graph, { k: 3 })],
  ['connected cut by SDPs', 19, withDensity(0.9), bond('max-cut')],
  ['connected cut by mini-buckets', 22, withDensity(0.3), bond('bucket-search')],
  ['connected cut by forward checking', 16, withDensity(0.3), bond('forward-search')],
  ['connected cut by the dynamic programme', 18, withDensity(0.1), bond('dynamic-programme')],
  ['connected cut by branch-and-cut', 9, withDensity(0.4), (graph) => connectedCut(graph, { k: 3, preset: 'paper' })],
  ['Max-Cut', 24, withDensity(0.6), (graph) => maxCut(graph, { heuristics: false })],
  ['Max-Cut without reductions', 19, withDensity(0.6), (graph) => maxCut(graph, { relaxation: 'th' })],
  ['Max-Cut by odd cycles', 225, torus, (graph) => maxCut(graph), -500],
  ['Max-Cut as a MILP', 10, withDensity(0.5), (graph) => maxCut(graph, { milp: true })],
  ['stable set', 70, withDensity(0.2), (graph) => stableSet(graph, { heuristics: false })],
  ['stable set by SDPs', 32, withDensity(0.15), (graph) => stableSet(graph, { relaxation: 'th' })],
  ['stable set as a MILP', 25, withDensity(0.2), (graph) => stableSet(graph, { milp: true })],
  ['clique', 80, withDensity(0.25), (graph) => clique(graph, { heuristics: false })],
])('%s', (name, order, adjacent, solver, least = 1) => {
  it.each([1e7, 1e10, 1e13, 1e17])(
    'beside a weight of %d is right, or inaccurate with a valid bound',
    async (heavy) => {
      const round = Math.log10(heavy);
      const reference = await solver(weighted(order, adjacent, round, MODEST, 100, least));
      expect(reference.status).toBe('optimal');
      const optimum = heavy + (reference.objective - MODEST) / 100;
      const { status, objective, bound } = await solver(weighted(order, adjacent, round, heavy, 1, least));
      // Up to here the hundredths add up exactly.
      if (heavy <= 1e10) expect(status, name).toBe('optimal');
      if (status === 'optimal') expect(Math.abs(objective - optimum)).toBeLessThan(0.005);
      else expect([status, bound >= optimum]).toEqual(['inaccurate', true]);
    },
  );
});

it('a connected cut of a complete graph beside a weight of 1e10 is its maximum cut, by enumeration', async () => {
  const graph = weighted(18, withDensity(1), 0, 1e10, 1);
  const edges = graph.mapEdges((_, { weight }, u, v) => [Number(u), Number(v), Math.round(100 * weight)]);
  expect(await connectedCut(graph, { k: 2 })).toMatchObject({
    status: 'optimal',
    objective: bruteForce(graphOf(18, edges)) / 100,
  });
});

it('a whole cut found by the MILP model is whole', async () => {
  for (let round = 0; round < 5; round++) {
    const graph = weighted(11, withDensity(0.6), round, 3, 100);
    expect((await maxCut(graph, { milp: true })).objective).toBe((await maxCut(graph)).objective);
  }
});
