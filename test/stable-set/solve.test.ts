import fc from 'fast-check';
import Graph from 'graphology';
import { describe, expect, it } from 'vitest';
import { builtinSdp } from '../../adapters/builtin-sdp/index.js';
import { highs } from '../../adapters/highs/index.js';
import { complement } from '../../src/graph/compact-graph.js';
import { toGraphology } from '../../src/graph/to-graphology.js';
import {
  clique,
  cliqueModel,
  InputError,
  type Progress,
  solve,
  stableSet,
  stableSetModel,
  sum,
} from '../../src/index.js';
import { solveClique, solveStableSet } from '../../src/problems/stable-set/index.js';
import { loadInstance } from '../support/graph-files.js';
import { hasInstances, instanceTable } from '../support/instances.js';
import {
  agree,
  cycle,
  graphOf,
  graphs,
  graphWhere,
  heaviestStableSet,
  isStable,
  randomGraph,
  union,
  weighted,
} from './graphs.js';

async function expectOptima(graph, options) {
  for (const [search, conflicts] of [
    [solveStableSet, graph],
    [solveClique, complement(graph)],
  ]) {
    const { status, objective, bound, solution } = await search(graph, options);
    expect({ status, bound, stable: isStable(conflicts, solution.vertices) }).toEqual({
      status: 'optimal',
      bound: objective,
      stable: true,
    });
    expect(agree(objective, heaviestStableSet(conflicts, graph.vertexWeight))).toBe(true);
  }
}

describe('stable set and clique match enumeration', () => {
  const disconnected = fc.array(graphs(0, 9), { maxLength: 3 }).map((parts) => union(...parts));

  it.each([true, false])('by default (heuristics %s)', (heuristics) =>
    fc.assert(
      fc.asyncProperty(weighted(fc.oneof(graphs(0, 30), disconnected)), (graph) => expectOptima(graph, { heuristics })),
      { numRuns: 150 },
    ),
  );

  it.each(['th', 'ch', 'bd', 'vf', 'sh'])('with relaxation %s', (relaxation) =>
    fc.assert(
      fc.asyncProperty(weighted(fc.oneof(graphs(24, 26), disconnected)), fc.boolean(), (graph, heuristics) =>
        expectOptima(graph, { relaxation, heuristics }),
      ),
      { numRuns: 5 },
    ),
  );

  it('on a back end that solves only MILPs', () =>
    fc.assert(
      fc.asyncProperty(weighted(graphs(0, 14), ['unit', 'signed']), (graph) =>
        expectOptima(graph, { backend: highs(), milp: true }),
      ),
      { numRuns: 15 },
    ));
});

describe('plain cases', () => {
  it('take 3 of a three-vertex path and an isolated vertex, whatever the seed', async () => {
    const graph = new Graph();
    graph.mergeEdge('b', 'a');
    graph.mergeEdge('b', 'c');
    graph.addNode('alone');
    for (let seed = 0; seed < 10; seed++) {
      const solution = { vertices: ['a', 'c', 'alone'] };
      expect(await stableSet(graph, { seed })).toMatchObject({ status: 'optimal', objective: 3, bound: 3, solution });
    }
  });

  it('ignore loops, repeated edges and directions', async () => {
    const graph = new Graph({ multi: true });
    for (const [u, v] of ['aa', 'ab', 'ba', 'ab', 'bc', 'dd']) graph.mergeEdge(u, v);
    expect((await stableSet(graph)).solution).toEqual({ vertices: ['a', 'c', 'd'] });
    expect((await clique(graph)).objective).toBe(2);
  });

  it.each([stableSet, clique])('give the empty set for the empty graph', async (search) => {
    expect(await search(new Graph())).toMatchObject({
      status: 'optimal',
      objective: 0,
      bound: 0,
      solution: { vertices: [] },
    });
  });

  it('read the weights from the attribute that is named', async () => {
    const graph = toGraphology(cycle(4));
    graph.mergeNodeAttributes('1', { weight: 5, profit: -1 });
    const objectives = [undefined, 'profit', null].map(
      async (weight) => (await stableSet(graph, { weight })).objective,
    );
    expect(await Promise.all(objectives)).toEqual([6, 2, 2]);
  });

  it('refuse what they cannot do', async () => {
    await expect(stableSet(new Graph(), { relaxation: 'lp' as never })).rejects.toThrow(/"relaxation"/);
    await expect(stableSet(new Graph(), { relaxation: 'th', milp: true })).rejects.toThrow(/option "milp"/);
    await expect(solveClique(cycle(100_000), { relaxation: 'th' })).rejects.toThrow(InputError);
    await expect(solveStableSet({ ...cycle(4), vertexWeight: new Float64Array(4).fill(1e308) })).rejects.toThrow(
      InputError,
    );
  });
});

