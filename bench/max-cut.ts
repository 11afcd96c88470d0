// Exact Max-Cut through the command line.
// npx tsx bench/max-cut.ts [--part small|bqp|gset|qubo] [--filter REGEX] [--cap SECONDS] [--jobs N] [--biqbin PATH]
// PATH is a serial BiqBin binary, with its `params` file beside it.
import { copyFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import {
  benchOptions,
  type CutworkRun,
  figure,
  geometricMean,
  instancePath,
  instancesIn,
  instanceTable,
  knownValue,
  mapJobs,
  printRow,
  printTable,
  printTarget,
  runCommand,
  runCutwork,
} from './support/index.js';
import { QPLIB_VALUES } from './support/qplib-values.js';

const { part, filter, cap, jobs, biqbin } = benchOptions({ part: '', cap: 120, biqbin: '' });
const files = instancesIn(['maxcut'], filter);
const BQP = /bqp250/;
const GSET = /\/g\d+\.mc/;
const MUST_BE_PROVEN = /_[68]0\.|pm1s_100|w01_100|t2g10|ising/;
/** Mittelmann adds this to each time before he takes the geometric mean. */
const QUBO_SHIFT = 10;
const COLUMNS = ['graph', 'status', 'cut', 'bound', 'nodes', 'seconds'];

/** A result that contradicts the published value is an error. */
async function solve(file: string, timeLimit: number): Promise<CutworkRun> {
  const run = await runCutwork(['max-cut', instancePath(file)], timeLimit);
  const known = knownValue(file, 'maxcut') ?? QPLIB_VALUES.get(basename(file, '.sparse.gz'));
  if (known && (Number(run.bound) < known.value || (known.proven && Number(run.objective) > known.value))) {
    throw new Error(`${file}: cut ${run.objective} and bound ${run.bound} contradict the known ${known.value}`);
  }
  return run;
}

function cells(file: string, { status, objective, bound, nodes, wallSeconds }: CutworkRun): (string | number | null)[] {
  return [basename(file), status, objective, bound, nodes, wallSeconds];
}

/** BiqBin writes beside its input, so it gets a copy. */
async function runBiqbin(file: string): Promise<{ seconds: number; solved: boolean }> {
  const folder = mkdtempSync(join(tmpdir(), 'cutwork-biqbin-'));
  try {
    copyFileSync(instancePath(file), join(folder, 'graph'));
    const run = await runCommand(resolve(biqbin), ['graph', resolve(dirname(biqbin), 'params')], cap, folder);
    if (!run.killed && run.exitCode !== 0) throw new Error(`BiqBin failed on ${file}:\n${run.stderr}`);
    return { seconds: run.seconds, solved: !run.killed };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function small(): Promise<void> {
  printTable([...COLUMNS, 'BiqBin s', 'ratio']);
  const chosen = files.filter((file) => !BQP.test(file) && !GSET.test(file));
  const results = await mapJobs(chosen, jobs, async (file) => {
    const run = await solve(file, cap);
    const peer = biqbin ? await runBiqbin(file) : undefined;
    const proven = run.status === 'optimal';
    const ratio = peer && (proven || peer.solved) ? run.wallSeconds / peer.seconds : undefined;
    printRow([...cells(file, run), peer && (peer.solved ? peer.seconds : `> ${cap}`), ratio]);
    return { file, proven, ratio };
  });
  const missed = results.filter(({ file, proven }) => !proven && MUST_BE_PROVEN.test(file));
  const tally = `${results.filter(({ proven }) => proven).length} of all ${results.length} proven`;
  printTarget('must', 'all of order 60 and 80, pm1s, w01, t2g10 and ising proven', missed.length === 0, tally);
  const ratios = results.flatMap(({ ratio }) => ratio ?? []);
  if (ratios.length === 0) return;
  const mean = geometricMean(ratios);
  printTarget(
    'must',
    "at most twice BiqBin's time in geometric mean",
    mean <= 2,
    `${figure(mean)} on ${ratios.length} graphs`,
  );
  printTarget('aim', 'half of it', mean <= 0.5, figure(mean));
}

async function tabulate(pattern: RegExp, timeLimit: number): Promise<(CutworkRun & { file: string })[]> {
  printTable(COLUMNS);
  return mapJobs(
    files.filter((file) => pattern.test(file)),
    jobs,
    async (file) => {
      const run = await solve(file, timeLimit);
      printRow(cells(file, run));
      return { ...run, file };
    },
  );
}

async function bqp(): Promise<void> {
  const runs = await tabulate(BQP, 600);
  const proven = runs.filter(({ status }) => status === 'optimal').length;
  printTarget(
    'must',
    'eight in ten bqp250 proven within 10 minutes',
    proven >= 0.8 * runs.length,
    `${proven} of ${runs.length}`,
  );
}

async function gset(): Promise<void> {
  const runs = await tabulate(GSET, 10);
  const shortfall = Math.max(
    0,
    ...runs.map(({ file, objective }) => 1 - Number(objective) / Number(knownValue(file, 'maxcut')?.value)),
  );
  printTarget(
    'must',
    'within 0.5% of the best known cut in 10 s',
    shortfall <= 0.005,
    `${figure(100 * shortfall)}% at worst`,
  );
}

/** The QUBOs that QuBowl solves within an hour. Its times are published ones, from another machine. */
async function qubo(): Promise<void> {
  const solved = instanceTable('known-large.tsv').filter(
    ({ file, quantity, value }) => quantity === 'QuBowl seconds' && Number(value) > 0 && filter.test(file),
  );
  if (solved.length === 0) return;
  printTable([...COLUMNS, 'QuBowl s']);
  const runs = await mapJobs(solved, jobs, async ({ file, value }) => {
    const run = await solve(file, cap);
    printRow([...cells(file, run), value]);
    return run;
  });
  const open = runs.filter(({ status }) => status !== 'optimal').length;
  const tally = `${runs.length - open} of ${runs.length}`;
  printTarget('must', `all but two of the QUBOs proven within ${cap} s each`, open <= 2, tally);
  printTarget('aim', 'all of them', open === 0, tally);
  const [ours, theirs] = [runs.map((run) => run.wallSeconds), solved.map(({ value }) => Number(value))].map((times) =>
    geometricMean(times, QUBO_SHIFT),
  );
  const means = `${figure(ours)} s against ${figure(theirs)} s, shifted by ${QUBO_SHIFT}`;
  printTarget('aim', "in less than QuBowl's geometric mean time", open === 0 && ours < theirs, means);
}

for (const [name, measure] of Object.entries({ small, bqp, gset, qubo })) if (!part || part === name) await measure();
