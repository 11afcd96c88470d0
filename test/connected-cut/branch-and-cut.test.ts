import { describe, expect, it } from 'vitest';
import { connectedCut } from '../../src/problems/connected-cut/index.js';
import { MODEL_TECHNIQUES } from '../../src/problems/connected-cut/techniques.js';
import { Random } from '../../src/support/random.js';
import { cycle, expectOptimum, graphOf, graphWhere, only, randomGraph, SYMMETRIC, WEIGHTS } from './graphs.js';

const seed = Number(process.env.CUTWORK_TEST_SEED ?? 1);

describe.each(['cut', 'flow', 'edge'] as const)('the %s formulation', (formulation) => {
  it('matches enumeration with everything switched off', async () => {
    const random = new Random(seed);
    for (let round = 0; round < 100; round++) {
      const graph = randomGraph(random, 3 + random.below(4), WEIGHTS.mixed);
      const k = 2 + random.below(2);
      expectOptimum(graph, k, await connectedCut(graph, { k, formulation, techniques: only() }));
    }
  });

  it('matches enumeration under random combinations of techniques', async () => {
    const random = new Random(seed + 1);
    for (let round = 0; round < 80; round++) {
      const graph = round < 10 ? Object.values(SYMMETRIC)[round] : randomGraph(random, 5 + random.below(3));
      const k = 2 + random.below(3);
      const techniques = only(...MODEL_TECHNIQUES.filter(() => random.next() < 0.5));
      expectOptimum(graph, k, await connectedCut(graph, { k, formulation, techniques }));
    }
  });
});

describe.each(MODEL_TECHNIQUES)('%s alone', (technique) => {
  it('matches enumeration on both formulations, and fires', async () => {
    const random = new Random(seed + 2);
    const cases = [
      { graph: graphWhere(5, (u, v) => u === 0 || (u % 2 === 1 && v === u + 1)), k: 2 },
      { graph: graphWhere(5, (u, v) => v - u < 4), k: 3 },
      { graph: cycle(6), k: 2 },
      { graph: SYMMETRIC.wheel, k: 3 },
      { graph: graphWhere(7, (u, v) => v - u === 1 || (u === 1 && v === 5) || (u === 2 && v === 4)), k: 2 },
      ...Array.from({ length: 6 }, () => ({ graph: randomGraph(random, 5, WEIGHTS.mixed), k: 2 + random.below(2) })),
    ];
    // There has to be a poor partition before one can be improved.
    const techniques = technique === 'improvement' ? only(technique, 'greedy') : only(technique);
    const fired = new Map<string, number>();
    for (const { graph, k } of cases) {
      for (const formulation of graph.order > 5 ? (['cut'] as const) : (['cut', 'flow'] as const)) {
        const result = await connectedCut(graph, { k, formulation, techniques });
        expectOptimum(graph, k, result);
        for (const [name, { results, skipped }] of Object.entries(result.plugins))
          if (!skipped) fired.set(name, (fired.get(name) ?? 0) + results);
      }
    }
    fired.delete('connectivity');
    expect([...fired].filter(([name, results]) => results === 0 || !name.startsWith(technique))).toEqual([]);
    expect(fired.size > 0).toBe(technique !== 'global-bounded-edge-cut');
  });
});

it('the global bounded-edge cut gives the root the bound m - n + k', async () => {
  const rootBound = async (techniques: ReturnType<typeof only>) =>
    (await connectedCut(cycle(12), { k: 2, nodeLimit: 1, techniques })).bound;
  expect(await rootBound(only('global-bounded-edge-cut'))).toBe(2);
  expect(await rootBound(only())).toBeGreaterThan(2);
});

it('the local bounded-edge cut keeps a part that is connected only outside the component', async () => {
  // With 0 and 2 in one part, cutting off vertex 1 takes two edges, which the uncorrected inequality forbids.
  const graph = graphOf(4, [
    [0, 1, 5],
    [1, 2, 5],
    [2, 3, 1],
    [3, 0, 1],
  ]);
  const techniques = only('local-bounded-edge-cuts', 'infeasibility-branching');
  expectOptimum(graph, 2, await connectedCut(graph, { k: 2, techniques }), 10);
});

it.each(Object.entries(SYMMETRIC))('symmetry handling keeps the optimum of the %s', async (_, graph) => {
  for (const k of [2, 3, 4]) {
    const techniques = only('orbitope', 'symresack', 'global-bounded-edge-cut');
    expectOptimum(graph, k, await connectedCut(graph, { k, techniques }));
  }
});

describe('the presets', () => {
  const pluginsOf = async (graph: ReturnType<typeof cycle>, options: Parameters<typeof connectedCut>[1]) => {
    const result = await connectedCut(graph, { nodeLimit: 1, ...options });
    expect(result.methods).toEqual(['branch-and-cut']);
    return Object.keys(result.plugins).sort();
  };
  const known = [
    'articulation-cuts',
    'clique-cuts',
    'connectivity',
    'improvement',
    'orbitope-cuts',
    'orbitope-propagation',
    'rounding',
    'separator-cuts',
    'spanning-tree',
    'symresack-cuts',
    'symresack-propagation',
  ];

  it('reference has what was known before, and paper adds its own', async () => {
    expect(await pluginsOf(cycle(16), { k: 2, preset: 'reference' })).toEqual(known);
    expect(await pluginsOf(cycle(16), { k: 2, preset: 'paper' })).toEqual(
      [...known, 'articulation-branching', 'local-bounded-edge-cuts', 'propagation'].sort(),
    );
  });

  it('paper drops what does not pay on the graph at hand', async () => {
    const preset = 'paper';
    expect(await pluginsOf(cycle(16), { k: 2, preset, formulation: 'flow' })).not.toContain('local-bounded-edge-cuts');
    expect(await pluginsOf(cycle(16), { k: 6, preset })).not.toContain('local-bounded-edge-cuts');
    expect(await pluginsOf(cycle(10), { k: 2, preset })).not.toContain('local-bounded-edge-cuts');
    expect(
      await pluginsOf(
        graphWhere(6, (u, v) => v - u === 1),
        { k: 2, preset },
      ),
    ).not.toContain('articulation-branching');
  });

  it.each(['paper', 'reference'] as const)('%s matches enumeration', async (preset) => {
    const random = new Random(seed + 3);
    for (let round = 0; round < 20; round++) {
      const graph = randomGraph(random, 7);
      const k = 2 + random.below(3);
      expectOptimum(graph, k, await connectedCut(graph, { k, preset, formulation: round % 2 ? 'flow' : 'cut' }));
    }
  });
});