describe('large sparse graphs', () => {
  it('a path of 100,000 vertices', async () => {
    const path = graphOf(
      100_000,
      Array.from({ length: 99_999 }, (_, vertex) => [vertex, vertex + 1]),
    );
    expect(await solveStableSet(path)).toMatchObject({ status: 'optimal', objective: 50_000 });
    expect(await solveClique(path)).toMatchObject({ status: 'optimal', objective: 2 });
  });

  it('a grid', async () => {
    const edges = [...Array(151 * 151).keys()].flatMap((v) => [
      [v - 151, v],
      [v % 151 ? v - 1 : -1, v],
    ]);
    const grid = graphOf(
      151 * 151,
      edges.filter(([u]) => u >= 0),
    );
    expect(await solveStableSet(grid)).toMatchObject({ status: 'optimal', objective: (151 * 151 + 1) / 2 });
  });

  it('a thousand components that no reduction touches', async () => {
    const antihole = complement(cycle(9));
    expect(await solveStableSet(union(...Array(1000).fill(antihole)))).toMatchObject({
      status: 'optimal',
      objective: 2000,
    });
  });
});

describe('a stopped search', () => {
  // The even vertices below 100 form a stable set, so the optimum is at least 50.
  const source = randomGraph(400, 0.1, 1);
  const edges = Array.from(source.tail, (u, edge) => [u, source.head[edge]]);
  const hard = graphOf(
    400,
    edges.filter(([u, v]) => v >= 100 || u % 2 === 1 || v % 2 === 1),
  );

  it.each([
    ['time-limit', { timeLimit: 0 }],
    ['time-limit', { timeLimit: 0.2, threads: 2 }],
    ['time-limit', { timeLimit: 0.2, relaxation: 'sh' }],
    ['node-limit', { nodeLimit: 0 }],
    ['node-limit', { nodeLimit: 500, heuristics: false }],
    ['gap-limit', { gap: 3 }],
    ['interrupted', { signal: AbortSignal.abort() }],
  ])('says %s for %j, with a solution and a valid bound', async (status, options: object) => {
    const history: Progress[] = [];
    const result = await solveStableSet(hard, { ...options, onProgress: (progress) => history.push(progress) });
    expect(result.status).toBe(status);
    expect(isStable(hard, result.solution.vertices)).toBe(true);
    expect(result.objective).toBe(result.solution.vertices.length);
    expect(result.nodes).toBeLessThanOrEqual(options.nodeLimit ?? Infinity);
    for (const { objective, bound } of [...history, result])
      expect(bound).toBeGreaterThanOrEqual(Math.max(50, objective));
  });
});

it('a clique search that is stopped at once on a sparse graph keeps a valid bound', async () => {
  const graph = union(
    graphWhere(6, () => true),
    randomGraph(600, 0.02, 1),
  );
  const { status, bound } = await solveClique(graph, { timeLimit: 0, heuristics: false });
  expect([status, bound >= 6]).toEqual(['time-limit', true]);
});

