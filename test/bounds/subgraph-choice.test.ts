import fc from 'fast-check';
import Graph from 'graphology';
import { describe, expect, it } from 'vitest';
import { allSubgraphs } from '../../src/esc/family.js';
import { readSubgraphList } from '../../src/formats/subgraph-list.js';
import { bound, InputError, Model, solve, sum, verifyCertificate } from '../../src/index.js';
import { Random } from '../../src/support/random.js';

function graphWhere(order, weightOf) {
  const graph = new Graph({ type: 'undirected' });
  for (let u = 0; u < order; u++) {
    graph.addNode(u);
    for (let v = 0; v < u; v++) {
      const weight = Number(weightOf(u, v));
      if (weight !== 0) graph.addEdge(u, v, { weight });
    }
  }
  return graph;
}

const cycles = (length, count = 1) =>
  graphWhere(
    length * count,
    (u, v) => Math.floor(u / length) === Math.floor(v / length) && [1, length - 1].includes(u - v),
  );

async function certified(graph, options) {
  const result = await bound(graph, options);
  expect(verifyCertificate(graph, result.certificate)).toMatchObject({ valid: true, bound: result.bound });
  return result;
}

/** The Max-Cut SDP with all triangle inequalities, written out. */
async function metricBound(graph) {
  const model = new Model();
  const x = model.psdMatrix('X', graph.order);
  for (let i = 0; i < graph.order; i++) model.add(x.at(i, i).equals(1));
  for (const [i, j, k] of allSubgraphs(graph.order, 3)) {
    for (const [a, b] of [
      [1, 1],
      [1, -1],
      [-1, 1],
      [-1, -1],
    ]) {
      model.add(sum(x.at(i, j).times(a), x.at(i, k).times(b), x.at(j, k).times(a * b)).atLeast(-1));
    }
  }
  model.maximize(
    sum(
      graph.mapEdges((_, { weight }, u, v) =>
        x
          .at(Number(u), Number(v))
          .times(-weight / 2)
          .plus(weight / 2),
      ),
    ),
  );
  return (await solve(model)).objective;
}

it('lists each subset of an order once', () => {
  const family = allSubgraphs(7, 3);
  const subsets = [...family];
  expect([family.length, subsets.length, new Set(subsets.map(String)).size]).toEqual([35, 35, 35]);
  expect(subsets.every(([a, b, c]) => a >= 0 && a < b && b < c && c < 7)).toBe(true);
  expect([...allSubgraphs(0, 0)]).toEqual([[]]);
});

describe.each(['auto', 'ch', 'bd', 'vf', 'sh'])('under %s', (relaxation) => {
  // The bundle method stops at a predicted gain of 0.005.
  const accuracy = relaxation === 'bd' ? 0.05 : 1e-3;

  it('level 3 of Max-Cut is the SDP with all triangle inequalities', async () => {
    await fc.assert(
      fc.asyncProperty(fc.nat(), async (seed) => {
        const random = new Random(seed);
        const graph = graphWhere(9, () => 1 + random.below(2));
        const excess =
          (await certified(graph, { problem: 'max-cut', level: 3, relaxation })).bound - (await metricBound(graph));
        expect(excess).toBeGreaterThan(-1e-4);
        expect(excess).toBeLessThan(accuracy);
      }),
      { numRuns: 2, endOnFailure: true },
    );
  });

  it('makes the listed subgraphs exact, and no others', async () => {
    const subgraphs = [[4, '3', 2, 1, 0, 0], []];
    const result = await certified(cycles(5, 2), { problem: 'stable-set', subgraphs, relaxation });
    expect(result.bound).toBeGreaterThan(2 + Math.sqrt(5));
    expect(result.bound).toBeLessThan(2 + Math.sqrt(5) + accuracy);
    expect(new Set(result.certificate.inequalities.flatMap(({ subgraph }) => subgraph))).toEqual(
      new Set([0, 1, 2, 3, 4]),
    );
  });

  it('keeps to a subgraph order', async () => {
    const complete = graphWhere(5, (u, v) => (u + v === 1 ? 101 : 100));
    const [three, five] = await Promise.all(
      [3, 5].map((subgraphOrder) => certified(complete, { problem: 'max-cut', subgraphOrder, relaxation })),
    );
    // Triangles do not cut off the basic optimum of K5, but the whole graph does.
    expect(three.bound).toBeGreaterThan(625);
    expect(five.bound).toBeLessThan(602);
    const pentagons = await certified(cycles(5, 5), { problem: 'stable-set', subgraphOrder: 3, relaxation });
    expect(Math.max(...pentagons.certificate.inequalities.map(({ subgraph }) => subgraph.length))).toBeLessThanOrEqual(
      3,
    );
  });
});

it.each([
  ['stable-set', Math.sqrt(5), 2],
  ['clique', Math.sqrt(5), 2],
  ['max-cut', (25 + 5 * Math.sqrt(5)) / 8, 4],
  ['color', Math.sqrt(5), 3],
])('the levels of %s run from the basic bound to the optimum', async (problem, basic, optimum) => {
  const at = async (choice) => (await certified(cycles(5), { problem, ...choice })).bound;
  expect(await at({ subgraphs: [] })).toBeCloseTo(basic, 3);
  expect(await at({ level: 1 })).toBeCloseTo(basic, 3);
  expect(await at({ level: 5 })).toBeCloseTo(optimum, 3);
  expect(await at({ level: 8 })).toBeCloseTo(optimum, 3);
});

it('leaves a vertex without weight out of its subgraph', async () => {
  const graph = cycles(5);
  graph.forEachNode((node) => graph.setNodeAttribute(node, 'weight', 1));
  graph.addNode('idle', { weight: 0 });
  const result = await certified(graph, { problem: 'stable-set', subgraphs: [graph.nodes()] });
  expect(result.bound).toBeCloseTo(2, 3);
});

it.each([
  [{ level: 3, subgraphOrder: 3 }, /only one/],
  [{ level: 3, relaxation: 'th' }, /no subgraphs/],
  [{ subgraphOrder: 7, relaxation: 'vf' }, /up to 6/],
  [{ subgraphs: [[0, 1, 2, 3, 4, 5, 6, 7, 8]] }, /up to 8 vertices, not 9/],
  [{ subgraphs: [[0], [1, 'x']] }, /subgraph 2 has "x"/],
  [{ level: 7 }, /386,206,920 subgraphs/],
  [{ level: 2.5 }, /level/],
])('refuses %j', async (choice, message) => {
  const attempt = bound(cycles(60), { problem: 'max-cut', ...choice });
  await expect(attempt).rejects.toThrow(InputError);
  await expect(attempt).rejects.toThrow(message);
});

it('reads lists of subgraphs as lines or as JSON', async () => {
  expect(await readSubgraphList('\ufeff# two\r\na b  c\r\n\r\nNew York, #1,,\r\n')).toEqual([
    ['a', 'b', 'c'],
    ['New York', '#1'],
  ]);
  expect(await readSubgraphList(' [[1, "a,b"], []]')).toEqual([[1, 'a,b'], []]);
  await expect(readSubgraphList('[[1], 2]')).rejects.toThrow(/subgraph 2/);
  await expect(readSubgraphList('[[1]')).rejects.toThrow(/malformed/);
});
