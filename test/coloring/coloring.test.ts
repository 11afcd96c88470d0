import fc from 'fast-check';
import Graph from 'graphology';
import { describe, expect, it } from 'vitest';
import { highs } from '../../adapters/highs/index.js';
import { complement } from '../../src/graph/compact-graph.js';
import { toGraphology } from '../../src/graph/to-graphology.js';
import { color, colorModel, InputError, solve, sum } from '../../src/index.js';
import { backtrackingSearch } from '../../src/problems/coloring/backtracking/search.js';
import { largeClique } from '../../src/problems/coloring/bounds/clique.js';
import { colorCount } from '../../src/problems/coloring/colors.js';
import { solveColoring } from '../../src/problems/coloring/index.js';
import { recordLearnt, satSearch } from '../../src/problems/coloring/sat/search.js';
import { edgeCliqueCover } from '../../src/problems/stable-set/bounds/clique-cover.js';
import { Backends } from '../../src/solve/backends.js';
import { Run } from '../../src/support/run.js';
import { cycle, graphs, graphWhere, randomGraph, union } from '../stable-set/graphs.js';
import { loadInstance } from '../support/graph-files.js';
import { hasInstances, instanceTable } from '../support/instances.js';
import { runTree } from '../support/trees.js';
import { chromaticNumber, isProper, mycielskian, queens } from './support.js';

const run = new Run();
const setting = { run, backends: new Backends() };
const evaluate = (colors: Int32Array) => -colorCount(colors);

function expectProper(graph, { solution, objective }) {
  const partOf = new Map(solution.parts.flatMap((part, label) => part.map((name) => [name, label])));
  expect([partOf.size, solution.parts.length]).toEqual([graph.vertexCount, objective]);
  expect(
    isProper(
      graph,
      graph.names.map((name) => partOf.get(name)),
    ),
  ).toBe(true);
}

async function expectOptimum(graph, options = {}, optimum = chromaticNumber(graph)) {
  const result = await solveColoring(graph, options);
  expect(result).toMatchObject({ status: 'optimal', objective: optimum, bound: optimum });
  expectProper(graph, result);
  return result;
}

describe('colouring matches enumeration', () => {
  const disconnected = (order: number) => fc.array(graphs(0, order), { maxLength: 3 }).map((parts) => union(...parts));

  it.each([true, false])('by default (heuristics %s)', (heuristics) =>
    fc.assert(
      fc.asyncProperty(
        fc.oneof(graphs(0, 22), disconnected(8)),
        async (graph) => void (await expectOptimum(graph, { heuristics })),
      ),
      { numRuns: 120 },
    ),
  );

  it.each(['th', 'ch', 'bd', 'vf', 'sh'])('with relaxation %s', async (relaxation) => {
    await fc.assert(
      fc.asyncProperty(fc.oneof(graphs(0, 10), disconnected(4)), fc.boolean(), async (graph, heuristics) => {
        await expectOptimum(graph, { relaxation, heuristics });
      }),
      { numRuns: 14 },
    );
    await expectOptimum(mycielskian(cycle(5)), { relaxation }, 4);
  });

  it('on a back end that solves only MILPs', () =>
    fc.assert(
      fc.asyncProperty(
        graphs(0, 10),
        async (graph) => void (await expectOptimum(graph, { backend: highs(), milp: true })),
      ),
      { numRuns: 15 },
    ));

  it.each(['clause learning', 'backtracking'])('by %s alone, from any clique and split at any time', (method) =>
    fc.assert(
      fc.asyncProperty(
        graphs(12, 28, [0.2, 0.35, 0.5]),
        fc.nat(6),
        fc.integer({ min: 1, max: 50 }),
        async (graph, size, nodeLimit) => {
          const clique = (await largeClique(graph, setting, { nodeLimit: 100 })).vertices.slice(0, size);
          const [problem, instance, subproblem] =
            method === 'backtracking'
              ? [backtrackingSearch, { ...graph }, clique.map((vertex, shade) => [vertex, shade])]
              : [satSearch, { graph, colors: 12, clique, cliques: edgeCliqueCover(graph) }, []];
          const start = { open: [{ bound: -1, subproblem }], value: -13 };
          const first = await runTree(problem, { instance, ...start, evaluate, run, nodeLimit });
          const { solution } = await runTree(problem, { ...first, instance, evaluate });
          expect([colorCount(solution), isProper(graph, solution)]).toEqual([chromaticNumber(graph), true]);
        },
      ),
      { numRuns: 100 },
    ),
  );

  it('by clause learning in turns, each by a new thread that starts from what the first has learnt', () =>
    fc.assert(
      fc.asyncProperty(graphs(16, 30, [0.35, 0.5]), fc.nat(1), async (graph, short) => {
        const colors = chromaticNumber(graph) - short;
        const instance = { graph, colors, clique: [], cliques: [] };
        const start = { value: -colors - 1, evaluate, run };
        const first = await runTree(satSearch, {
          ...start,
          instance,
          open: [{ bound: Infinity, subproblem: [] }],
          nodeLimit: 15,
        });
        const { open, value } = first;
        recordLearnt(instance);
        const last = await runTree(satSearch, {
          ...start,
          instance: structuredClone(instance),
          open,
          value,
        });
        expect([last.status, last.value]).toEqual(['exhausted', -chromaticNumber(graph)]);
      }),
      { numRuns: 60 },
    ));

  it('by backtracking with more colours and vertices than a word has bits', async () => {
    // The complement of a path pairs the vertices off.
    const graph = graphWhere(141, (u, v) => Math.abs(u - v) > 1);
    const start = { open: [{ bound: -1, subproblem: [] }], value: -141 };
    const { status, value, solution } = await runTree(backtrackingSearch, { instance: graph, ...start, evaluate, run });
    expect([status, value, isProper(graph, solution)]).toEqual(['exhausted', -71, true]);
  });
});

