import { describe, expect, it } from 'vitest';
import { defaultSdpBackend } from '../../src/defaults.js';
import { type CompactGraph, compactGraph } from '../../src/graph/compact-graph.js';
import { eliminationOrder } from '../../src/graph/elimination-order.js';
import { fromGraphology } from '../../src/graph/graphology.js';
import { cutWeight } from '../../src/graph/weights.js';
import { cliqueBound, type Packing, packCliques } from '../../src/problems/connected-cut/bounds/cliques.js';
import { forestBounds } from '../../src/problems/connected-cut/bounds/forest.js';
import { semidefiniteBound } from '../../src/problems/connected-cut/bounds/semidefinite.js';
import { runProgramme } from '../../src/problems/connected-cut/dynamic-programme/programme.js';
import { anneal } from '../../src/problems/connected-cut/heuristics/annealing.js';
import { growParts } from '../../src/problems/connected-cut/heuristics/growth.js';
import { MovingPartition } from '../../src/problems/connected-cut/heuristics/moving-partition.js';
import { isConnectedPartition } from '../../src/problems/connected-cut/partition.js';
import { BUCKET_ROOT, bucketSearch } from '../../src/problems/connected-cut/search/bucket-search.js';
import { forwardRoot, forwardSearch } from '../../src/problems/connected-cut/search/forward-search.js';
import { precisionOf } from '../../src/support/precision.js';
import { Random } from '../../src/support/random.js';
import { Run } from '../../src/support/run.js';
import { runTree } from '../support/trees.js';
import { complete, enumerate, graphWhere, grid, randomGraph, WEIGHTS } from './graphs.js';

const random = new Random(Number(process.env.CUTWORK_TEST_SEED ?? 1));
const run = new Run();

const cases = Array.from({ length: 260 }, () => randomGraph(random, 5 + random.below(4)))
  .filter((graph) => enumerate(graph, 1) !== null)
  .map((graph) => {
    const parts = 2 + random.below(3);
    return { graph: fromGraphology(graph), parts, optimum: enumerate(graph, parts) as number };
  });

async function programme(
  graph: CompactGraph,
  options: { parts: number; wanted: number; tableLimit: number; guide?: Int32Array; packing?: Packing },
) {
  const order = (await eliminationOrder(graph, random, run))?.order as Int32Array;
  const overflow = options.guide ? { guide: options.guide, random } : 'release';
  const result = await runProgramme(graph, { ...options, order, run, overflow });
  const labels = result?.partitions.find((each) => isConnectedPartition(graph, each, options.parts));
  return { bound: result?.bound as number, weight: labels && cutWeight(graph, labels) };
}

describe('the dynamic programme', () => {
  it('finds the optimum, with or without a cutoff', async () => {
    for (const { graph, parts, optimum } of cases) {
      for (const wanted of [-Infinity, optimum - 1e-9]) {
        const { bound, weight } = await programme(graph, { parts, wanted, tableLimit: Infinity });
        expect(bound).toBeCloseTo(optimum, 9);
        expect(weight).toBeCloseTo(optimum, 9);
      }
      expect((await programme(graph, { parts, wanted: optimum + 1e-9, tableLimit: Infinity })).bound).toBe(-Infinity);
    }
  });

  it('gives a valid bound when its tables are too small', async () => {
    let inexact = 0;
    for (const { graph, parts, optimum } of cases) {
      const { bound } = await programme(graph, { parts, wanted: optimum - 1e-9, tableLimit: 3 + random.below(40) });
      expect(bound).toBeGreaterThan(optimum - 1e-9);
      inexact += Number(bound > optimum + 1e-9);
    }
    expect(inexact).toBeGreaterThan(10);
  });

  it('gives a valid bound when cliques are counted instead', async () => {
    for (const { graph, parts, optimum } of cases) {
      const packing = packCliques(graph, parts, parts + 1, random);
      const { bound } = await programme(graph, { parts, wanted: optimum - 1e-9, tableLimit: 100, packing });
      expect(bound).toBeGreaterThan(optimum - 1e-9);
    }
  });

  it('improves on a guide within small tables', async () => {
    let improved = 0;
    for (const { graph, parts, optimum } of cases) {
      const guide = growParts(graph, parts, random);
      const wanted = cutWeight(graph, guide) + 1e-9;
      const { weight } = await programme(graph, { parts, wanted, tableLimit: 10, guide });
      if (weight === undefined) continue;
      expect(weight).toBeGreaterThanOrEqual(wanted);
      expect(weight).toBeLessThan(optimum + 1e-9);
      improved++;
    }
    expect(improved).toBeGreaterThan(cases.length / 3);
  });
});

