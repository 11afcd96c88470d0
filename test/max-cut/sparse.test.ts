// The methods for sparse graphs, each by itself.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { connectedComponents, neighbors } from '../../src/graph/compact-graph.js';
import { growFrontierOrder } from '../../src/graph/frontier-order.js';
import { violatedOddCycles } from '../../src/graph/odd-cycles.js';
import { cutWeight } from '../../src/graph/weights.js';
import { takeTurn } from '../../src/loop/schedule.js';
import { cycleDual, forcedEdges } from '../../src/problems/max-cut/cycle-dual.js';
import { runPass } from '../../src/problems/max-cut/frontier/programme.js';
import { planStages } from '../../src/problems/max-cut/frontier/stages.js';
import { solveMaxCut } from '../../src/problems/max-cut/index.js';
import { branchAndCut } from '../../src/problems/max-cut/methods/branch-and-cut.js';
import { cycleRelaxation } from '../../src/problems/max-cut/methods/cycle-relaxation.js';
import { frontierProgramme } from '../../src/problems/max-cut/methods/frontier-programme.js';
import { semidefiniteSearch } from '../../src/problems/max-cut/methods/semidefinite.js';
import { precisionOfCuts } from '../../src/problems/max-cut/parity.js';
import { cutTask } from '../../src/problems/max-cut/task.js';
import { toText } from '../../src/support/plain-data.js';
import { precisionOf } from '../../src/support/precision.js';
import { Random } from '../../src/support/random.js';
import { Run } from '../../src/support/run.js';
import { complete } from '../../src/support/sliced.js';
import { contextFor } from '../support/trees.js';
import { bruteForce, graphOf, graphs, randomGraph, torus, weightOf, withHugeWeight } from './graphs.js';

const check = (arbitraries, numRuns, test) =>
  fc.assert(fc.asyncProperty(...arbitraries, test), { numRuns, endOnFailure: true });
const anyWeights = (minOrder, maxOrder) => {
  const some = graphs(minOrder, maxOrder).filter(({ edgeCount }) => edgeCount > 0);
  const withHuge = fc.tuple(some, fc.nat()).map(([graph, seed]) => withHugeWeight(graph, seed));
  return fc.oneof({ arbitrary: some, weight: 3 }, { arbitrary: withHuge, weight: 1 });
};
const masks = ({ vertexCount }) => Array.from({ length: 2 ** (vertexCount - 1) }, (_, mask) => mask);
const weightOfMask = (graph, mask) => weightOf(graph, (v) => (mask >> v) & 1);
/** What adding the weights in another order may change. */
const noiseOf = ({ weight }) => 4 * Number.EPSILON * weight.reduce((total, each) => total + Math.abs(each), 0);
const turn = (task, method, effort) => takeTurn(task, { method, turn: { effort, state: task.stateOf(method) } });

function randomLengths({ edgeCount }, random) {
  const values = Array.from({ length: edgeCount }, () => [0, 1, random.next(), random.next() ** 3][random.below(4)]);
  return Float64Array.from(values.flatMap((value) => [value, 1 - value]));
}

/** Odd cycles with arbitrary multipliers. */
function randomDual(graph, random) {
  const lengths = randomLengths(graph, random);
  const cycles = [...violatedOddCycles(graph, { lengths, firstSteps: lengths.keys() })];
  const multiplierOf = (steps) => random.next() * Math.abs(graph.weight[steps[0] >> 1]);
  return cycleDual(
    graph,
    cycles.map((steps) => ({ steps, multiplier: multiplierOf(steps) })),
  );
}