describe('colouring', () => {
  it('ignores loops and repeated edges, and needs no colour for the empty graph', async () => {
    const graph = new Graph({ multi: true });
    expect(await color(graph)).toMatchObject({ status: 'optimal', objective: 0, bound: 0, solution: { parts: [] } });
    for (const [u, v] of ['aa', 'ab', 'ba', 'ab']) graph.mergeEdge(u, v);
    expect((await color(graph)).solution).toEqual({ parts: [['a'], ['b']] });
  });

  it('takes long cycles and many components', async () => {
    await expectOptimum(cycle(100_000), {}, 2);
    await expectOptimum(cycle(100_001), {}, 3);
    await expectOptimum(union(...Array(500).fill(complement(cycle(7)))), {}, 4);
  });

  it.each([
    ['time-limit', { timeLimit: 0 }],
    ['time-limit', { timeLimit: 0.3, threads: 2 }],
    ['time-limit', { timeLimit: 0.3, relaxation: 'sh' }],
    ['node-limit', { nodeLimit: 300 }],
    ['gap-limit', { gap: 0.4 }],
  ])('says %s for %j, with a proper colouring and a valid bound', async (status, options) => {
    // Sums of residues modulo 13 colour this board, and its rows show that no fewer will do.
    const graph = union(queens(13), randomGraph(300, 0.13, 1));
    const result = await solveColoring(graph, { ...options, heuristics: status !== 'node-limit' });
    expect(result.status).toBe(status);
    expect(result.bound).toBeLessThanOrEqual(13);
    expectProper(graph, result);
  });

  it('repeats exactly on one thread, and agrees on two', async () => {
    const graph = randomGraph(70, 0.5, 1);
    const outcome = async (threads) => ({ ...(await solveColoring(graph, { seed: 5, threads })), seconds: 0 });
    const alone = await outcome(1);
    expect(await outcome(1)).toEqual(alone);
    const shared = await expectOptimum(graph, { threads: 2 }, alone.objective);
    expect(shared.methods).not.toContain('fewer threads than asked for');
  });

  it('shares clause learning between threads', async () => {
    const graph = mycielskian(mycielskian(mycielskian(cycle(5))));
    const start = { open: [{ bound: -2, subproblem: [] }], value: -8 };
    const instance = { graph, colors: 7, clique: [0, 1], cliques: [], isShared: true };
    const outcome = await runTree(satSearch, { instance, ...start, evaluate, run: new Run({ threads: 2 }) });
    expect(outcome).toMatchObject({ status: 'exhausted', bound: -6, lostWorkers: 0 });
  });

  it('shares a tree of semidefinite bounds between threads', async () => {
    const { methods } = await expectOptimum(
      mycielskian(cycle(7)),
      { relaxation: 'th', threads: 2, heuristics: false },
      4,
    );
    expect(methods).toHaveLength(1);
  });

  it('has a MILP model that takes further rows', async () => {
    const { model, assigned, colors, decode } = colorModel(toGraphology(cycle(6)), { colors: 4 });
    for (let shade = 0; shade < colors; shade++)
      model.add(sum([0, 1, 2, 3, 4, 5].map((node) => assigned(node, shade))).atMost(2));
    model.add(assigned(0, 3).equals(1));
    expect(decode(await solve(model)).parts.map(({ length }) => length)).toEqual([2, 2, 2]);
    expect(() => assigned(0, 4)).toThrow(InputError);
  });
});

describe.skipIf(!hasInstances)('public instances', () => {
  const slow = /queen1[12]_|DSJC125\.[59]/;
  const rows = instanceTable('known.tsv').filter(({ file, quantity }) => quantity === 'chi' && !slow.test(file));

  it.each(rows)('$file needs $value colours', async ({ file, value }) => {
    await expectOptimum(await loadInstance(file), {}, Number(value.replace('<=', '')));
  });
});