describe('the depth-first searches', () => {
  /** In turns of a few nodes, so that searches are split and resumed at every depth. */
  async function search(problem, instance, parts: number, root, value: number) {
    const { graph } = instance;
    const evaluate = (labels) => (isConnectedPartition(graph, labels, parts) ? cutWeight(graph, labels) : Infinity);
    let state = { open: [{ bound: Infinity, subproblem: root }], value };
    for (let nodeLimit = 1; state.open.length > 0; nodeLimit *= 2)
      state = await runTree(problem, { ...state, instance, evaluate, nodeLimit, precision: precisionOf(graph.weight) });
    return state.value;
  }

  const heaviest = (graph: CompactGraph, parts: number) =>
    search(forwardSearch, { graph, parts }, parts, forwardRoot({ graph, parts }), -Infinity);

  async function onBuckets(graph: CompactGraph, span: number, wanted: number) {
    const order = (await eliminationOrder(graph, random, run))?.order as Int32Array;
    return search(
      bucketSearch,
      { graph, order, span, wanted },
      2,
      BUCKET_ROOT,
      wanted - precisionOf(graph.weight).resolution,
    );
  }

  it('match enumeration', async () => {
    for (const { graph, parts, optimum } of cases) {
      expect(await heaviest(graph, parts)).toBeCloseTo(optimum, 8);
      for (const span of parts === 2 ? [2, 4, 8] : [])
        expect(await onBuckets(graph, span, optimum - 0.5)).toBeCloseTo(optimum, 8);
    }
  });

  it('agree with the dynamic programme on larger graphs, where that prunes and releases in earnest', async () => {
    for (const weigh of Array.from({ length: 24 }, (_, round) => Object.values(WEIGHTS)[round % 5])) {
      const parts = 2 + random.below(3);
      const graph = fromGraphology(
        graphWhere(26 - 3 * parts, (u, v) => (v - u === 1 || random.next() < 0.14) && weigh(random)),
      );
      const optimum = await heaviest(graph, parts);
      if (parts === 2) expect(await onBuckets(graph, 5, optimum - 2)).toBeCloseTo(optimum, 8);
      const options = { parts, wanted: optimum - 1e-9 };
      expect((await programme(graph, { ...options, tableLimit: Infinity })).weight).toBeCloseTo(optimum, 8);
      expect((await programme(graph, { ...options, tableLimit: 100 })).bound).toBeGreaterThan(optimum - 1e-9);
    }
  });
});

describe('the bounds', () => {
  it('from forests and cliques are never below the optimum', () => {
    for (const { graph, parts, optimum } of cases) {
      expect(forestBounds(graph)[parts]).toBeGreaterThan(optimum - 1e-9);
      expect(cliqueBound(graph, parts, packCliques(graph, parts, parts, random))).toBeGreaterThan(optimum - 1e-9);
    }
  });

  it('from cliques is the Turán number on a complete graph', () => {
    const graph = fromGraphology(complete(11));
    expect(cliqueBound(graph, 3, packCliques(graph, 3, 3, random))).toBe(4 * 4 + 4 * 3 + 4 * 3);
  });

  it('from the SDP is never below the optimum, and meets it on a complete graph', async () => {
    for (const { graph, parts, optimum } of cases.slice(0, 30)) {
      expect(await semidefiniteBound(graph, parts, defaultSdpBackend(), run)).toBeGreaterThan(optimum - 1e-9);
    }
    expect(await semidefiniteBound(fromGraphology(complete(9)), 3, defaultSdpBackend(), run)).toBeCloseTo(27, 2);
  });
});

describe('annealing', () => {
  it('keeps the parts connected and the weight right, move by move', () => {
    for (const { graph, parts } of cases.slice(0, 60)) {
      const partition = new MovingPartition(graph, parts, growParts(graph, parts, random));
      for (let move = 0; move < 30; move++) {
        const slot = random.below(2 * graph.edgeCount);
        const vertex = graph.start.findLastIndex((first) => first <= slot);
        const target = partition.labels[graph.neighbor[slot]];
        if (target === partition.labels[vertex] || !partition.gather(vertex, Infinity)) continue;
        partition.move(target);
        expect(isConnectedPartition(graph, partition.labels, parts)).toBe(true);
        expect(partition.weight).toBeCloseTo(cutWeight(graph, partition.labels), 9);
      }
    }
  });

  it('finds the optimum of nearly every small graph', async () => {
    let hits = 0;
    for (const { graph, parts, optimum } of cases) {
      const labels = await anneal(graph, parts, growParts(graph, parts, random), { run, random, work: 50_000 });
      hits += Number(cutWeight(graph, labels) > optimum - 1e-9);
    }
    expect(hits).toBeGreaterThan(0.9 * cases.length);
  });

  it('looks at no more edges for a move in a large graph than in a small one', () => {
    const workPerMove = (side: number) => {
      const graph = fromGraphology(grid(side, side));
      const partition = new MovingPartition(graph, 2, growParts(graph, 2, random));
      for (let vertex = 0; vertex < graph.vertexCount; vertex++) partition.gather(vertex, Infinity);
      return partition.work / graph.vertexCount;
    };
    expect(workPerMove(100)).toBeLessThan(2 * workPerMove(15));
  });

  it('does not walk all the edges of a hub to move one of its neighbours', () => {
    const rim = Array.from({ length: 5000 }, (_, vertex) => vertex + 1);
    const wheel = compactGraph(
      5001,
      [...rim.map(() => 0), ...rim],
      [...rim, ...rim.map((vertex) => (vertex % 5000) + 1)],
    );
    const partition = new MovingPartition(wheel, 2, new Int32Array(5001).with(1, 1));
    expect(partition.gather(2500, 32)).toBe(true);
    expect([partition.groupSize, partition.work < 100]).toEqual([1, true]);
  });
});
