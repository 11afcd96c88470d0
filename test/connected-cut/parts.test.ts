// The searches over single parts: bisection, and column enumeration.
import { describe, expect, it } from 'vitest';
import { connectedCut } from '../../src/index.js';
import { Random } from '../../src/support/random.js';
import { expectFeasible, expectOptimum, only } from './graphs.js';
import { landscape, limitedCase, meets, optimumOf } from './limited-cases.js';

const SEED = Number(process.env.CUTWORK_TEST_SEED ?? 0);
const ALONE = { techniques: only('bisection-search', 'column-enumeration') };
const DISTRICTS = { minimize: true, size: 'load', balance: 0.08 };

describe('alone, they equal enumeration under random limits', () => {
  it.each([1, 2, 3, 4, 5, 6])('for k = %i', async (k) => {
    const random = new Random(1000 * SEED + k);
    const decided = { optimal: 0, infeasible: 0 };
    for (let run = 0; run < 80; run++) {
      const { graph, options } = limitedCase(random, 7 + random.below(k > 3 ? 3 : 2), k);
      const result = await connectedCut(graph, { ...options, ...ALONE });
      expectOptimum(graph, k, result, optimumOf(graph, options));
      if (result.solution) expect(meets(graph, options)(result.solution.parts)).toBe(true);
      if (result.methods.length > 0 && !result.methods.includes('branch-and-cut')) decided[result.status]++;
    }
    if (k > 1) expect(Math.min(decided.optimal, decided.infeasible)).toBeGreaterThan(0);
  });
});

it.each([2, 3, 5])('they agree with branch-and-cut on a map with k = %i', async (k) => {
  const graph = landscape(4, 4, SEED + k);
  const options = { ...DISTRICTS, k, balance: 0.15 };
  const { objective } = await connectedCut(graph, { ...options, preset: 'paper' });
  expectOptimum(graph, k, await connectedCut(graph, { ...options, ...ALONE }), objective);
});

it.each([2, 3, 4, 6, 8])('renumbering the vertices changes no proven value for k = %i', async (k) => {
  const options = { ...DISTRICTS, k };
  const { objective, status } = await connectedCut(landscape(6, 7, SEED + k), options);
  expect(status).toBe('optimal');
  for (const way of [{}, ALONE]) {
    const graph = landscape(6, 7, SEED + k, new Random(k));
    expectOptimum(graph, k, await connectedCut(graph, { ...options, ...way }), objective);
  }
});

it.each([2, 4])('a search for k = %i that is stopped has a valid bound, and resumes', async (k) => {
  const graph = landscape(k === 2 ? 12 : 8, 9, 1);
  const options = { ...DISTRICTS, ...ALONE, k, balance: 0.01 };
  const straight = await connectedCut(graph, options);
  const stops = { ...options, nodeLimit: Math.ceil(straight.nodes / 6) };
  let [checkpoint, last, runs] = [undefined, undefined, 0];
  for (; last?.status !== 'optimal'; runs++) {
    const onCheckpoint = (each) => {
      checkpoint = JSON.parse(JSON.stringify(each));
    };
    last = await connectedCut(graph, { ...stops, checkpoint, onCheckpoint });
    expect(last.bound).toBeLessThanOrEqual(straight.objective);
    if (last.solution) expectFeasible(graph, k, last);
    expect(runs).toBeLessThan(20);
  }
  expect([runs > 1, last.objective]).toEqual([true, straight.objective]);
});

it('a checkpoint holds nothing of the search without limits', async () => {
  const graph = landscape(3, 3, 1);
  const options = {
    k: 3,
    size: 'load',
    balance: 0.3,
    techniques: only('unlimited-bound', 'greedy', 'annealing', 'dynamic-programme'),
  };
  const taken = [];
  const { objective } = await connectedCut(graph, { ...options, onCheckpoint: (each) => void taken.push(each) });
  expect(taken.map((each) => each.objective)).toEqual([objective]);
  expectOptimum(graph, 3, await connectedCut(graph, { ...options, checkpoint: taken[0] }), objective);
});
