import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { complement } from '../../src/graph/compact-graph.js';
import { takeTurn } from '../../src/loop/schedule.js';
import { greedyPartition, improvePartition } from '../../src/problems/stable-set/bounds/clique-partition.js';
import { solveStableSet } from '../../src/problems/stable-set/index.js';
import { cores } from '../../src/problems/stable-set/methods/cores.js';
import { partition } from '../../src/problems/stable-set/methods/partition.js';
import { clauseLearning, transversalWalk } from '../../src/problems/stable-set/methods/transversal.js';
import { setTask } from '../../src/problems/stable-set/task.js';
import { fromText, toText } from '../../src/support/plain-data.js';
import { Random } from '../../src/support/random.js';
import { Run } from '../../src/support/run.js';
import { loadInstance } from '../support/graph-files.js';
import { hasInstances, instanceTable } from '../support/instances.js';
import { contextFor } from '../support/trees.js';
import {
  agree,
  cliquesWithConflicts,
  formulaGraph,
  graphs,
  graphWhere,
  heaviestStableSet,
  isStable,
  randomClauses,
} from './graphs.js';

const small = fc.oneof(
  graphs(1, 28, [0.08, 0.15, 0.25, 0.5]),
  fc
    .noBias(fc.tuple(fc.array(fc.integer({ min: 1, max: 5 }), { minLength: 3, maxLength: 8 }), fc.nat()))
    .map(([sizes, seed]) => cliquesWithConflicts(sizes, 0.1 + (seed % 4) / 10, seed)),
  fc
    .noBias(fc.tuple(fc.integer({ min: 3, max: 10 }), fc.nat()))
    .map(([count, seed]) => formulaGraph(3, randomClauses(3, count, 2, new Random(seed)))),
);
const equalWeights = fc.constantFrom(1, 7, 0.3, Math.PI);

/** A task without an incumbent, after one turn of the partition. */
async function partitioned(graph, weight: number) {
  const weights = new Float64Array(graph.vertexCount).fill(weight);
  const task = setTask(contextFor(weights, false), { graph, weights });
  await turnOf(task, partition, 1e4);
  return {
    task,
    count: task.stateOf(partition).length,
    size: heaviestStableSet(
      graph,
      weights.map(() => 1),
    ),
  };
}

const turnOf = (task, method, effort: number) =>
  takeTurn(task, { method, turn: { effort, state: task.stateOf(method) } });

describe('a clique partition', () => {
  it('holds each vertex once, and does not grow on its walk', () =>
    fc.assert(
      fc.asyncProperty(small, async (graph) => {
        const first = greedyPartition(graph);
        const { cliques } = await improvePartition(graph, first, { run: new Run(), random: new Random(1), work: 1e4 });
        expect(cliques.length).toBeLessThanOrEqual(first.length);
        for (const each of [first, cliques]) {
          expect(each.flat().sort((u, v) => u - v)).toEqual([...graph.names.keys()]);
          expect(each.every((clique) => isStable(complement(graph), clique))).toBe(true);
        }
      }),
    ));

  it('finds hidden cliques', () => {
    expect(greedyPartition(cliquesWithConflicts(Array(20).fill(12), 0.1, 1))).toHaveLength(20);
  });
});

describe('on a clique partition', () => {
  it('clause learning finds a set that meets all cliques, or lowers the bound by one vertex', async () => {
    const verdicts = new Set();
    await fc.assert(
      fc.asyncProperty(small, equalWeights, async (graph, weight) => {
        const { task, count, size } = await partitioned(graph, weight);
        fc.pre(task.isOpen && clauseLearning.share(task, undefined) > 0);
        await turnOf(task, clauseLearning, Infinity);
        verdicts.add(size === count);
        expect(isStable(graph, task.incumbent)).toBe(true);
        expect(task.incumbent.length === count).toBe(size === count);
        expect(agree(task.bound, weight * (size === count ? count : count - 1))).toBe(true);
      }),
      { numRuns: 120 },
    );
    expect(verdicts.size).toBe(2);
  });

  it('the walks find such a set if there is one', () =>
    fc.assert(
      fc.asyncProperty(small, async (graph) => {
        const { task, count, size } = await partitioned(graph, 1);
        for (let turns = 0; turns < (size === count ? 50 : 1) && task.isOpen; turns++)
          await turnOf(task, transversalWalk, 1e5);
        expect(isStable(graph, task.incumbent)).toBe(true);
        expect(task.value === count).toBe(size === count);
      }),
    ));

  it('cores lead to the optimum, also if the state is saved and read back after each turn', () =>
    fc.assert(
      fc.asyncProperty(small, equalWeights, fc.boolean(), async (graph, weight, isSaved) => {
        const { task, size } = await partitioned(graph, weight);
        while (task.isOpen) {
          const [before, text] = [task.stateOf(cores), toText(task.stateOf(cores))];
          await takeTurn(task, { method: cores, turn: { effort: 1, state: isSaved ? fromText(text) : before } });
          expect(toText(before)).toBe(text);
        }
        expect([isStable(graph, task.incumbent), task.incumbent.length]).toEqual([true, size]);
      }),
      { numRuns: 120 },
    ));
});

describe('graphs that encode choices', () => {
  it.each([15, 40])('with a planted set in cliques of %d', async (size) => {
    const random = new Random(1);
    const place = random.shuffle([...Array(20 * size).keys()]);
    const graph = graphWhere(place.length, (u, v) => {
      const [a, b] = [place[u], place[v]];
      return a % 20 === b % 20 || (Math.max(a, b) >= 20 && random.next() < 0.17);
    });
    expect(await solveStableSet(graph)).toMatchObject({ status: 'optimal', objective: 20 });
  });

  it.each([1, 2])('with seven pigeons in six holes, on %d threads', async (threads) => {
    const placed = (pigeon: number, hole: number) => 2 * (6 * pigeon + hole);
    const [pigeons, holes] = [[...Array(7).keys()], [...Array(6).keys()]];
    const clauses = pigeons.flatMap((pigeon) => [
      holes.map((hole) => placed(pigeon, hole)),
      ...holes.flatMap((hole) =>
        pigeons.slice(0, pigeon).map((other) => [placed(pigeon, hole) + 1, placed(other, hole) + 1]),
      ),
    ]);
    const result = await solveStableSet(formulaGraph(42, clauses), { threads });
    expect(result).toMatchObject({ status: 'optimal', objective: 42 + clauses.length - 1 });
  });

  it.skipIf(!hasInstances).each(['clique-large/frb35-17-1.mis.gz', 'pace2019/vc-exact_131.gr.gz'])(
    '%s',
    async (file) => {
      const objective = Number(instanceTable('known-large.tsv').find((row) => row.file === file).value);
      expect(await solveStableSet(await loadInstance(file))).toMatchObject({ status: 'optimal', objective });
    },
  );
});