describe('the search for odd cycles', () => {
  /** By Floyd and Warshall on the double cover, in which node 2v + p stands for the walks to v of parity p. */
  function shortestOddWalk({ vertexCount, tail, head }, lengths) {
    const nodes = [...Array(2 * vertexCount).keys()];
    const distance = nodes.map(() => nodes.map(() => Infinity));
    lengths.forEach((length, step) => {
      for (const parity of [0, 1]) {
        const [from, to] = [2 * tail[step >> 1] + parity, 2 * head[step >> 1] + (parity ^ (step & 1))];
        distance[from][to] = distance[to][from] = length;
      }
    });
    for (const k of nodes)
      for (const i of nodes)
        for (const j of nodes) distance[i][j] = Math.min(distance[i][j], distance[i][k] + distance[k][j]);
    return Math.min(...nodes.map((node) => distance[node][node ^ 1]));
  }

  it('finds a violated one exactly if there is one, and gives simple cycles in order', () =>
    check([graphs(3, 9), fc.nat()], 300, async (graph, seed) => {
      const lengths = randomLengths(graph, new Random(seed));
      const cycles = [...violatedOddCycles(graph, { lengths, firstSteps: lengths.keys() })];
      expect(cycles.length > 0).toBe(shortestOddWalk(graph, lengths) < 0.99);
      for (const steps of cycles) {
        const ends = steps.map((step) => [graph.tail[step >> 1], graph.head[step >> 1]]);
        expect(new Set(ends.flat()).size).toBe(steps.length);
        expect(ends.every((pair, i) => new Set([...pair, ...ends.at(i - 1)]).size === 3)).toBe(true);
        expect(steps.filter((step) => step & 1).length % 2).toBe(1);
        expect(steps.reduce((total, step) => total + lengths[step], 0)).toBeLessThan(1);
      }
    }));

  it('changes parity only in the first step if asked to', () =>
    check([graphs(3, 9), fc.nat()], 100, async (graph, seed) => {
      const lengths = randomLengths(graph, new Random(seed));
      const firstSteps = [...lengths.keys()].filter((step) => step & 1);
      const cycles = [...violatedOddCycles(graph, { lengths, firstSteps, changesOnce: true })];
      const isViolated = (first) =>
        shortestOddWalk(
          graph,
          lengths.map((length, step) => (step & 1 && step !== first ? Infinity : length)),
        ) < 0.99;
      expect(cycles.length > 0).toBe(firstSteps.some(isViolated));
      for (const steps of cycles) expect(steps.filter((step) => step & 1)).toHaveLength(1);
    }));
});

function widthOf(graph, order) {
  const frontier = (placed) => placed.filter((v) => neighbors(graph, v).some((u) => !placed.includes(u)));
  return Math.max(0, ...Array.from(order, (_, i) => frontier(order.slice(0, i + 1)).length));
}

it('a frontier order holds every vertex once, and has the width that it states', () =>
  check([graphs(1, 25), fc.nat()], 100, async (graph, seed) => {
    const { order, width } = growFrontierOrder(graph, new Random(seed), Infinity);
    expect([...order.toSorted()]).toEqual([...order.keys()]);
    expect(width).toBe(widthOf(graph, order));
  }));

it('any multipliers bound every cut, and force only edges on which all heavy cuts agree', () =>
  check([anyWeights(3, 9), fc.nat()], 150, async (graph, seed) => {
    const dual = randomDual(graph, new Random(seed));
    for (const mask of masks(graph)) {
      const weight = weightOfMask(graph, mask) - noiseOf(graph);
      const isCut = (edge) => ((mask >> graph.tail[edge]) ^ (mask >> graph.head[edge])) & 1;
      const agrees = (edge) => isCut(edge) === Number(dual.reducedWeight[edge] > 0);
      if (weight > dual.bound || !forcedEdges(dual, weight).every(agrees)) expect.fail(`cut ${mask}`);
    }
  }));

describe('a pass of the frontier programme', () => {
  const planFor = (graph, random) =>
    complete(planStages(graph, growFrontierOrder(graph, random, Infinity), randomDual(graph, random)));

  it('finds the optimum under any multipliers, and bounds it with any beam', () =>
    check([anyWeights(2, 12), fc.nat(), fc.constantFrom(1, 2, 5)], 200, async (graph, seed, beam) => {
      const random = new Random(seed);
      const plan = planFor(graph, random);
      const least = bruteForce(graph) - noiseOf(graph);
      const cutoff = least - random.below(2) * random.next() * Math.abs(least);
      const exact = await runPass(plan, cutoff, Infinity, new Run());
      expect(exact.exactUpTo).toBe(Infinity);
      expect(cutWeight(graph, exact.sides)).toBeGreaterThanOrEqual(least - 1000 * noiseOf(graph));
      expect(exact.bound).toBeGreaterThanOrEqual(least);
      expect(exact.bound).toBeLessThanOrEqual(least + 1e4 * noiseOf(graph));
      expect((await runPass(plan, cutoff, beam, new Run())).bound).toBeGreaterThanOrEqual(least);
    }));

  it('handles frontiers of several words', async () => {
    for (let seed = 0; seed < 5; seed++) {
      // Each edge is divided by a vertex that is tied to its lower end, and follows that end in the order.
      const core = randomGraph(13, 1, 'whole', seed);
      const edges = Array.from(core.weight, (weight, edge) => [
        [Math.min(core.tail[edge], core.head[edge]), 13 + edge, -1e4],
        [13 + edge, Math.max(core.tail[edge], core.head[edge]), weight],
      ]);
      const graph = graphOf(13 + core.edgeCount, edges.flat());
      const order = new Set(core.names.flatMap((_, vertex) => [vertex, ...neighbors(graph, vertex)]));
      const frontiers = { order: Int32Array.from(order), width: widthOf(graph, [...order]), cost: 0 };
      const plan = complete(planStages(graph, frontiers, cycleDual(graph, [])));
      expect(plan.words).toBeGreaterThan(1);
      expect(cutWeight(graph, (await runPass(plan, 0, Infinity, new Run())).sides)).toBe(bruteForce(core));
    }
  });
});

