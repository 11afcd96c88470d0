// Models whose plug-ins do real work. `--part` picks among rostering, tour, routing, paper, memory and limits. `--baseline`
// names the folder of a built earlier release, beside which tours and routes must be no slower.
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import * as cutwork from 'cutwork';
import { shortestTour } from '../examples/tour.js';
import { Random } from '../src/support/random.js';
import { tsplibDistances } from '../test/support/tsplib.js';
import { RULES, rostering } from './models/rostering.js';
import { routing } from './models/routing.js';
import { COMPARISON_SAMPLE } from './support/comparison-sample.js';
import {
  benchOptions,
  figure,
  geometricMean,
  instancePath,
  instanceTable,
  mapJobs,
  printRow,
  printTable,
  printTarget,
  requireInstances,
  runCutwork,
} from './support/index.js';

const { filter, jobs, part, seed, seconds, baseline } = benchOptions({
  part: 'rostering,tour,routing,paper,memory,limits',
  seed: 1,
  seconds: 20,
  baseline: '',
});

type Timed = Pick<cutwork.Result, 'status' | 'seconds' | 'objective'>;

const isProven = ({ status }: { status: string }): boolean => status === 'optimal';
const timeOf = (result: Pick<Timed, 'seconds'> & { status: string }): number | string =>
  isProven(result) ? result.seconds : 'open';
const seeds = (count: number): number[] => Array.from({ length: count }, (_, each) => seed + each);
const earlier = (file: string) => import(pathToFileURL(join(resolve(baseline), file)).href);

function expectAgreement(name: string, results: readonly Timed[]): void {
  const optima = results.filter(isProven).map(({ objective }) => Number(objective));
  if (Math.max(...optima) - Math.min(...optima) > 1e-6) throw new Error(`${name} has the optima ${optima}`);
}

async function rosters(): Promise<void> {
  printTable(['roster', 'stated s', ...RULES.map((rule) => `lazy ${rule}, s`)]);
  const ratios: number[] = [];
  for (const each of seeds(3)) {
    const stated = await cutwork.solve(rostering(each), { timeLimit: 3 * seconds });
    const lazy: Timed[] = [];
    for (const rule of RULES) {
      lazy.push(await cutwork.solve(rostering(each, { rule, fractional: false }), { timeLimit: 3 * seconds }));
    }
    expectAgreement(`roster ${each}`, [stated, ...lazy]);
    printRow([`seed ${each}`, timeOf(stated), ...lazy.map(timeOf)]);
    ratios.push(...lazy.map((result) => (isProven(result) ? result.seconds / stated.seconds : Infinity)));
  }
  const worst = Math.max(...ratios);
  const measured = `${figure(worst)} at worst, ${figure(geometricMean(ratios))} in geometric mean`;
  printTarget('must', 'a lazy rule takes at most twice as long as a stated one', worst <= 2, measured);
}

type Solving = () => Promise<Timed>;

const middle = (results: Timed[]): Timed => results.toSorted((a, b) => a.seconds - b.seconds)[results.length >> 1];

/** Each case is solved by this release and by the earlier one in turn, after one solve each to compile their code. Times are medians. */
async function beside(
  title: string,
  cases: [name: string, now: Solving, before?: Solving][],
  repeats: number,
): Promise<void> {
  printTable([title, 's', 'earlier release s']);
  await cases[0][1]();
  await cases[0][2]?.();
  const ratios: number[] = [];
  for (const [name, now, before] of cases) {
    const pairs: [Timed, Timed | undefined][] = [];
    for (let repeat = 0; repeat < repeats; repeat++) pairs.push([await now(), await before?.()]);
    const [result, old] = [
      middle(pairs.map(([each]) => each)),
      before && middle(pairs.flatMap(([, each]) => each ?? [])),
    ];
    expectAgreement(name, [result, old ?? result]);
    printRow([name, timeOf(result), old && timeOf(old)]);
    if (old) ratios.push(result.seconds / old.seconds);
  }
  if (!baseline) console.log('\nnot compared: --baseline names no earlier release');
  else
    printTarget(
      'must',
      `${title} no slower`,
      geometricMean(ratios) <= 1,
      `${figure(geometricMean(ratios))} times in geometric mean`,
    );
}

