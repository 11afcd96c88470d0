import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { afterAll, describe, expect, it } from 'vitest';
import { toGraphology } from '../../src/graph/to-graphology.js';
import { type Checkpoint, InputError, maxCut, stableSet } from '../../src/index.js';
import { graphOf } from '../max-cut/graphs.js';
import { randomGraph } from '../stable-set/graphs.js';
import { runOnce, SEARCHES } from './searches.js';

describe.each(Object.entries(SEARCHES))('%s', (_, { search, sign }) => {
  it('ends on the same optimum after ten stops, in at most 1.3 times the nodes', async () => {
    const straight = await search({});
    const nodeLimit = Math.ceil(straight.nodes / 11);
    let last = await runOnce(search, { nodeLimit });
    expect([straight.status, last.status]).toEqual(['optimal', 'node-limit']);
    for (let stops = 1; last.status !== 'optimal'; stops++) {
      const { checkpoint } = last;
      expect(checkpoint).toMatchObject({ objective: last.objective, nodes: last.nodes });
      last = await runOnce(search, { checkpoint, nodeLimit: stops < 10 ? nodeLimit : Infinity });
      if (checkpoint.objective !== null)
        expect(sign * last.objective).toBeGreaterThanOrEqual(sign * checkpoint.objective);
      expect(sign * last.bound).toBeLessThanOrEqual(sign * checkpoint.bound);
      expect(sign * last.bound).toBeGreaterThanOrEqual(sign * straight.objective);
    }
    expect(last.objective).toBe(straight.objective);
    expect(last.nodes).toBeLessThanOrEqual(1.3 * straight.nodes);
    const again = await search({ checkpoint: last.checkpoint });
    expect(again).toMatchObject({ status: 'optimal', objective: last.objective, nodes: last.nodes });
  });

  it('resumes from a checkpoint taken in mid-turn', async () => {
    const taken: Checkpoint[] = [];
    const { objective, nodes } = await search({
      checkpointInterval: 0.01,
      onCheckpoint: (each) => void taken.push(each),
    });
    const midway = taken.filter((each) => each.nodes < nodes);
    for (const checkpoint of [...midway.slice(0, 2), midway[midway.length >> 1], midway.at(-1)])
      expect(await search({ checkpoint })).toMatchObject({ status: 'optimal', objective });
  });
});