describe('threads', () => {
  const graph = randomGraph(170, 0.15, 2);

  it('repeat exactly when there is one, and agree when there are more', async () => {
    const outcome = async (options) => ({ ...(await solveStableSet(graph, { seed: 7, ...options })), seconds: 0 });
    const alone = await outcome({});
    expect(await outcome({})).toEqual(alone);
    const { status, objective, methods } = await outcome({ threads: 3 });
    expect(alone).toMatchObject({ status, objective });
    expect(methods).not.toContain('fewer threads than asked for');
  });

  it('share a tree of semidefinite bounds', async () => {
    const smaller = randomGraph(70, 0.2, 2);
    const result = await solveStableSet(smaller, { relaxation: 'th', threads: 2, heuristics: false });
    expect(result).toMatchObject({ status: 'optimal', objective: (await solveStableSet(smaller)).objective });
    expect(result.methods).toHaveLength(1);
  });

  it("send every SDP to the caller's own back end", async () => {
    const smaller = randomGraph(50, 0.2, 2);
    const calls = [];
    for (const threads of [1, 2]) {
      const inner = builtinSdp();
      let count = 0;
      const solveSdp = (formulation, request) => {
        count++;
        return inner.solveSdp(formulation, request);
      };
      await solveStableSet(smaller, { relaxation: 'th', heuristics: false, threads, backend: { ...inner, solveSdp } });
      calls.push(count);
    }
    expect(calls[0]).toBeGreaterThan(5);
    expect(calls[1]).toBe(calls[0]);
  });
});

describe('the MILP models', () => {
  it('take further rows', async () => {
    const { model, chosen, decode } = stableSetModel(toGraphology(cycle(6)));
    model.add(sum(chosen(0), chosen('3')).equals(2));
    expect(decode(await solve(model))).toEqual({ vertices: ['0', '3'] });
    model.add(chosen(1).equals(1));
    expect(decode(await solve(model))).toBeNull();
    expect(() => chosen('nobody')).toThrow(InputError);
  });

  it('find a clique through a given node', async () => {
    const { model, chosen, decode } = cliqueModel(
      toGraphology(
        union(
          graphWhere(4, () => true),
          cycle(3),
        ),
      ),
    );
    model.setBounds(chosen(5), { lower: 1 });
    expect(decode(await solve(model))).toEqual({ vertices: ['4', '5', '6'] });
  });
});

describe.skipIf(!hasInstances)('public instances', () => {
  const slow = /C250|johnson32|sanr200_0\.9/;
  const rows = instanceTable('known.tsv').filter(({ quantity }) => ['alpha', 'omega'].includes(quantity));

  it.each(rows.filter(({ file }) => !slow.test(file)))(
    '$file has $quantity $value',
    async ({ file, quantity, value }) => {
      const result = await (quantity === 'alpha' ? solveStableSet : solveClique)(await loadInstance(file));
      expect(result).toMatchObject({ status: 'optimal', objective: Number(value.replace('>=', '')) });
    },
  );

  it('wiki-Vote has a clique of 17', async () => {
    expect(await solveClique(await loadInstance('formats/wiki-Vote.txt'))).toMatchObject({
      status: 'optimal',
      objective: 17,
    });
  });
});

it('whole weights whose sums pass the exact range are still proven', async () => {
  const vertexWeight = Float64Array.from({ length: 24 }, (_, v) => 2e15 + 1 + v * v * 3e12);
  await expectOptima({ ...randomGraph(24, 0.4, 1), vertexWeight }, { timeLimit: 10 });
});

it.each([
  [false, 160],
  [true, 140],
])('two hubs over 100 common leaves (adjacent: %s) are reduced to the optimum', async (adjacent, objective) => {
  const graph = graphWhere(102, (u, v) => Math.min(u, v) < 2 && (adjacent || Math.max(u, v) >= 2));
  const vertexWeight = new Float64Array(102).fill(1).fill(140, 0, 1).fill(20, 1, 2);
  expect(await solveStableSet({ ...graph, vertexWeight })).toMatchObject({ status: 'optimal', objective });
});
