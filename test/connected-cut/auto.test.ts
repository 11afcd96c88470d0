import { UndirectedGraph } from 'graphology';
import { describe, expect, it } from 'vitest';
import { connectedCut, solveConnectedCut, TECHNIQUES } from '../../src/problems/connected-cut/index.js';
import { SHORTCUTS } from '../../src/problems/connected-cut/techniques.js';
import { InputError } from '../../src/support/errors.js';
import { Random } from '../../src/support/random.js';
import type { Progress } from '../../src/support/run.js';
import { loadInstance } from '../support/graph-files.js';
import { hasInstances, instanceTable } from '../support/instances.js';
import {
  anyWeights,
  complete,
  cycle,
  type Edge,
  enumerate,
  expectFeasible,
  expectOptimum,
  graphOf,
  graphWhere,
  grid,
  only,
  randomGraph,
  WEIGHTS,
} from './graphs.js';

const seed = Number(process.env.CUTWORK_TEST_SEED ?? 1);

/** Short cycles and bridges glued at random vertices. */
function cactus(random: Random, order: number, weigh: (random: Random) => number) {
  const edges: Edge[] = [];
  for (let next = 1; next < order; ) {
    const anchor = random.below(next);
    const length = Math.min(order - next, 1 + random.below(6));
    for (let step = 0; step < length; step++, next++) edges.push([step === 0 ? anchor : next - 1, next, weigh(random)]);
    if (length > 1) edges.push([next - 1, anchor, weigh(random)]);
  }
  return graphOf(order, edges);
}

const hardGraph = () => {
  const random = new Random(7);
  return graphWhere(90, () => random.next() < 0.3);
};

describe('matches enumeration', () => {
  it('for every k, with valid progress reports', async () => {
    const random = new Random(seed);
    for (let round = 0; round < 60; round++) {
      const graph = round % 3 ? randomGraph(random, 1 + random.below(8)) : cactus(random, 8, WEIGHTS.mixed);
      for (let k = 1; k <= graph.order + 1; k++) {
        const optimum = enumerate(graph, k);
        const reports: Progress[] = [];
        expectOptimum(graph, k, await connectedCut(graph, { k, onProgress: (each) => reports.push(each) }), optimum);
        for (const { objective, bound } of optimum === null ? [] : reports) {
          expect(objective ?? -Infinity).toBeLessThan((optimum as number) + 1e-9);
          expect(bound).toBeGreaterThan((optimum as number) - 1e-9);
        }
      }
    }
  });

  it.each(['dynamic-programme', 'forward-search', 'bucket-search', 'max-cut'] as const)(
    'with %s, from a greedy start or none',
    async (name) => {
      const random = new Random(seed + 2);
      for (let round = 0; round < 60; round++) {
        const graph = randomGraph(random, 8);
        expectOptimum(
          graph,
          2,
          await connectedCut(graph, { k: 2, techniques: { ...only(name, 'blocks'), greedy: round % 2 === 0 } }),
        );
      }
    },
  );

  it('under random combinations of all techniques', async () => {
    const random = new Random(seed + 1);
    for (let round = 0; round < 150; round++) {
      const graph = round % 2 ? randomGraph(random, 7) : cactus(random, 8, anyWeights(random));
      const k = 2 + random.below(3);
      const techniques = only(...TECHNIQUES.filter(() => random.next() < 0.5));
      expectOptimum(graph, k, await connectedCut(graph, { k, techniques, seed: round }));
    }
  });
});

describe('each shortcut says when it was used', () => {
  const random = new Random(3);
  const dense = graphWhere(9, () => random.next() < 0.85 && WEIGHTS.positive(random));
  const lasso = graphWhere(8, (u, v) => (v - u === 1 || (u === 0 && v === 6)) && v);
  const graphs: Record<string, typeof dense> = {
    blocks: lasso,
    'series-reduction': lasso,
    'neighborhood-search': grid(3, 3),
  };

  it.each(SHORTCUTS)('%s', async (name) => {
    const graph = graphs[name] ?? dense;
    const k = name === 'sdp-bound' ? 3 : 2;
    const techniques = name === 'neighborhood-search' ? only(name, 'greedy') : only(name);
    const result = await connectedCut(graph, { k, techniques });
    expectOptimum(graph, k, result);
    expect(result.methods).toContain(name);
    expect((await connectedCut(graph, { k, techniques: { [name]: false } })).methods).not.toContain(name);
  });
});

