import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { highs } from '../../adapters/highs/index.js';
import { complement, neighbors } from '../../src/graph/compact-graph.js';
import { Model, solve, sum } from '../../src/index.js';
import { Context } from '../../src/loop/context.js';
import { colorCount } from '../../src/problems/coloring/colors.js';
import { generateColumns } from '../../src/problems/coloring/fractional/column-generation.js';
import { coverSearch } from '../../src/problems/coloring/fractional/cover-search.js';
import { findHeavySets, heavySetSearch, total } from '../../src/problems/coloring/fractional/heavy-sets.js';
import { listUsableSets } from '../../src/problems/coloring/fractional/usable-sets.js';
import { solveColoring } from '../../src/problems/coloring/index.js';
import { coloringTask } from '../../src/problems/coloring/task.js';
import { Backends } from '../../src/solve/backends.js';
import { COUNTING } from '../../src/support/precision.js';
import { Random } from '../../src/support/random.js';
import { Run } from '../../src/support/run.js';
import { cycle, graphs, graphWhere, isStable, randomGraph, weighted } from '../stable-set/graphs.js';
import { runTree } from '../support/trees.js';
import { chromaticNumber, isProper, mycielskian, queens } from './support.js';

const setting = { run: new Run(), backends: new Backends() };
const UNLIMITED = { most: Infinity, workLimit: Infinity };

/** Without heuristics the incumbent stays poor, so the generation runs until it has converged. */
async function generate(graph, { effort = Infinity, backends = new Backends() } = {}) {
  const context = new Context({ run: new Run(), backends, precision: COUNTING, heuristics: false });
  const task = coloringTask(context, graph, 2);
  let outcome = await generateColumns(task, undefined, effort);
  while (!outcome.finished && task.isOpen) {
    outcome = await generateColumns(task, structuredClone(outcome.state), effort);
  }
  return { bound: -task.bound, value: total(outcome.state.prices) };
}

function maximalStableSets(graph) {
  const closed = graph.names.map((_, v) => neighbors(graph, v).reduce((set, other) => set | (1 << other), 1 << v));
  const sets = Array.from({ length: 2 ** closed.length }, (_, bits) =>
    [...closed.keys()].filter((v) => (bits >> v) & 1),
  );
  return sets.filter(
    (set, bits) => set.every((v) => (closed[v] & bits) === 1 << v) && closed.every((around) => (around & bits) !== 0),
  );
}

function kneser(n: number, k: number) {
  const subsets = [...Array(2 ** n).keys()].filter((bits) => bits.toString(2).replaceAll('0', '').length === k);
  return graphWhere(subsets.length, (u, v) => (subsets[u] & subsets[v]) === 0);
}

/** Each vertex becomes a clique, which multiplies the fractional chromatic number by its size. */
function withCliques(graph, size: number) {
  const of = (vertex: number) => Math.floor(vertex / size);
  return graphWhere(size * graph.vertexCount, (u, v) => of(u) === of(v) || neighbors(graph, of(u)).includes(of(v)));
}

