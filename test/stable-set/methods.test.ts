import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { defaultSdpBackend } from '../../src/defaults.js';
import { neighbors } from '../../src/graph/compact-graph.js';
import { degeneracyOrder } from '../../src/graph/degeneracy.js';
import { weightOf } from '../../src/graph/weights.js';
import { continueTree } from '../../src/loop/tree-method.js';
import { searchSubproblem } from '../../src/problems/stable-set/bitset/search.js';
import { cliqueCoverBound, edgeCliqueCover } from '../../src/problems/stable-set/bounds/clique-cover.js';
import { cliquePriceBound } from '../../src/problems/stable-set/bounds/clique-prices.js';
import { clusterBound } from '../../src/problems/stable-set/bounds/clusters.js';
import { annealStableSet } from '../../src/problems/stable-set/heuristics/annealing.js';
import { rankTwoStableSet } from '../../src/problems/stable-set/heuristics/rank-two.js';
import { greedyStableSet, roundToStableSet } from '../../src/problems/stable-set/heuristics/rounding.js';
import { vertexSupportStableSet } from '../../src/problems/stable-set/heuristics/vertex-support.js';
import { branchAndCut } from '../../src/problems/stable-set/methods/branch-and-cut.js';
import { sdpSearch } from '../../src/problems/stable-set/sdp/search.js';
import { wholeGraph } from '../../src/problems/stable-set/subproblem.js';
import { setTask } from '../../src/problems/stable-set/task.js';
import { COUNTING, precisionOf } from '../../src/support/precision.js';
import { Random } from '../../src/support/random.js';
import { Run } from '../../src/support/run.js';
import { contextFor } from '../support/trees.js';
import {
  agree,
  cycle,
  graphOf,
  graphs,
  graphWhere,
  heaviestStableSet,
  isStable,
  positivelyWeighted,
  randomGraph,
  weighted,
} from './graphs.js';

const run = new Run();
const ones = (order: number) => new Float64Array(order).fill(1);
const control = (work: number) => ({ run, random: new Random(1), work });
const thread = { run, precision: COUNTING, backend: defaultSdpBackend() };
const rootOf = (order: number) => ({ bound: Infinity, subproblem: wholeGraph(order) });

function searchBitsets(graph, weights: Float64Array, value = 0) {
  const instance = { ...graph, weights, complemented: false };
  return searchSubproblem(
    instance,
    rootOf(graph.vertexCount),
    { ...thread, precision: precisionOf(weights) },
    { toBeat: value },
  );
}

describe('the bitset search', () => {
  it('matches enumeration', () =>
    fc.assert(
      fc.asyncProperty(positivelyWeighted(graphs(0, 36)), async (graph) => {
        const { set } = await searchBitsets(graph, graph.vertexWeight);
        expect(isStable(graph, set)).toBe(true);
        expect(agree(weightOf(set, graph.vertexWeight), heaviestStableSet(graph, graph.vertexWeight))).toBe(true);
      }),
      { numRuns: 200 },
    ));

  it.each([63, 64, 65, 128, 129, 1101])('finds the closed forms on a cycle of %d and its complement', async (order) => {
    const instance = { ...cycle(order), weights: ones(order) };
    const optimum = async (complemented: boolean) =>
      (await searchSubproblem({ ...instance, complemented }, rootOf(order), thread, { toBeat: 0 })).bound;
    expect([await optimum(false), await optimum(true)]).toEqual([order >> 1, 2]);
  });

  it('goes on past its greatest depth', async () => {
    const { status, set } = await searchBitsets(graphOf(1200, []), ones(1200));
    expect([status, new Set(set).size]).toEqual(['exhausted', 1200]);
  });

  it('never refutes the optimum when the incumbent is one short of it', () =>
    fc.assert(
      fc.asyncProperty(graphs(40, 75, [0.05, 0.1, 0.2, 0.35]), async (graph) => {
        // Weights that differ a little take the search through the weighted cover.
        const nearlyOnes = ones(graph.vertexCount).map((_, vertex) => (vertex % 2 ? 1000 : 1001));
        const size = (await searchBitsets(graph, nearlyOnes)).set.length;
        expect((await searchBitsets(graph, ones(graph.vertexCount), size - 1)).set).toHaveLength(size);
      }),
      { numRuns: 300 },
    ));

  it('never refutes the weighted optimum when the incumbent is just short of it', () =>
    fc.assert(
      fc.asyncProperty(
        weighted(graphs(25, 40, [0.08, 0.12, 0.17]), ['small', 'close', 'wide', 'huge']),
        async (graph) => {
          const optimum = heaviestStableSet(graph, graph.vertexWeight);
          expect((await searchBitsets(graph, graph.vertexWeight, optimum - 1)).value).toBe(optimum);
        },
      ),
      { numRuns: 150 },
    ));

  it('finds the same weighted optimum with MaxSAT reasoning as without, on rows of several words', () =>
    fc.assert(
      fc.asyncProperty(weighted(graphs(60, 80, [0.08, 0.15]), ['small', 'close', 'wide']), async (graph) => {
        // Light vertices that are adjacent to all others make the graph too dense for that reasoning.
        const order = graph.vertexCount;
        const dense = graphWhere(order + 30, (u, v) => v >= order || neighbors(graph, u).includes(v));
        const { value } = await searchBitsets(dense, Float64Array.of(...graph.vertexWeight, ...ones(30)));
        expect((await searchBitsets(graph, graph.vertexWeight, value - 1)).value).toBe(value);
      }),
      { numRuns: 60 },
    ));
});

