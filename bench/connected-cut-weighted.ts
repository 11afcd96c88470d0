// Connected max-k-cut with weights, on one thread: the SteinLib graphs with their own, and the gas and power networks
// with seeded ones from 1 to 100. `--baseline PATH` names a built earlier release to run beside this one. `--saved FILE`
// keeps that side's results, and runs only those that the file lacks; `--side baseline` does no more than fill it.
import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Random } from '../src/support/random.js';
import { loadInstance } from '../test/support/graph-files.js';
import { withDimacsFile } from './support/dimacs.js';
import {
  benchOptions,
  type CutworkRun,
  figure,
  geometricMean,
  instancePath,
  instancesIn,
  mapJobs,
  printRow,
  printTable,
  printTarget,
  runCutwork,
} from './support/index.js';

const { filter, jobs, seconds, seed, baseline, saved, side } = benchOptions({
  seconds: 20,
  seed: 1,
  baseline: '',
  saved: '',
  side: 'both',
});

const HEAVIEST = 100;
/** Seconds added to each time before the geometric mean, so that the quickest runs do not decide it. */
const SHIFT = 1;

type Outcome = Pick<CutworkRun, 'status' | 'objective' | 'bound' | 'seconds'>;

const runs = instancesIn(['steinlib', 'gas', 'power'], /./)
  .flatMap((file) =>
    [2, 5, 10].map((k) => ({ name: `${file} ${k}`, file, k, isSteinLib: file.startsWith('steinlib') })),
  )
  .filter(({ name }) => filter.test(name));
type Row = (typeof runs)[number];

const savedLines = saved && existsSync(saved) ? readFileSync(saved, 'utf8').split('\n').filter(Boolean) : [];
const savedOutcomes = new Map<string, Outcome>(savedLines.map((line) => JSON.parse(line)));

const isSolved = ({ status }: Outcome): boolean => status === 'optimal';
const gapOf = ({ objective, bound }: Outcome): number =>
  (100 * ((bound ?? Infinity) - (objective ?? 0))) / (objective ?? 0);
const mean = (values: number[]): number => values.reduce((total, next) => total + next, 0) / (values.length || 1);
const cells = (outcome?: Outcome): (number | null | undefined)[] => [
  outcome?.objective,
  outcome?.bound,
  outcome?.seconds,
];

async function measure({ file, k, isSteinLib }: Row, program?: string): Promise<Outcome> {
  const solve = (path: string): Promise<Outcome> => runCutwork(['connected-cut', path, '-k', `${k}`], seconds, program);
  if (isSteinLib) return solve(instancePath(file));
  const graph = await loadInstance(file);
  const random = new Random(seed);
  return withDimacsFile({ ...graph, weight: graph.weight.map(() => 1 + random.below(HEAVIEST)) }, solve);
}

async function measureBaseline(row: Row): Promise<Outcome | undefined> {
  const key = `${row.name}, ${seconds} s${row.isSteinLib ? '' : `, seed ${seed}`}`;
  if (savedOutcomes.has(key) || !baseline) return savedOutcomes.get(key);
  const { status, objective, bound, seconds: time } = await measure(row, resolve(baseline, 'dist/src/cli/bin.js'));
  const outcome = { status, objective, bound, seconds: time };
  if (saved) appendFileSync(saved, `${JSON.stringify([key, outcome])}\n`);
  return outcome;
}

printTable(['run', 'objective', 'bound', 's', 'baseline: objective', 'bound', 's']);
const measured = await mapJobs(runs, jobs, async (row) => {
  const old = await measureBaseline(row);
  const own = side === 'baseline' ? undefined : await measure(row);
  printRow([row.name, ...cells(own), ...cells(old)]);
  return own ? [{ ...row, own, old }] : [];
});
const results = measured.flat();

function summary(outcomes: Outcome[]): { proven: number; gap: number; time: number } {
  const open = outcomes.filter((each) => !isSolved(each));
  const times = outcomes.map((each) => each.seconds);
  return { proven: outcomes.length - open.length, gap: mean(open.map(gapOf)), time: geometricMean(times, SHIFT) };
}

for (const isSteinLib of [true, false]) {
  const set = isSteinLib ? 'SteinLib' : 'networks';
  const members = results.filter((result) => result.isSteinLib === isSteinLib);
  if (members.length === 0) continue;
  const own = summary(members.map((each) => each.own));
  const oldOutcomes = members.flatMap((each) => each.old ?? []);
  const old = oldOutcomes.length === members.length ? summary(oldOutcomes) : undefined;
  printTable(
    [`${set}, ${members.length} runs`, 'proven', 'mean gap of the open, %', `mean s (shift ${SHIFT})`],
    Object.entries({ 'this release': own, baseline: old }).map(([name, it]) => [name, it?.proven, it?.gap, it?.time]),
  );
  if (isSteinLib)
    printTarget(
      'aim',
      '80% of SteinLib proven',
      own.proven >= 0.8 * members.length,
      `${own.proven} of ${members.length}`,
    );
  if (!old) {
    console.log('\nnot compared: neither --baseline nor --saved gives all these runs');
    continue;
  }
  const counts = `${own.proven} against ${old.proven}`;
  if (isSteinLib) {
    printTarget('must', 'twice as many of SteinLib proven', own.proven >= 2 * old.proven, counts);
    const gaps = `${figure(own.gap)}% against ${figure(old.gap)}%`;
    printTarget('must', "the mean gap of each side's open runs is halved", own.gap <= old.gap / 2, gaps);
    const stillOpen = members.filter((each) => !isSolved(each.own));
    const before = mean(stillOpen.map((each) => gapOf(each.old as Outcome)));
    const sameRuns = `${figure(own.gap)}% against ${figure(before)}%`;
    printTarget('must', 'the mean gap is halved on the runs that stay open', own.gap <= before / 2, sameRuns);
  } else printTarget('must', 'no fewer networks proven', own.proven >= old.proven, counts);
  const exceeds = (a?: Outcome, b?: Outcome): boolean => (a?.objective ?? -Infinity) > (b?.bound ?? Infinity);
  const wrong = members.filter((each) => exceeds(each.own, each.old) || exceeds(each.old, each.own));
  const names = wrong.map(({ name }) => name).join(', ');
  printTarget(
    'must',
    "neither side's partition exceeds the other's bound",
    wrong.length === 0,
    names || 'no exception',
  );
}