async function tours(): Promise<void> {
  requireInstances();
  const old = baseline ? await earlier('examples/tour.js') : undefined;
  await beside(
    'tours',
    ['berlin52', 'eil76', 'kroA100'].map((name) => {
      const distance = tsplibDistances(name);
      return [name, () => shortestTour(distance), old && (() => old.shortestTour(distance))];
    }),
    7,
  );
  const result = await shortestTour(tsplibDistances('a280'), { timeLimit: 60 });
  const measured = `${result.status} at ${result.objective} after ${figure(result.seconds)} s`;
  printTarget('aim', 'a280 proven within 60 s', isProven(result) && result.objective === 2579, measured);
}

async function routes(): Promise<void> {
  const old: typeof cutwork | undefined = baseline ? await earlier('dist/src/index.js') : undefined;
  const solving = (library: typeof cutwork, each: number) => () =>
    library.solve(routing(library, each, 30), { timeLimit: seconds });
  await beside(
    'routes',
    seeds(16).map((each) => [`30 customers, seed ${each}`, solving(cutwork, each), old && solving(old, each)]),
    1,
  );
}

async function paper(): Promise<void> {
  requireInstances();
  const runs = instanceTable('connected-cut.tsv').filter(
    ({ file, k }) => COMPARISON_SAMPLE.test(`${file} ${k}`) && filter.test(file),
  );
  printTable(['--preset paper', 'HiGHS s', 'SCIP s']);
  const table = await mapJobs(runs, jobs, async ({ file, k }) => {
    const flags = ['connected-cut', instancePath(file), '-k', k, '--unweighted', '--preset', 'paper', '--backend'];
    const results = [await runCutwork([...flags, 'highs'], seconds), await runCutwork([...flags, 'scip'], seconds)];
    printRow([`${file} ${k}`, ...results.map(timeOf)]);
    return results;
  });
  const [ours, theirs] = [0, 1].map((column) => table.filter((results) => isProven(results[column])).length);
  printTarget(
    'must',
    'as many proven on HiGHS as on SCIP',
    ours >= theirs,
    `${ours} against ${theirs} of ${runs.length}`,
  );
}

async function memory(): Promise<void> {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  const megabytesAfter = async (count: number): Promise<number> => {
    for (const each of seeds(count)) await cutwork.solve(routing(cutwork, each % 50, 14));
    collect();
    const { heapUsed, external } = process.memoryUsage();
    return (heapUsed + external) / 2 ** 20;
  };
  const [before, after] = [await megabytesAfter(100), await megabytesAfter(1000)];
  printTarget(
    'must',
    'memory stays flat over 1,000 solves',
    after <= 1.1 * before,
    `${figure(before)} MB, then ${figure(after)} MB`,
  );
}

/** Knapsack rows over binaries, a million non-zeros in all, with an easy LP: presolve and separation take most of the time. */
function largeModel(): cutwork.Model {
  const random = new Random(seed);
  const model = new cutwork.Model();
  const x = Array.from({ length: 40_000 }, () => model.binary());
  model.maximize(
    cutwork.dot(
      x.map((_, column) => (column < 1000 ? 1 + random.below(100) : -1)),
      x,
    ),
  );
  for (let row = 0; row < 100_000; row++) {
    const items = Array.from({ length: 10 }, () => x[random.below(row < 300 ? 1000 : x.length)]);
    model.add(
      cutwork
        .dot(
          items.map(() => 1 + random.below(20)),
          items,
        )
        .atMost(50),
    );
  }
  model.use({ kind: 'lazy', name: 'idle', separate: () => [] });
  return model;
}

async function limits(): Promise<void> {
  const model = largeModel();
  printTable(['limit s', 'delay after a time limit', 'delay after a signal']);
  const delays: number[] = [];
  for (const limit of [0.5, 1, 1.5, 2, 3, 4, 6]) {
    const timed = await cutwork.solve(model, { timeLimit: limit });
    const signalled = await cutwork.solve(model, { signal: AbortSignal.timeout(1000 * limit) });
    delays.push(timed.seconds - limit, signalled.seconds - limit);
    printRow([limit, ...delays.slice(-2)]);
  }
  printTarget(
    'must',
    'limits act within a second',
    Math.max(...delays) <= 1,
    `${figure(Math.max(...delays))} s at most`,
  );
}

const PARTS = { rostering: rosters, tour: tours, routing: routes, paper, memory, limits };
for (const [name, run] of Object.entries(PARTS)) if (part.split(',').includes(name)) await run();