describe('bounds', () => {
  it('from clique covers and clusters are valid', () =>
    fc.assert(
      fc.asyncProperty(positivelyWeighted(graphs(1, 24)), async (graph) => {
        const least = heaviestStableSet(graph, graph.vertexWeight) * (1 - 2e-9);
        expect(cliqueCoverBound(graph, graph.vertexWeight)).toBeGreaterThanOrEqual(least);
        expect(await clusterBound(graph, graph.vertexWeight, 0, contextFor(graph.vertexWeight))).toBeGreaterThanOrEqual(
          least,
        );
      }),
    ));

  it('from clique prices are valid, also if the cliques leave edges out', () =>
    fc.assert(
      fc.asyncProperty(positivelyWeighted(graphs(1, 22)), fc.nat(60), fc.nat(1e5), async (graph, count, work) => {
        const weights = graph.vertexWeight;
        const bound = await cliquePriceBound(weights, edgeCliqueCover(graph).slice(0, count), control(work));
        expect(bound).toBeGreaterThanOrEqual(heaviestStableSet(graph, weights));
      }),
    ));

  it('from clique prices come near the LP, which on an odd cycle is half of it', async () => {
    expect(await cliquePriceBound(ones(101), edgeCliqueCover(cycle(101)), control(1e6))).toBeCloseTo(50.5, 1);
  });

  it('from clusters are sharp on a ring of Paley graphs, however it is numbered', async () => {
    const label = new Random(3).shuffle([...Array(8 * 17).keys()]);
    const squares = new Set([1, 2, 4, 8, 9, 13, 15, 16]);
    const graph = graphWhere(8 * 17, (u, v) => {
      const [a, b] = [label[u], label[v]];
      return Math.floor(a / 17) === Math.floor(b / 17) ? squares.has(Math.abs(a - b)) : Math.abs(a - b) === 18;
    });
    expect(await clusterBound(graph, ones(8 * 17), 25, contextFor(ones(1)))).toBe(8 * 3);
  });

  it('from branch-and-cut lead to the optimum', () =>
    fc.assert(
      fc.asyncProperty(
        weighted(graphs(8, 26, [0.15, 0.3, 0.5]), ['unit', 'wide', 'real']),
        fc.boolean(),
        async (graph, heuristics) => {
          const task = setTask(contextFor(graph.vertexWeight, heuristics), { graph, weights: graph.vertexWeight });
          await branchAndCut.run(task, { effort: Infinity, state: { cliques: edgeCliqueCover(graph), hasRoot: true } });
          expect(task.isOpen).toBe(false);
          expect(agree(task.value, heaviestStableSet(graph, graph.vertexWeight))).toBe(true);
        },
      ),
      { numRuns: 30 },
    ));

  it('from odd cycles close a torus at the root', async () => {
    const torus = graphWhere(81, (u, v) => [9, 72].includes(v - u) || ([1, 8].includes(v - u) && v - (v % 9) <= u));
    const task = setTask(contextFor(ones(81)), { graph: torus, weights: ones(81) });
    await branchAndCut.run(task, { state: { cliques: edgeCliqueCover(torus), hasRoot: false } });
    expect(task.bound).toBe(9 * 4);
  });
});