describe('odd input', () => {
  it('says why a k is impossible', async () => {
    expect((await connectedCut(cycle(4), { k: 5 })).reason).toMatch(/more than.*vertices, 4/);
    expect((await connectedCut(graphOf(3, []), { k: 2 })).reason).toMatch(/less than.*components, 3/);
    expect(await connectedCut(new UndirectedGraph(), { k: 1 })).toMatchObject({
      status: 'infeasible',
      objective: null,
      bound: null,
    });
  });

  it('ignores loops, and weights when told to', async () => {
    const graph = graphOf(3, [
      [0, 1, 7],
      [1, 2, -2],
      [1, 1, 50],
    ]);
    expect((await connectedCut(graph, { k: 2 })).objective).toBe(7);
    expect((await connectedCut(graph, { k: 3, weight: null })).objective).toBe(2);
  });

  it.each([1e-9, 1e12])('keeps the optimum when the weights are scaled by %d', async (scale) => {
    const random = new Random(seed);
    for (let round = 0; round < 10; round++) {
      const graph = graphWhere(7, (u, v) => (v - u === 1 || random.next() < 0.5) && scale * WEIGHTS.mixed(random));
      for (const preset of ['auto', 'paper'] as const) {
        const { status, objective } = await connectedCut(graph, { k: 3, preset });
        expect(status).toBe('optimal');
        expect((objective as number) / scale).toBeCloseTo((enumerate(graph, 3) as number) / scale, 6);
      }
    }
  });

  it.each([
    [undefined, /option "k"/],
    [{ k: 0 }, /option "k"/],
    [{ k: 2.5 }, /option "k"/],
    [{ k: 2, preset: 'best' }, /option "preset"/],
    [{ k: 2, techniques: { orbitopes: true } }, /unknown option "techniques.orbitopes"/],
  ])('refuses the options %j', async (options, message) => {
    const attempt = connectedCut(cycle(4), options as never);
    await expect(attempt).rejects.toThrow(InputError);
    await expect(attempt).rejects.toThrow(message);
  });
});

describe('a stopped solve keeps a partition and a bound', () => {
  it.each([
    ['time-limit', () => ({ timeLimit: 0 })],
    ['time-limit', () => ({ timeLimit: 0.2 })],
    ['interrupted', () => ({ signal: AbortSignal.timeout(100) })],
    ['gap-limit', () => ({ gap: 0.5 })],
  ])('%s', async (status, limit) => {
    const graph = hardGraph();
    const result = await connectedCut(graph, { k: 3, ...limit() });
    expect(result.status).toBe(status);
    expect(result.bound).toBeGreaterThan(result.objective as number);
    expectFeasible(graph, 3, result);
  });
});

it('branch-and-cut alone stops at a gap only with a partition, and reports no worse one after a better', async () => {
  const reports: number[] = [];
  const onProgress = ({ objective }: Progress) => reports.push(objective ?? -Infinity);
  const result = await connectedCut(complete(12), { k: 3, preset: 'paper', gap: 0.3, onProgress });
  expect(result.status).toBe('gap-limit');
  expectFeasible(complete(12), 3, result);
  expect(reports).toEqual(reports.toSorted((a, b) => a - b || 0));
});

it('the same seed gives the same partition', async () => {
  const partition = async (seed: number) => (await connectedCut(complete(30), { k: 4, seed })).solution;
  expect(await partition(1)).toEqual(await partition(1));
  expect(await partition(1)).not.toEqual(await partition(2));
});

describe('100,000 vertices', () => {
  it('a path is solved for any k', async () => {
    expect(await connectedCut(grid(1, 100_000), { k: 40_000 })).toMatchObject({ status: 'optimal', objective: 39_999 });
  });

  it('a grid overflows no stack', async () => {
    const result = await connectedCut(grid(250, 400), { k: 5, timeLimit: 1 });
    expect(result.bound).toBe(249 * 399 + 4);
    expect(result.solution?.parts).toHaveLength(5);
  });
});

describe.skipIf(!hasInstances)('public instances', () => {
  const rows = instanceTable('connected-cut.tsv').filter(({ file }) =>
    /^gas|mug88|case(14|30|39|57|118)\.m|i080-[0-3][03]1/.test(file),
  );

  it('agree with the reference table', async () => {
    for (const { file, k, lower, upper } of rows) {
      const { status, objective } = await solveConnectedCut(await loadInstance(file, { unweighted: true }), {
        k: Number(k),
      });
      expect([file, k, status]).toEqual([file, k, 'optimal']);
      expect(objective).toBeGreaterThanOrEqual(Number(lower));
      expect(objective).toBeLessThanOrEqual(Number(upper));
    }
  });
});
