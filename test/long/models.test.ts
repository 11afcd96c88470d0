import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { writeModel } from '../../src/formats/index.js';
import { Model, solve, stableSet } from '../../src/index.js';
import { bestByEnumeration, knapsack } from './knapsacks.js';
import { on, runOnce } from './searches.js';

const solver = (model: Model) => (options) => solve(model, options);

it('a model that is stopped every few nodes ends on the optimum that enumeration gives', async () => {
  let stops = 0;
  const property = fc.asyncProperty(
    fc.record({
      seed: fc.nat(1e6),
      plugins: fc.boolean(),
      unit: fc.constantFrom(1, 2 ** -30, 2 ** 30),
      nodeLimit: fc.integer({ min: 1, max: 6 }),
    }),
    async ({ seed, nodeLimit, ...options }) => {
      const best = options.unit * bestByEnumeration(knapsack(13, seed));
      let last: Awaited<ReturnType<typeof runOnce>>;
      do {
        last = await runOnce(solver(knapsack(13, seed, options).model), { nodeLimit, checkpoint: last?.checkpoint });
        expect(last.bound).toBeGreaterThanOrEqual(best);
        stops++;
      } while (last.status === 'node-limit');
      expect(last).toMatchObject({ status: 'optimal', objective: best });
    },
  );
  await fc.assert(property, { numRuns: 12, seed: 1 });
  expect(stops).toBeGreaterThan(60);
});

it('a run without time gives the solution and the bound that were saved', async () => {
  const search = solver(knapsack(30, 1).model);
  const { checkpoint, objective, bound, nodes } = await runOnce(search, { nodeLimit: 40 });
  const second = await runOnce(search, { checkpoint, timeLimit: 0 });
  expect(second).toMatchObject({ status: 'time-limit', objective, bound, nodes });
  expect(second.checkpoint).toMatchObject({ objective, bound, nodes });
});

it('the checkpoint of other rows or other plug-ins is refused', async () => {
  const { checkpoint } = await runOnce(solver(knapsack(20, 1).model), { nodeLimit: 3 });
  const withMore = knapsack(20, 1).model;
  withMore.use({ kind: 'lazy', name: 'more', separate: () => [] });
  for (const model of [knapsack(20, 2).model, withMore]) {
    await expect(solve(model, { checkpoint })).rejects.toThrow(/belongs to another problem/);
  }
});

it('a method that cannot be saved is refused', async () => {
  const onCheckpoint = () => {};
  await expect(solve(knapsack(5, 1).model, { onCheckpoint, method: 'solve-again' })).rejects.toThrow(/branch-and-cut/);
  const semidefinite = new Model();
  semidefinite.psdMatrix('X', 2);
  await expect(solve(semidefinite, { onCheckpoint })).rejects.toThrow(/no checkpoints/);
});

it('solve resumes from --checkpoint', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'cutwork-checkpoint-'));
  const [input, file] = [join(folder, 'knapsack.lp'), join(folder, 'search.json')];
  const instance = knapsack(16, 1, { plugins: false });
  writeFileSync(input, writeModel(instance.model, 'lp'));
  const args = ['dist/src/cli/bin.js', 'solve', input, '--json', '--checkpoint', file];
  const cutwork = (...more: string[]) => JSON.parse(spawnSync(process.execPath, [...args, ...more]).stdout.toString());
  try {
    expect(cutwork('--node-limit', '4')).toMatchObject({ status: 'node-limit', nodes: 4 });
    expect(cutwork('--node-limit', '4')).toMatchObject({ status: 'node-limit', nodes: 8 });
    expect(cutwork()).toMatchObject({ status: 'optimal', objective: bestByEnumeration(instance) });
    expect(JSON.parse(readFileSync(file, 'utf8')).bound).toBe(bestByEnumeration(instance));
  } finally {
    rmSync(folder, { recursive: true });
  }
});

it("a graph problem's MILP goes on from its open nodes", async () => {
  const { search } = on(stableSet, 60, 0.2, { milp: true });
  let last = await runOnce(search, { nodeLimit: 2 });
  expect(last.status).toBe('node-limit');
  // Begun anew each time, it would never get past its second node.
  for (let runs = 0; runs < 60 && last.status !== 'optimal'; runs++) {
    last = await runOnce(search, { nodeLimit: 2, checkpoint: last.checkpoint });
  }
  expect(last).toMatchObject({ status: 'optimal', objective: (await on(stableSet, 60, 0.2).search({})).objective });
});
