import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { connectedComponents } from '../../src/graph/compact-graph.js';
import { cutWeight, positiveWeight } from '../../src/graph/weights.js';
import { plainKernels } from '../../src/linalg/index.js';
import { Model } from '../../src/model/index.js';
import { splitIntoBlocks } from '../../src/problems/max-cut/blocks.js';
import { cyclePackingBound } from '../../src/problems/max-cut/cycle-packing.js';
import { forEachHeavyCut } from '../../src/problems/max-cut/enumeration.js';
import { annealCut } from '../../src/problems/max-cut/local-search.js';
import { branchAndCut } from '../../src/problems/max-cut/methods/branch-and-cut.js';
import { oddCycles } from '../../src/problems/max-cut/odd-cycles.js';
import { reduce } from '../../src/problems/max-cut/reductions.js';
import { roundToCut } from '../../src/problems/max-cut/rounding.js';
import { forcedTies } from '../../src/problems/max-cut/sdp/fixing.js';
import { expandCuts, rootOf } from '../../src/problems/max-cut/sdp/search.js';
import { cutTask } from '../../src/problems/max-cut/task.js';
import { precisionOf } from '../../src/support/precision.js';
import { Random } from '../../src/support/random.js';
import { Run } from '../../src/support/run.js';
import { contextFor, runTree } from '../support/trees.js';
import { bruteForce, graphOf, graphs, isClose, randomGraph, torus } from './graphs.js';

const randomSides = (order, random) => Uint8Array.from({ length: order }, () => random.below(2));
const check = (arbitraries, numRuns, test) =>
  fc.assert(fc.asyncProperty(...arbitraries, test), { numRuns, endOnFailure: true });

/** Branches all the way down to single cuts. */
function branchAndBound(graph, method, heuristics, accept = (_) => true) {
  const prepare = (instance) => expandCuts(instance, (sides) => (accept(sides) ? sides : undefined));
  return runTree(
    { prepare },
    {
      instance: { graph, method, heuristics, enumerationOrder: 1 },
      open: [rootOf(graph)],
      value: 0,
      solution: new Uint8Array(graph.vertexCount),
      evaluate: (sides) => cutWeight(graph, sides),
      precision: precisionOf(graph.weight),
    },
  );
}

describe('semidefinite branch-and-bound', () => {
  it.each(['auto', 'th', 'ch', 'bd', 'vf', 'sh'])('matches enumeration with %s', (method) =>
    check([graphs(0, 11), fc.boolean()], method === 'auto' || method === 'th' ? 60 : 10, async (graph, heuristics) => {
      const { status, solution } = await branchAndBound(graph, method, heuristics);
      expect(status).toBe('exhausted');
      expect(isClose(cutWeight(graph, solution), bruteForce(graph))).toBe(true);
    }),
  );

  it('finds the heaviest cut that a side condition accepts', () =>
    check([graphs(4, 9)], 15, async (graph) => {
      const hasLonePair = (sideOf) =>
        [0, 1].some((side) => graph.names.filter((_, v) => sideOf(v) === side).length === 2);
      const { value } = await branchAndBound(graph, 'auto', true, (sides) => hasLonePair((v) => sides[v]));
      expect(
        isClose(
          value,
          bruteForce(graph, (mask) => hasLonePair((v) => (mask >> v) & 1)),
        ),
      ).toBe(true);
    }));

  it('ties only what every cut within the room ties', () => {
    const order = 8;
    let tieCount = 0;
    for (let seed = 0; seed < 40; seed++) {
      const random = new Random(seed);
      // A signed Laplacian: x'Zx is four times the weight of the edges on which x departs from the planted signs.
      const planted = randomSides(order, random).reduce((signs, side) => signs.concat(1 - 2 * side), []);
      const slack = new Float64Array((order * (order + 1)) / 2);
      const pairs = [];
      for (let i = 0; i < order; i++) {
        for (let j = 0; j < i; j++) {
          const weight = random.next() ** 4;
          pairs.push([i, j, weight]);
          slack[(i * (i + 1)) / 2 + j] = -2 * weight * planted[i] * planted[j];
          for (const end of [i, j]) slack[(end * (end + 3)) / 2] += weight;
        }
      }
      const room = 4 * random.next();
      const ties = forcedTies(order, slack, room, plainKernels);
      tieCount += ties.length;
      for (let mask = 0; mask < 1 << order; mask++) {
        const x = planted.map((sign, v) => ((mask >> v) & 1 ? -sign : sign));
        const form = pairs.reduce((total, [i, j, weight]) => total + 4 * weight * (((mask >> i) ^ (mask >> j)) & 1), 0);
        if (form <= room) expect(ties.every(([u, v, sign]) => x[u] * x[v] === sign)).toBe(true);
      }
    }
    expect(tieCount).toBeGreaterThan(100);
  });
});

