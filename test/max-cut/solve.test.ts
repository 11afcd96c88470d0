import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { highs } from '../../adapters/highs/index.js';
import { toGraphology } from '../../src/graph/to-graphology.js';
import { InputError, maxCut, maxCutModel, solve, sum } from '../../src/index.js';
import { solveMaxCut } from '../../src/problems/max-cut/index.js';
import { loadInstance } from '../support/graph-files.js';
import { hasInstances, instanceTable } from '../support/instances.js';
import { bruteForce, graphOf, graphs, isClose, randomGraph, torus, WEIGHTS, weightOf } from './graphs.js';

/** Solves, and checks that the solution is a partition of the claimed weight. */
async function checked(graph, options = {}) {
  const result = await solveMaxCut(graph, options);
  const { parts } = result.solution;
  const first = new Set(parts[0]);
  expect(parts.length).toBeLessThanOrEqual(2);
  expect(parts.flat().sort().join()).toBe(graph.names.toSorted().join());
  expect(
    isClose(
      result.objective,
      weightOf(graph, (v) => first.has(graph.names[v])),
    ),
  ).toBe(true);
  expect(result.bound).toBeGreaterThanOrEqual(result.objective);
  return result;
}

const cycle = (order) =>
  graphOf(
    order,
    Array.from({ length: order }, (_, v) => [v, (v + 1) % order, 1]),
  );

const sparseGraphs = fc
  .tuple(fc.constantFrom(...Object.keys(WEIGHTS)), fc.nat())
  .map(([weights, seed]) => randomGraph(19, 0.38, weights, seed));

describe('the optimum', () => {
  it.each([
    ['auto', {}, graphs(0, 14), 60],
    ['auto, past the order that it enumerates', {}, graphs(17, 18), 8],
    ['auto without heuristics', { heuristics: false }, graphs(17, 18), 8],
    ['auto on sparse graphs', {}, sparseGraphs, 12],
    ['auto on those without heuristics', { heuristics: false }, sparseGraphs, 6],
    ['one relaxation', { relaxation: 'vf' }, graphs(17, 17), 4],
    ['a MILP back end', { backend: highs(), milp: true }, graphs(0, 8), 12],
  ])('matches enumeration with %s', (_, options, arbitrary, numRuns) =>
    fc.assert(
      fc.asyncProperty(arbitrary, async (graph) => {
        const { status, objective } = await checked(graph, options);
        expect([status, isClose(objective, bruteForce(graph))]).toEqual(['optimal', true]);
      }),
      { numRuns, endOnFailure: true },
    ),
  );

  it('is not drowned by huge weights that tie vertices together', () =>
    fc.assert(
      fc.asyncProperty(fc.nat(), fc.constantFrom(-1e12, -1e17, -1e30), async (seed, tie) => {
        const plain = randomGraph(4 + (seed % 7), 0.6, 'whole', seed);
        const graph = { ...plain, weight: plain.weight.map((weight) => (weight < -5 ? tie : weight)) };
        expect(await checked(graph)).toMatchObject({ status: 'optimal', objective: bruteForce(graph) });
      }),
    ));

  it('is not claimed where huge weights cancel', async () => {
    const triangle = [
      [0, 1, 1e18],
      [1, 2, -1e18],
      [0, 2, -1e18],
    ];
    const { status, bound } = await solveMaxCut(graphOf(4, [...triangle, [3, 0, 3], [3, 1, 4]]));
    expect(status).toBe('inaccurate');
    expect(bound).toBeGreaterThanOrEqual(7);
  });

  it.each([1e9, 1e15, 1e40])('is proven with real weights near %d', async (size) => {
    const plain = randomGraph(12, 0.7, 'real', 1);
    const graph = { ...plain, weight: plain.weight.map((weight) => size * (1 + Math.abs(weight))) };
    const { status, objective } = await checked(graph);
    expect([status, isClose(objective, bruteForce(graph))]).toEqual(['optimal', true]);
  });

  it('of a complete graph is proven despite its ties, also with decimal weights', async () => {
    const { weight, ...complete } = randomGraph(41, 1, 'unit', 0);
    const result = await checked({ ...complete, weight: weight.map(() => 0.1) });
    expect([result.status, isClose(result.objective, 42)]).toEqual(['optimal', true]);
  });

  it('of a cycle of 100,001 vertices needs no search', async () => {
    expect(await checked(cycle(100_001))).toMatchObject({ status: 'optimal', objective: 100_000, nodes: 0 });
  });

  it('of a large spin glass is proven by linear programmes', async () => {
    // No edge dominates, so the reductions leave it whole.
    const { weight, ...grid } = torus(15, 'signs', 1);
    const result = await checked({ ...grid, weight: weight.map((sign, edge) => sign * (10 + (edge % 7))) });
    expect(result.status).toBe('optimal');
    expect(result.methods).toContain('odd-cycle relaxation');
  });

  it
    .skipIf(!hasInstances)
    .each(['g05_60.0', 'pm1s_80.0', 'w01_100.1', 't2g10_5555', 'ising2.5-100_5555', 'be100.1.sparse.mc'])(
    'of %s is the published one',
    async (name) => {
      const { value } = instanceTable('known.tsv').find(({ file }) => file === `maxcut/${name}`);
      expect(await checked(await loadInstance(`maxcut/${name}`))).toMatchObject({
        status: 'optimal',
        objective: Number(value),
      });
    },
  );

  it.skipIf(!hasInstances).each([
    [3565, 282],
    [3506, 478],
    [5725, 33611981],
  ])('of QPLIB_%d is the published one', async (number, objective) => {
    const graph = await loadInstance(`qplib/QPLIB_${number}.sparse.gz`);
    expect(await checked(graph)).toMatchObject({ status: 'optimal', objective });
  });
});