describe('a checkpoint', () => {
  const graph = toGraphology(randomGraph(150, 0.2, 1));
  const saved = async () => (await runOnce((options) => stableSet(graph, options), { nodeLimit: 50 })).checkpoint;

  it('of another problem is refused', async () => {
    const checkpoint = await saved();
    const reweighted = graph.copy();
    reweighted.setNodeAttribute(reweighted.nodes()[0], 'weight', 2);
    for (const attempt of [
      () => stableSet(toGraphology(randomGraph(150, 0.2, 2)), { checkpoint }),
      () => stableSet(reweighted, { checkpoint }),
      () => stableSet(graph, { checkpoint, relaxation: 'th' }),
      () => maxCut(graph, { checkpoint }),
    ])
      await expect(attempt()).rejects.toThrow(/belongs to another problem/);
  });

  it('of Max-Cut is refused for other edges of the same weights, and for other options', async () => {
    const ring = (ends) =>
      toGraphology(
        graphOf(
          6,
          ends.map((end, vertex) => [vertex, end, 1]),
        ),
      );
    const [hexagon, triangles] = [ring([1, 2, 3, 4, 5, 0]), ring([1, 2, 0, 4, 5, 3])];
    const { checkpoint } = await runOnce((options) => maxCut(triangles, options), {});
    expect(await maxCut(triangles, { checkpoint })).toMatchObject({ status: 'optimal', objective: 4 });
    await expect(maxCut(hexagon, { checkpoint })).rejects.toThrow(/belongs to another problem/);
    await expect(maxCut(triangles, { checkpoint, milp: true })).rejects.toThrow(/belongs to another problem/);
  });

  it.each([
    [(saved) => ({ ...saved, bound: saved.bound - 1 }), /damaged/],
    [(saved) => ({ ...saved, state: saved.state.replace('"bound":', '"bound":-') }), /damaged/],
    [(saved) => ({ ...saved, state: undefined }), /damaged/],
    [(saved) => ({ ...saved, version: 2 }), /format version 2/],
    [() => null, /not one of cutwork/],
  ])('that was changed is refused (%#)', async (change, message) => {
    const attempt = stableSet(graph, { checkpoint: change(await saved()) });
    await expect(attempt).rejects.toThrow(InputError);
    await expect(attempt).rejects.toThrow(message);
  });

  it('loses nothing in a run that has no time, whatever its seed and threads', async () => {
    const sparse = toGraphology(randomGraph(2500, 0.003, 1));
    const search = (options) => stableSet(sparse, options);
    const first = await runOnce(search, { timeLimit: 1 });
    const second = await runOnce(search, { checkpoint: first.checkpoint, timeLimit: 0, seed: 9, threads: 2 });
    for (const { objective, bound } of [second, second.checkpoint]) {
      expect([objective >= first.objective, bound <= first.bound]).toEqual([true, true]);
    }
  });

  it('that cannot be saved ends the solve', async () => {
    const onCheckpoint = () => Promise.reject(new RangeError('full'));
    const endless = toGraphology(randomGraph(400, 0.1, 1));
    await expect(stableSet(endless, { onCheckpoint, checkpointInterval: 0.01 })).rejects.toThrow(RangeError);
  });
});

describe('on the command line', () => {
  const folder = mkdtempSync(join(tmpdir(), 'cutwork-checkpoint-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const [input, file] = [join(folder, 'graph.txt'), join(folder, 'search.json')];
  const { tail, head } = randomGraph(215, 0.2, 1);
  writeFileSync(input, Array.from(tail, (u, edge) => `v${u} v${head[edge]}\n`).join(''));
  const args = (...more: string[]) => ['dist/src/cli/bin.js', 'stable-set', input, '--json', ...more];
  const cutwork = (...more: string[]) => spawnSync(process.execPath, args(...more), { encoding: 'utf8' });
  const savedNodes = () => (existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')).nodes : 0);

  it('a search that is killed again and again ends on the optimum', async () => {
    const straight = JSON.parse(cutwork().stdout);
    for (const signal of ['SIGKILL', 'SIGTERM', 'SIGKILL'] as const) {
      const before = savedNodes();
      const child = spawn(process.execPath, args('--checkpoint', file, '--checkpoint-interval', '0.02'));
      const closed = once(child, 'close');
      while (savedNodes() <= before && child.exitCode === null) await pause(5);
      child.kill(signal);
      await closed;
    }
    expect([savedNodes() > 0, savedNodes() < straight.nodes]).toEqual([true, true]);
    const resumed = JSON.parse(cutwork('--checkpoint', file).stdout);
    expect(resumed).toMatchObject({ status: 'optimal', objective: straight.objective });
    expect(resumed.nodes).toBeLessThan(1.3 * straight.nodes);
  });

  it.each([
    ['cut short', (text: string) => text.slice(0, 300), [], /damaged/],
    ['empty', () => '', [], /damaged/],
    ['for other options', (text: string) => text, ['--milp'], /another problem/],
  ])('a file that is %s is refused and left as it is', (_, change, flags, message) => {
    rmSync(file, { force: true });
    cutwork('--checkpoint', file, '--node-limit', '10');
    const text = change(readFileSync(file, 'utf8'));
    writeFileSync(file, text);
    expect(cutwork('--checkpoint', file, ...flags)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
    expect(readFileSync(file, 'utf8')).toBe(text);
  });

  it('the input cannot be the checkpoint', () => {
    expect(cutwork('--checkpoint', input)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/it is the input file/),
    });
  });
});