it('reductions keep the optimum, and lift every cut by their offset', () =>
  check([graphs(0, 12), fc.nat()], 200, async (graph, seed) => {
    const kernel = await reduce(graph, new Run());
    const sides = randomSides(graph.vertexCount, new Random(seed));
    const promised = cutWeight(kernel.reduced, sides) + kernel.offset;
    const noise = 1e-12 * Math.hypot(...graph.weight);
    expect(Math.abs(cutWeight(graph, kernel.lift(sides)) - promised)).toBeLessThanOrEqual(noise);
    expect(Math.abs(bruteForce(kernel.reduced) + kernel.offset - bruteForce(graph))).toBeLessThanOrEqual(noise);
  }));

it('enumeration tells small differences apart beside a huge penalty', () => {
  for (let seed = 0; seed < 5; seed++) {
    const graph = randomGraph(14, 0.6, 'real', seed);
    graph.weight.fill(-1e15, 0, 3);
    let best = 0;
    forEachHeavyCut(graph, 0, (sides) => {
      best = cutWeight(graph, sides);
      return best;
    });
    expect(best).toBe(bruteForce(graph));
  }
});

it('cuts of the blocks join without loss', () =>
  check([fc.nat()], 50, async (seed) => {
    const graph = randomGraph(40, 0.055, 'whole', seed);
    const random = new Random(seed);
    const { reduced: blocks, lift } = splitIntoBlocks(graph);
    const cuts = blocks.map(({ vertexCount }) => randomSides(vertexCount, random));
    const total = blocks.reduce((sum, block, i) => sum + cutWeight(block, cuts[i]), 0);
    expect(cutWeight(graph, lift(cuts))).toBe(total);
  }));

describe('cycle packing', () => {
  it('is a bound whatever cut guides it', () =>
    check([graphs(0, 11), fc.nat()], 100, async (graph, seed) => {
      const bound = await cyclePackingBound(graph, randomSides(graph.vertexCount, new Random(seed)), new Run());
      expect(bound).toBeGreaterThanOrEqual(bruteForce(graph) - 1e-12 * positiveWeight(graph));
    }));

  it('is exact on an odd cycle', async () => {
    const cycle = graphOf(
      5,
      [5, 4, 2, 4, 5].map((weight, v) => [v, (v + 1) % 5, weight]),
    );
    expect(await cyclePackingBound(cycle, Uint8Array.of(0, 1, 0, 0, 1), new Run())).toBe(18);
  });
});

it('branch-and-cut matches enumeration', () =>
  check(
    [graphs(4, 11).filter((graph) => connectedComponents(graph).length === 1), fc.boolean()],
    25,
    async (graph, heuristics) => {
      const task = cutTask(contextFor(graph.weight, heuristics), graph);
      await branchAndCut.run(task, { effort: Infinity });
      expect(task.isOpen).toBe(false);
      expect(isClose(task.value, bruteForce(graph))).toBe(true);
    },
  ));

it('odd cycles refuse a large point that is one edge away from a cut, and accept the cut', () => {
  const graph = torus(100, 'unit', 0);
  const model = new Model();
  const y = Array.from(graph.weight, () => model.binary());
  const rowsAt = (value) => [...oddCycles(graph, y).separate({ value, integral: true, tolerance: 1e-6 })];
  expect(rowsAt(() => 1)).toEqual([]);
  const rows = rowsAt((isCut) => Number(isCut !== y[777]));
  expect(model.compile(rows[0])).toMatchObject({ index: expect.arrayContaining([777]), upper: 2 });
});

it('annealing finds the optimum of small graphs, and rounding recovers it from its matrix', async () => {
  for (const weights of ['unit', 'signs', 'real']) {
    const graph = randomGraph(16, 0.5, weights, 3);
    const sides = await annealCut(graph, { run: new Run(), random: new Random(0), work: 1e5 });
    expect(cutWeight(graph, sides)).toBe(bruteForce(graph));
    const primal = Float64Array.from({ length: 256 }, (_, at) => (sides[at >> 4] === sides[at & 15] ? 1 : -1));
    expect(cutWeight(graph, roundToCut(graph, primal, new Random(0), 1))).toBe(cutWeight(graph, sides));
  }
});

it('annealing ends on a graph without vertices', async () => {
  expect(await annealCut(graphOf(0, []), { run: new Run(), random: new Random(0), work: 1e4 })).toHaveLength(0);
});