describe('a solve that is cut short', () => {
  const hard = randomGraph(110, 0.5, 'signs', 1);

  it.each([
    ['time-limit', { timeLimit: 0 }],
    ['time-limit', { timeLimit: 0.2, relaxation: 'sh' }],
    ['node-limit', { nodeLimit: 0 }],
    ['node-limit', { nodeLimit: 3, relaxation: 'th', heuristics: false }],
    ['gap-limit', { gap: 0.3 }],
    ['interrupted', { signal: AbortSignal.abort() }],
  ])('says %s for %j, and keeps a valid bound', async (status, options) => {
    const good = await checked(hard, { nodeLimit: 0 });
    const history = [];
    const result = await checked(hard, { ...options, onProgress: (progress) => history.push(progress) });
    expect(result.status).toBe(status);
    for (const { bound } of [...history, result]) expect(bound).toBeGreaterThan(good.objective);
  });

  it('gives a cut and a bound on a graph too large for any relaxation', async () => {
    const graph = torus(300, 'signs', 1);
    const { status, objective } = await checked(graph, { timeLimit: 0.5 });
    expect([status, objective > 0]).toEqual(['time-limit', true]);
  });
});

it('repeats exactly on one thread, and agrees on two', async () => {
  const graph = randomGraph(50, 0.5, 'whole', 4);
  const outcome = async (options) => ({
    ...(await checked(graph, { relaxation: 'th', seed: 5, ...options })),
    seconds: 0,
  });
  const alone = await outcome({});
  expect(alone.nodes).toBeGreaterThan(20);
  expect(await outcome({})).toEqual(alone);
  const { status, objective, methods } = alone;
  expect(await outcome({ threads: 2 })).toMatchObject({ status, objective, methods });
});

it('reads weights from the attribute named, and refuses bad input', async () => {
  const graph = toGraphology(
    graphOf(3, [
      [0, 1, 5],
      [1, 2, -1],
    ]),
  );
  expect((await maxCut(graph)).solution.parts).toEqual([['0'], ['1', '2']]);
  expect((await maxCut(graph, { weight: null })).objective).toBe(2);
  await expect(maxCut(graph, { relaxation: 'lp' })).rejects.toThrow(InputError);
  await expect(maxCut(graph, { relaxation: 'th', milp: true })).rejects.toThrow(/option "milp"/);
  await expect(solveMaxCut(graphOf(2, [[0, 1, 1e200]]))).rejects.toThrow(InputError);
});

it('the MILP model takes further rows', async () => {
  const { model, side, isCut, decode } = maxCutModel(toGraphology(cycle(6)));
  model.add(sum([0, 1, 2, 3, 4, 5].map(side)).equals(3));
  model.add(isCut(1, '0').equals(0));
  const result = await solve(model);
  expect(result.objective).toBeCloseTo(4, 9);
  expect(decode(result).parts[0].slice(0, 2)).toEqual(['0', '1']);
  expect(() => isCut(0, 3)).toThrow(InputError);
});
