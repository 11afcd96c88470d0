import { expect, it } from 'vitest';
import { isClique, isStableSet } from '../../src/problems/stable-set/checks.js';
import { solveClique } from '../../src/problems/stable-set/index.js';
import { fromText } from '../../src/support/plain-data.js';
import { cycle, randomGraph, union } from './graphs.js';

it('only stable sets and cliques pass their checks', () => {
  const sets = [[], [3], [0, 2], [4, 0], [0, 1, 2]];
  expect(sets.map((set) => isStableSet(cycle(5), set))).toEqual([true, true, true, false, false]);
  expect(sets.map((set) => isClique(cycle(5), set))).toEqual([true, true, false, true, false]);
});

it.each([[[2, 2]], [[5]], [[-1]], [[0.5]], [['1']], [null], [{ length: 0 }]])(
  '%j is no set of vertices',
  (candidate) => {
    expect([isStableSet(cycle(5), candidate), isClique(cycle(5), candidate)]).toEqual([false, false]);
  },
);

it('a checkpoint holds a clique of the whole graph, also when only its dense core is searched', async () => {
  const graph = union(cycle(500), randomGraph(150, 0.8, 1));
  const taken = [];
  const first = await solveClique(graph, { nodeLimit: 200, onCheckpoint: (each) => void taken.push(each) });
  const { solution } = fromText(taken.at(-1).state);
  expect([first.status, isClique(graph, solution), solution.length]).toEqual(['node-limit', true, first.objective]);
  const second = await solveClique(graph, { checkpoint: taken.at(-1), timeLimit: 0 });
  expect(second.objective).toBe(first.objective);
});
