import type { UndirectedGraph } from 'graphology';
import { describe, expect, it } from 'vitest';
import { type ConnectedCutOptions, connectedCut, connectedCutModel, solve } from '../../src/index.js';
import { Random } from '../../src/support/random.js';
import { cycle, enumerate, graphOf, graphWhere, grid, only } from './graphs.js';

/** Connected graphs on 7 vertices, with the edge 0-1. */
function graphs(weigh: (random: Random) => number): UndirectedGraph[] {
  const random = new Random(1);
  return Array.from({ length: 8 }, () =>
    graphWhere(7, (u, v) => (v - u === 1 || random.next() < 0.4) && weigh(random)),
  );
}

const SETTINGS: [string, Omit<ConnectedCutOptions, 'k'>][] = [
  ['auto', {}],
  ['paper', { preset: 'paper' }],
  ['paper on blocks', { preset: 'paper', techniques: { blocks: true, greedy: true } }],
];

describe.each(SETTINGS)('%s', (_, options) => {
  const run = (graph: UndirectedGraph) => connectedCut(graph, { k: 3, ...options });

  it('is exact with whole weights near 1e12', async () => {
    for (const graph of graphs((random) => 1e12 + random.below(6))) {
      expect(await run(graph)).toMatchObject({ status: 'optimal', objective: enumerate(graph, 3) });
    }
  });

  it('solves with weights near 1e25', async () => {
    for (const graph of graphs((random) => 1e25 * random.next())) {
      const { status, objective } = await run(graph);
      expect(status).toBe('optimal');
      expect((objective as number) / (enumerate(graph, 3) as number)).toBeCloseTo(1, 10);
    }
  });

  it.each([
    [-1e12, 0.01],
    [-1e16, 1],
    [-1, 1e-9],
  ])('sees past one weight of %d among multiples of %d', async (penalty, unit) => {
    for (const graph of graphs((random) => unit * random.below(100))) {
      const optimum = enumerate(graph, 3, (parts) => parts.some((part) => part.includes('0') && part.includes('1')));
      graph.setEdgeAttribute(0, 1, 'weight', penalty);
      const { status, objective } = await run(graph);
      expect(status).toBe('optimal');
      expect((objective as number) / unit).toBeCloseTo((optimum as number) / unit, 6);
    }
  });

  it.each([3e14, 5e14])(
    'is inaccurate, with a valid bound, where sums of weights near %d are not exact',
    async (size) => {
      for (const graph of graphs((random) => size + random.below(6))) {
        const { status, bound } = await run(graph);
        expect(status).toBe('inaccurate');
        expect(bound).toBeGreaterThanOrEqual(enumerate(graph, 3) as number);
      }
    },
  );
});

it('cuts a very negative edge when k leaves no choice', async () => {
  const path = graphOf(4, [
    [0, 1, -1e12],
    [1, 2, -2e12],
    [2, 3, 5],
  ]);
  expect(await connectedCut(path, { k: 3 })).toMatchObject({ status: 'optimal', objective: 5 - 1e12 });
});

it('branch-and-cut stops at the gap when a bridge is split off', async () => {
  const random = new Random(3);
  const graph = graphWhere(25, (u, v) => (v === 24 ? u === 0 : random.next() < 0.5 && 1 + random.below(9)));
  const options = { k: 4, gap: 0.3, nodeLimit: 50, preset: 'paper', techniques: { blocks: true } } as const;
  const { status, nodes } = await connectedCut(graph, options);
  expect(status).toBe('gap-limit');
  expect(nodes).toBeLessThan(50);
});

it('keeps to a time limit with 30,000 parts', async () => {
  const graph = grid(200, 200);
  const before = process.cpuUsage();
  await connectedCut(graph, { k: 30_000, timeLimit: 0.2 });
  expect(process.cpuUsage(before).user / 1e6).toBeLessThan(2.5);
});

it('auto takes the edge model for many parts times edges', async () => {
  const { plugins } = await connectedCut(grid(20, 20), { k: 200, nodeLimit: 1, timeLimit: 1, techniques: only() });
  expect(plugins).toHaveProperty('enough-parts');
});

it("a row on one part's sink withdraws the symmetry handling", async () => {
  const { model } = connectedCutModel(cycle(4), { k: 2, formulation: 'flow' });
  model.add(model.variable('z_0_1').equals(1));
  expect(await solve(model)).toMatchObject({ status: 'optimal', objective: 2 });
});
