import { describe, expect, it } from 'vitest';
import { type CompactGraph, compactGraph } from '../../src/graph/compact-graph.js';
import { fromGraphology } from '../../src/graph/graphology.js';
import { cutWeight } from '../../src/graph/weights.js';
import { connectedCut, solveConnectedCut } from '../../src/problems/connected-cut/index.js';
import { isConnectedPartition, piecesOf } from '../../src/problems/connected-cut/partition.js';
import { sweepSearch } from '../../src/problems/connected-cut/search/sweep-search.js';
import { beamSweep } from '../../src/problems/connected-cut/sweep/beam.js';
import { sweepOrder } from '../../src/problems/connected-cut/sweep/order.js';
import { planSweep, WIDEST_BOUNDARY, worthOf } from '../../src/problems/connected-cut/sweep/plan.js';
import { precisionOf } from '../../src/support/precision.js';
import { Random } from '../../src/support/random.js';
import { Run } from '../../src/support/run.js';
import { runTree } from '../support/trees.js';
import { enumerate, expectOptimum, graphWhere, only, randomGraph, WEIGHTS } from './graphs.js';

const random = new Random(Number(process.env.CUTWORK_TEST_SEED ?? 1));
const run = new Run();

const anyOrder = ({ vertexCount }: CompactGraph) =>
  random.shuffle(Int32Array.from({ length: vertexCount }, (_, v) => v));
const exactly = (parts: number) => new Float64Array(parts + 1).fill(Infinity).with(parts, 0);

/** Not all are connected, and each seeks several numbers of parts at once. */
const cases = Array.from({ length: 150 }, () => {
  const original = randomGraph(random, 5 + random.below(4));
  const graph = fromGraphology(original);
  const handicaps = Float64Array.from({ length: 3 + random.below(3) }, (_, parts) =>
    parts > 0 && random.next() < 0.6 ? random.below(7) - 3 : Infinity,
  );
  const optimum = Math.max(...handicaps.map((handicap, parts) => (enumerate(original, parts) ?? -Infinity) - handicap));
  return { instance: { graph, order: anyOrder(graph), handicaps }, optimum };
});

function worth(instance, labels) {
  expect(isConnectedPartition(instance.graph, labels, new Set(labels).size)).toBe(true);
  return worthOf(instance, labels);
}

async function search(instance, stateLimit: number, value = -1e9) {
  const precision = precisionOf(Float64Array.from([1, ...instance.graph.weight]));
  const evaluate = (labels) => worth(instance, labels);
  const open = [{ bound: Infinity, subproblem: [] }];
  return runTree(sweepSearch, { instance: { ...instance, stateLimit }, open, value, evaluate, precision });
}

describe('a sweep', () => {
  it('matches enumeration in any order, and keeps an optimum that only just reaches the cutoff', async () => {
    for (const { instance, optimum } of cases) {
      for (const cutoff of [-Infinity, optimum - 1e-9]) {
        const { partitions } = await beamSweep(planSweep(instance), Infinity, cutoff, run);
        expect(Math.max(...partitions.map((labels) => worth(instance, labels)))).toBeCloseTo(optimum, 9);
      }
      expect((await beamSweep(planSweep(instance), Infinity, optimum + 1e-9, run)).partitions).toEqual([]);
    }
  });

  it('in a narrow beam finds the optimum or bounds it', async () => {
    let missed = 0;
    for (const { instance, optimum } of cases.filter((each) => each.optimum > -Infinity)) {
      const { partitions, bound } = await beamSweep(planSweep(instance), 1 + random.below(4), -Infinity, run);
      const found = Math.max(...partitions.map((labels) => worth(instance, labels)));
      expect(Math.max(found, bound)).toBeGreaterThan(optimum - 1e-9);
      missed += Number(found < optimum - 1e-9);
    }
    expect(missed).toBeGreaterThan(5);
  });

  it('matches enumeration when it has to branch', async () => {
    let branched = 0;
    for (const { instance, optimum } of cases.filter((each) => each.optimum > -Infinity)) {
      const outcome = await search(instance, 1 + random.below(6));
      expect(outcome.value).toBeCloseTo(optimum, 8);
      branched += Number(outcome.nodes > 1);
    }
    expect(branched).toBeGreaterThan(cases.length / 10);
  });

  it('uses every bit of the widest boundary', async () => {
    // A cycle whose even vertices all come first. Its best bond is its two heaviest edges.
    const vertices = Array.from({ length: 2 * WIDEST_BOUNDARY }, (_, vertex) => vertex);
    const heads = vertices.map((vertex) => (vertex + 1) % vertices.length);
    const graph = compactGraph(vertices.length, vertices, heads, random.shuffle(vertices.map((v) => v + 1)));
    const order = Int32Array.from(vertices).sort((a, b) => (a % 2) - (b % 2) || a - b);
    const optimum = 2 * vertices.length - 1;
    const { partitions } = await beamSweep(planSweep({ graph, order, handicaps: exactly(2) }), 1e4, optimum - 0.5, run);
    expect(partitions.map((labels) => cutWeight(graph, labels))).toEqual([optimum]);
  });
});

it('an order has the width that it claims, and follows a ladder', () => {
  const graph = fromGraphology(graphWhere(60, (u, v) => v - u === 2 || (v - u === 1 && u % 2 === 0)));
  const { order, width } = sweepOrder(graph, 3, random);
  const boundaries = planSweep({ graph, order, handicaps: exactly(2) }).steps.map(({ boundary }) => boundary);
  expect(Math.max(...boundaries.map((mask) => mask.toString(2).replaceAll('0', '').length))).toBe(width);
  expect(width).toBeLessThanOrEqual(4);
});

describe.each(['sweep-search', 'beam-search'] as const)('%s alone', (name) => {
  it('matches enumeration, with and without blocks', async () => {
    for (let round = 0; round < 60; round++) {
      const graph = randomGraph(random, 8);
      const k = 2 + random.below(4);
      const result = await connectedCut(graph, { k, techniques: { ...only(name), blocks: round % 2 === 0 } });
      expectOptimum(graph, k, result);
      expect(result.methods).not.toContain('branch-and-cut');
    }
  });

  it('agrees with the dynamic programme on larger graphs, however they are numbered', async () => {
    for (const weigh of Object.values(WEIGHTS)) {
      const graph = fromGraphology(graphWhere(26, () => random.next() < 0.15 && weigh(random)));
      const k = piecesOf(graph, () => true).count + 1 + random.below(4);
      const image = anyOrder(graph);
      const ends = [graph.tail, graph.head].map((end) => end.map((vertex) => image[vertex]));
      const renumbered = { ...graph, ...compactGraph(graph.vertexCount, ends[0], ends[1], graph.weight) };
      const expected = await solveConnectedCut(graph, { k, techniques: only('dynamic-programme', 'blocks') });
      const result = await solveConnectedCut(renumbered, { k, techniques: only(name, 'blocks') });
      expect([result.status, expected.status]).toEqual(['optimal', 'optimal']);
      expect(result.objective).toBeCloseTo(expected.objective as number, 8);
    }
  });
});