describe.each(['auto', 'th', 'ch', 'bd', 'vf', 'sh'] as const)('branch-and-bound on relaxation %s', (method) => {
  it.each([true, false])('matches enumeration with no enumeration of its own (heuristics %s)', (heuristics) =>
    fc.assert(
      fc.asyncProperty(positivelyWeighted(graphs(0, 10, [0, 0.2, 0.35, 0.5, 1])), async (graph) => {
        const weights = graph.vertexWeight;
        const task = setTask(contextFor(weights, false), { graph, weights });
        const instance = { graph, weights, method, heuristics, enumerationOrder: 0 };
        await continueTree(task, sdpSearch, { instance, open: [rootOf(graph.vertexCount)] }, { effort: Infinity });
        expect(!task.isOpen && isStable(graph, task.incumbent)).toBe(true);
        expect(agree(task.value, heaviestStableSet(graph, weights))).toBe(true);
      }),
      { numRuns: 10 },
    ),
  );
});

describe('heuristics', () => {
  it('give stable sets', () =>
    fc.assert(
      fc.asyncProperty(positivelyWeighted(graphs(1, 20)), async (graph) => {
        const weights = graph.vertexWeight;
        const sets = [
          await annealStableSet(graph, weights, control(1e4)),
          await vertexSupportStableSet(graph, weights, run),
          await rankTwoStableSet(graph, weights, 1, control(1e6)),
        ];
        for (const set of sets) expect(set.length > 0 && isStable(graph, set)).toBe(true);
      }),
      { numRuns: 40 },
    ));

  it('round by falling value', () => {
    expect(roundToStableSet(cycle(6), ones(6), [0.4, 0.9, 0.8, 0.1, 0.7, 0.2])).toEqual([1, 4]);
  });

  it('cover the middle of each leg of a spider by vertex support, and spare its body', async () => {
    const spider = graphOf(
      7,
      [1, 2, 3].flatMap((leg) => [
        [0, leg],
        [leg, leg + 3],
      ]),
    );
    expect(await vertexSupportStableSet(spider, ones(7), run)).toEqual([0, 4, 5, 6]);
  });

  it('reach an optimum that the greedy rule misses, by annealing and in rank two', async () => {
    const graph = randomGraph(90, 0.15, 4);
    const { value } = await searchBitsets(graph, ones(90));
    expect(greedyStableSet(graph, ones(90)).length).toBeLessThan(value);
    expect(await annealStableSet(graph, ones(90), control(1e6))).toHaveLength(value);
    expect(await rankTwoStableSet(graph, ones(90), 5, control(1e9))).toHaveLength(value);
  });
});

describe('graph helpers', () => {
  it('cover every edge with cliques', () =>
    fc.assert(
      fc.property(graphs(0, 20), (graph) => {
        const pairs = edgeCliqueCover(graph).flatMap((clique) =>
          clique.flatMap((u) => clique.filter((v) => u < v).map((v) => `${u} ${v}`)),
        );
        expect(new Set(pairs)).toEqual(new Set(Array.from(graph.tail, (u, edge) => `${u} ${graph.head[edge]}`)));
      }),
    ));

  it('order by least remaining degree', () =>
    fc.assert(
      fc.property(graphs(0, 25), (graph) => {
        const left = new Set(graph.names.keys());
        const degree = (vertex: number) => neighbors(graph, vertex).filter((other) => left.has(other)).length;
        for (const vertex of degeneracyOrder(graph)) {
          expect(degree(vertex)).toBe(Math.min(...[...left].map(degree)));
          expect(left.delete(vertex)).toBe(true);
        }
      }),
    ));
});