describe('after some rounds of the odd-cycle relaxation', () => {
  const connected = (minOrder, maxOrder) =>
    anyWeights(minOrder, maxOrder).filter((graph) => connectedComponents(graph).length === 1);

  it.each([
    ['the frontier programme', frontierProgramme, connected(5, 13), 100, 1e6],
    ['branch-and-cut', branchAndCut, connected(5, 10), 20, 1e12],
    ['the semidefinite search', semidefiniteSearch('auto'), connected(5, 17), 30, 1e12],
  ])('%s matches enumeration', (_, method, arbitrary, numRuns, effort) =>
    check([arbitrary, fc.boolean(), fc.constantFrom(1, 3e4, 1e6)], numRuns, async (graph, heuristics, lpEffort) => {
      const task = cutTask(contextFor(graph.weight, heuristics), graph);
      const least = bruteForce(graph) - task.context.precision.resolution + noiseOf(graph) / 2;
      await turn(task, cycleRelaxation, lpEffort);
      expect(task.bound).toBeGreaterThan(least);
      for (let turns = 0; turns < 3 && task.isOpen; turns++) await turn(task, method, effort);
      expect(task.value).toBeGreaterThan(least);
      // An LP solver cannot see hundredths beside 1e9.
      if (method !== branchAndCut || Math.hypot(...graph.weight) < 1e9) expect(task.isOpen).toBe(false);
    }),
  );

  it('later turns leave its state as it was', async () => {
    const graph = randomGraph(120, 0.06, 'whole', 1);
    const task = cutTask(contextFor(graph.weight), graph);
    await turn(task, cycleRelaxation, 1e6);
    const state = task.stateOf(cycleRelaxation);
    const text = toText(state);
    for (const method of [cycleRelaxation, frontierProgramme]) await turn(task, method, 1e6);
    expect(task.stateOf(cycleRelaxation).dual.bound).toBeLessThan(state.dual.bound);
    expect(toText(state)).toBe(text);
  });
});

it('the relaxation alone proves the optimum of a planar grid', async () => {
  const { tail, head, weight } = torus(9, 'whole', 1);
  const edges = Array.from(weight, (each, edge) => [tail[edge], head[edge], each]);
  const grid = graphOf(
    81,
    edges.filter(([u, v]) => [1, 9].includes(Math.abs(u - v))),
  );
  const task = cutTask(contextFor(grid.weight), grid);
  await turn(task, cycleRelaxation, 1e9);
  expect([task.isOpen, task.value]).toEqual([false, (await solveMaxCut(grid, { relaxation: 'vf' })).objective]);
});

it('the step is doubled exactly if all cuts are multiples of that', () =>
  check([fc.integer({ min: 3, max: 6 }), fc.constantFrom(1, 3), fc.nat()], 200, async (order, factor, seed) => {
    const signs = randomGraph(order, 0.9, 'signs', seed);
    const graph = { ...signs, weight: signs.weight.map((sign) => factor * sign) };
    fc.pre(graph.edgeCount > 0);
    const allEven = masks(graph).every((mask) => weightOfMask(graph, mask) % (2 * factor) === 0);
    expect(precisionOfCuts(graph, precisionOf(graph.weight)).step).toBe(allEven ? 2 * factor : factor);
  }));

it('a sparse solve resumes from its checkpoints', async () => {
  const graph = randomGraph(110, 0.05, 'signs', 2);
  const taken = [];
  const onCheckpoint = (each) => void taken.push(JSON.stringify(each));
  const { objective, methods } = await solveMaxCut(graph, { checkpointInterval: 0.01, onCheckpoint });
  expect(methods).toContain('odd-cycle relaxation');
  for (const share of [0.3, 0.6, 0.9]) {
    const checkpoint = JSON.parse(taken[Math.floor(share * taken.length)]);
    expect(await solveMaxCut(graph, { checkpoint })).toMatchObject({ status: 'optimal', objective });
  }
});