describe('the fractional chromatic bound', () => {
  // Mycielski's step takes f to f + 1 / f (Larsen, Propp and Ullman).
  it.each([
    ['a 5-cycle', cycle(5), 5 / 2],
    ['a 21-cycle', cycle(21), 21 / 10],
    ['the complement of a 9-cycle', complement(cycle(9)), 9 / 2],
    ['Kneser(7, 3)', kneser(7, 3), 7 / 3],
    ['Kneser(8, 2)', kneser(8, 2), 4],
    ["Grötzsch's graph", mycielskian(cycle(5)), 29 / 10],
    ['its Mycielskian', mycielskian(mycielskian(cycle(5))), 941 / 290],
    ['a 7-cycle of 3-cliques, just whole', withCliques(cycle(7), 3), 7],
    ["Grötzsch's graph with 9-cliques, just above whole", withCliques(mycielskian(cycle(5)), 9), 26.1],
  ])('has the closed form on %s', async (_, graph, fractional) => {
    const { bound, value } = await generate(graph);
    expect(bound).toBe(Math.ceil(fractional));
    expect(value).toBeCloseTo(fractional, 2);
  });

  it('is that of the LP over all maximal stable sets, in turns of any length', () =>
    fc.assert(
      fc.asyncProperty(graphs(8, 13, [0.3, 0.5, 0.7]), fc.constantFrom(3e6, Infinity), async (graph, effort) => {
        const model = new Model();
        const shares = maximalStableSets(graph).map((set) => ({ set, share: model.continuous() }));
        for (const vertex of graph.names.keys()) {
          model.add(sum(shares.filter(({ set }) => set.includes(vertex)).map(({ share }) => share)).atLeast(1));
        }
        model.minimize(sum(shares.map(({ share }) => share)));
        const { objective } = await solve(model);
        expect((await generate(graph, { effort })).bound).toBe(Math.max(2, Math.ceil(objective - 1e-6)));
      }),
      { numRuns: 20 },
    ));

  it('needs neither a loaded LP nor duals of its back end', async () => {
    const { name, version, solveMilp } = highs();
    const withoutDuals = async (...task) => ({ ...(await solveMilp(...task)), duals: undefined });
    const backends = new Backends({ name, version, solveMilp: withoutDuals });
    expect((await generate(mycielskian(mycielskian(cycle(5))), { backends })).bound).toBe(4);
  });

  it('proves a dense graph that the other searches cannot', async () => {
    const { status, methods } = await solveColoring(randomGraph(90, 0.9, 1));
    expect(status).toBe('optimal');
    expect(methods).toContain('fractional chromatic bound');
  });
});

describe('the cover by stable sets', () => {
  it('lists all maximal stable sets from a given weight on', () =>
    fc.assert(
      fc.asyncProperty(weighted(graphs(1, 13), ['unit', 'small', 'wide', 'huge']), fc.nat(), async (graph, pick) => {
        const weights = graph.vertexWeight;
        const weigh = (set) => set.reduce((weight, vertex) => weight + weights[vertex], 0);
        const all = maximalStableSets(graph);
        const least = weigh(all[pick % all.length]);
        const { sets } = await findHeavySets(graph, heavySetSearch(weights, least), setting, UNLIMITED);
        expect(sets.every((set) => isStable(graph, set) && weigh(set) >= least)).toBe(true);
        expect(sets.map((set) => set.toSorted((u, v) => u - v))).toEqual(
          expect.arrayContaining(all.filter((set) => weigh(set) >= least)),
        );
      }),
      { numRuns: 100 },
    ));

  it('lists the 724 ways to place ten queens', async () => {
    const search = heavySetSearch(new Float64Array(100).fill(1), 10);
    expect((await findHeavySets(queens(10), search, setting, UNLIMITED)).sets).toHaveLength(724);
  });

  it('decides colourability from any prices, split at any time', () =>
    fc.assert(
      fc.asyncProperty(
        graphs(8, 22, [0.3, 0.5, 0.7, 0.85]),
        fc.nat(1),
        fc.nat(),
        fc.integer({ min: 1, max: 20 }),
        async (graph, short, seed, nodeLimit) => {
          const random = new Random(seed);
          const prices = new Float64Array(graph.vertexCount).map(() => (seed % 2 ? 0.5 : random.below(4) / 4));
          const optimum = chromaticNumber(graph);
          const colors = optimum - short;
          const { usable } = await listUsableSets(graph, colors, { prices, sets: [[0]] }, setting, UNLIMITED);
          const subproblem = { taken: [], candidates: Int32Array.from(usable.sets.keys()) };
          const request = { instance: usable, evaluate: (coloring) => -colorCount(coloring) };
          const open = [{ bound: -colors, subproblem }];
          const first = await runTree(coverSearch, { ...request, open, value: -colors - 1, nodeLimit });
          const { solution } = await runTree(coverSearch, { ...first, ...request });
          expect(solution && [colorCount(solution), isProper(graph, solution)]).toEqual(
            short ? undefined : [optimum, true],
          );
        },
      ),
      { numRuns: 150 },
    ));

  it('shows that the nine by nine board of queens needs ten colours', async () => {
    const { objective, status, methods } = await solveColoring(queens(9));
    expect([objective, status, methods.includes('cover by stable sets')]).toEqual([10, 'optimal', true]);
  });
});
