// Balanced partitions with the least cut, on one thread. `--part maps` runs districts.tsv, `--part grid` a large grid,
// and `--part model` a power network whose balance is stated as the user's own rows.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { connectedCutModel, solve, sum } from 'cutwork';
import { readGraph } from 'cutwork/formats';
import { Random } from '../src/support/random.js';
import { grid, withDimacsFile } from './support/dimacs.js';
import {
  benchOptions,
  type CutworkRun,
  figure,
  instancePath,
  instanceTable,
  mapJobs,
  printRow,
  printTable,
  printTarget,
  requireInstances,
  runCutwork,
} from './support/index.js';

const { filter, jobs, short, long, seed, part } = benchOptions({
  short: 10,
  long: 60,
  seed: 1,
  part: 'maps,grid,model',
});
requireInstances();

async function maps(): Promise<void> {
  const rows = instanceTable('districts.tsv').filter(({ file }) => filter.test(file));
  printTable(['map', 'k', 'table', 'published s', `cut after ${short} s`, 'last cut', 'bound', 's']);
  const results = await mapJobs(rows, jobs, async ({ file, k, lower, upper, 'published seconds': published }) => {
    const flags = ['-k', k, '--minimize', '--size', 'TOTPOP', '--balance', '0.005', '--seed', `${seed}`];
    const run = (seconds: number): Promise<CutworkRun> =>
      runCutwork(['connected-cut', instancePath(file), ...flags], seconds);
    const early = await run(short);
    const last = early.status === 'optimal' || long <= short ? early : await run(long);
    const table = lower === upper ? lower : `${lower} to ${upper}`;
    printRow([file, k, table, published, early.objective, last.objective, last.bound, last.seconds]);
    return { file, lower: Number(lower), upper: Number(upper), published: Number(published), early, last };
  });
  type Row = (typeof results)[number];
  const count = (
    kind: 'must' | 'aim',
    claim: string,
    among: Row[],
    least: number,
    holds: (row: Row) => boolean,
  ): void => {
    const { length } = among.filter(holds);
    printTarget(kind, claim, length >= least, `${length} of ${among.length}`);
  };
  const solved = results.filter(({ lower, upper }) => lower === upper);
  const ofKind = (name: string): Row[] => solved.filter(({ file }) => file.includes(name));
  const isProven = ({ last }: Row): boolean => last.status === 'optimal';
  const cutOf = ({ objective }: CutworkRun): number => objective ?? Infinity;
  count(
    'must',
    `a plan within ${short} s for every map`,
    results,
    results.length,
    ({ early }) => early.objective !== null,
  );
  count('must', `the optimum within ${short} s for 15 solved maps`, solved, 15, (it) => cutOf(it.early) === it.upper);
  count(
    'must',
    'every solved map within 5% by then',
    solved,
    solved.length,
    (it) => cutOf(it.early) <= 1.05 * it.upper,
  );
  count('must', `10 county maps proven within ${long} s`, ofKind('county'), 10, isProven);
  count('must', `3 solved tract maps proven within ${long} s`, ofKind('tract'), 3, isProven);
  count('must', 'every result agrees with the table', results, results.length, ({ early, last, lower, upper }) =>
    [early, last].every((run) => run.status !== 'infeasible' && cutOf(run) >= lower && (run.bound ?? 0) <= upper),
  );
  count(
    'aim',
    'each proven in the published time and a second',
    solved,
    solved.length,
    (it) => isProven(it) && it.last.seconds < it.published + 1,
  );
  const open = results.filter(({ lower, upper }) => lower < upper);
  count(
    'aim',
    'each open map improved',
    open,
    open.length,
    (it) => cutOf(it.last) < it.upper || (it.last.bound ?? 0) > it.lower,
  );
}

async function largeGrid(): Promise<void> {
  const graph = grid(300, 300);
  const random = new Random(seed);
  const folder = mkdtempSync(join(tmpdir(), 'cutwork-bench-'));
  const table = join(folder, 'sizes.csv');
  const lines = Array.from({ length: graph.vertexCount }, (_, vertex) => `${vertex + 1},${1 + random.below(100)}\n`);
  writeFileSync(table, `id,size\n${lines.join('')}`);
  const flags = ['-k', '10', '--minimize', '--vertices', table, '--size', 'size', '--balance', '0.02'];
  const { objective, megabytes } = await withDimacsFile(graph, (path) =>
    runCutwork(['connected-cut', path, ...flags], short),
  ).finally(() => rmSync(folder, { recursive: true }));
  printTarget(
    'must',
    `the 300 by 300 grid is split with at most 1,650 edges in ${short} s and 500 MB`,
    (objective ?? Infinity) <= 1650 && megabytes <= 500,
    `${objective} edges, ${figure(megabytes)} MB`,
  );
}

async function model(): Promise<void> {
  const k = 4;
  const network = await readGraph(readFileSync(instancePath('power/case118.m')), { format: 'matpower' });
  const { model, inPart } = connectedCutModel(network, { k, weight: null });
  const mostLoad = (1.1 * network.reduceNodes((total, _, { load }) => total + load, 0)) / k;
  for (let zone = 0; zone < k; zone++)
    model.add(sum(network.mapNodes((bus, { load }) => inPart(bus, zone).times(load))).atMost(mostLoad));
  const { objective, bound, plugins } = await solve(model, { timeLimit: short, seed });
  const { calls, results } = plugins['local-search'];
  printTarget(
    'must',
    "the heuristics find partitions of case118 under the user's rows",
    results > 0,
    `${results} improvements in ${calls} calls; ${objective}, bound ${bound}`,
  );
}

for (const [name, run] of Object.entries({ maps, grid: largeGrid, model }))
  if (part.split(',').includes(name)) await run();
