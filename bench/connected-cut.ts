// Connected max-k-cut on the runs of connected-cut.tsv, with unit weights and one thread.
// `--part auto` runs them all, `--part compare` a sample on the other methods, `--part scale` the very large graphs.
import { readFileSync } from 'node:fs';
import { connectedCutModel, solve } from 'cutwork';
import { readGraph } from 'cutwork/formats';
import { COMPARISON_SAMPLE } from './support/comparison-sample.js';
import { grid, withDimacsFile } from './support/dimacs.js';
import { distinctGraphs } from './support/distinct-graphs.js';
import {
  benchOptions,
  type CutworkRun,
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

const { filter, jobs, seconds, part } = benchOptions({ seconds: 20, part: 'auto,compare,scale' });
requireInstances();

/** Seconds added to each time before the geometric mean, so that the quickest runs do not decide it. */
const SHIFT = 1;

const table = instanceTable('connected-cut.tsv');
const graphs = await distinctGraphs(table.map(({ file }) => file));
const runs = table
  .map(({ file, k, lower, upper }) => ({ name: `${file} ${k}`, file, k, lower: Number(lower), upper: Number(upper) }))
  .filter(({ name, file }) => graphs.includes(file) && filter.test(name));
type Row = (typeof runs)[number];
type Outcome = Pick<CutworkRun, 'status' | 'objective' | 'bound' | 'seconds'>;

const isSolved = ({ status }: Outcome): boolean => status === 'optimal';
const meanSeconds = (outcomes: Outcome[]): number =>
  geometricMean(
    outcomes.map((each) => each.seconds),
    SHIFT,
  );
const gapOf = ({ objective, bound }: Outcome): number =>
  (100 * ((bound ?? Infinity) - (objective ?? 0))) / (objective ?? 0);
const contradicts = (row: Row, { status, objective, bound }: Outcome): boolean =>
  status === 'infeasible' || (objective ?? -Infinity) > row.upper || (bound ?? Infinity) < row.lower - 1e-6;

function command({ file, k }: Row, ...flags: string[]): Promise<CutworkRun> {
  return runCutwork(['connected-cut', instancePath(file), '-k', k, '--unweighted', ...flags], seconds);
}

/** The flow model with the bounded-edge cut and no plug-in, on the MIP solver of HiGHS. */
async function plainHighs({ file, k }: Row): Promise<Outcome> {
  const graph = await readGraph(readFileSync(instancePath(file)), { fileName: file });
  const { model } = connectedCutModel(graph, { k: Number(k), formulation: 'flow', weight: null });
  return solve(model, { method: 'engine', timeLimit: seconds });
}

async function auto(): Promise<void> {
  printTable(['run not solved within 5 s', 'status', 'objective', 'bound', 'gap %', 'table', 's']);
  const results = await mapJobs(runs, jobs, async (row) => {
    const result = { ...row, ...(await command(row)) };
    if (!isSolved(result) || result.seconds > 5) {
      printRow([
        row.name,
        result.status,
        result.objective,
        result.bound,
        gapOf(result),
        `${row.lower} to ${row.upper}`,
        result.seconds,
      ]);
    }
    return result;
  });
  const groupOf = ({ file, k }: Row): string => `${file.split('/')[0]}, k = ${k}`;
  printTable(
    ['set', 'runs', 'solved', 'within 5 s', `mean s (shift ${SHIFT})`],
    [...new Set(runs.map(groupOf)), ''].map((group) => {
      const members = results.filter((result) => !group || groupOf(result) === group);
      const solved = members.filter(isSolved);
      return [
        group || 'all',
        members.length,
        solved.length,
        solved.filter((each) => each.seconds <= 5).length,
        meanSeconds(members),
      ];
    }),
  );

  const count = (kind: 'must' | 'aim', least: number, within: number): void => {
    const solved = results.filter((result) => isSolved(result) && result.seconds <= within).length;
    printTarget(kind, `${least} of 291 proven within ${within} s`, solved >= least, `${solved} of ${results.length}`);
  };
  const none = (kind: 'must' | 'aim', claim: string, fails: (result: (typeof results)[number]) => boolean): void => {
    const failures = results.filter(fails).map(({ name }) => name);
    printTarget(kind, claim, failures.length === 0, failures.join(', ') || 'no exception');
  };
  count('must', 232, 5);
  count('must', 242, seconds);
  none('must', 'no result contradicts the table', (result) => contradicts(result, result));
  none('must', "every run reaches the table's lower value", ({ objective, lower }) => (objective ?? 0) < lower);
  const small = /^gas|case(14|30|33bw|39|57|118|300)\.m/;
  none('must', 'the gas and small power networks are proven', (result) => small.test(result.file) && !isSolved(result));
  count('aim', 252, seconds);
  none('aim', 'case1354pegase is proven', (result) => result.file.includes('1354') && !isSolved(result));
  none('must', 'every power network is within 3%', (result) => result.file.startsWith('power') && gapOf(result) > 3);
}

async function compare(): Promise<void> {
  const methods: Record<string, (row: Row) => Promise<Outcome>> = {
    auto: (row) => command(row),
    'paper on SCIP': (row) => command(row, '--preset', 'paper', '--backend', 'scip'),
    'reference on SCIP': (row) => command(row, '--preset', 'reference', '--backend', 'scip'),
    'plain HiGHS': plainHighs,
  };
  printTable(['run', ...Object.keys(methods).map((name) => `${name}, s`)]);
  const sample = runs.filter(({ name }) => COMPARISON_SAMPLE.test(name));
  const results = await mapJobs(sample, jobs, async (row) => {
    const outcomes: Outcome[] = [];
    for (const method of Object.values(methods)) outcomes.push(await method(row));
    printRow([
      row.name,
      ...outcomes.map((each) =>
        isSolved(each) ? each.seconds : `open, ${figure(each.objective)} to ${figure(each.bound)}`,
      ),
    ]);
    return outcomes;
  });
  const columns = Object.keys(methods).map((_, column) => results.map((outcomes) => outcomes[column]));
  printRow(['solved', ...columns.map((column) => column.filter(isSolved).length)]);
  printRow([`mean s (shift ${SHIFT})`, ...columns.map(meanSeconds)]);

  const wrong = sample.filter((row, position) => results[position].some((outcome) => contradicts(row, outcome)));
  printTarget('must', 'no method contradicts the table', wrong.length === 0, `${wrong.length} runs do`);
  const ratios = results
    .filter(([ours, paper]) => isSolved(ours) && isSolved(paper))
    .map(([ours, paper]) => paper.seconds / ours.seconds);
  const speedUp = geometricMean(ratios);
  printTarget(
    'must',
    'auto 10 times faster than paper on SCIP',
    speedUp >= 10,
    `${figure(speedUp)} on ${ratios.length} runs that both solve`,
  );
}

async function scale(): Promise<void> {
  const measure = async (name: string, path: string, limit: number): Promise<CutworkRun> => {
    const run = await runCutwork(['connected-cut', path, '-k', '10'], limit);
    printRow([name, limit, run.status, run.objective, run.bound, run.seconds, run.wallSeconds, run.megabytes]);
    return run;
  };
  const onGrid = (rows: number, columns: number): Promise<CutworkRun> =>
    withDimacsFile(grid(rows, columns), (path) => measure(`${rows} by ${columns} grid`, path, 10));
  printTable(['graph, k = 10', 'limit s', 'status', 'objective', 'bound', 'solve s', 'process s', 'MB']);
  const network = await measure('case9241pegase', instancePath('power/case9241pegase.m'), 1);
  const large = [await onGrid(1, 100_000), await onGrid(250, 400)];
  const answered =
    network.objective !== null && network.bound !== null && network.wallSeconds <= 2 && network.megabytes < 1024;
  printTarget(
    'must',
    'case9241pegase has a partition and a bound within 2 s and 1 GB',
    answered,
    `${figure(network.wallSeconds)} s, ${figure(network.megabytes)} MB`,
  );
  const latest = Math.max(...large.map((run) => run.seconds));
  printTarget('must', '100,000 vertices stop within a second of the limit', latest <= 11, `${figure(latest)} s`);
  const gap = Math.max(...large.map(gapOf));
  printTarget('must', '100,000 vertices end within 10% of the bound', gap <= 10, `${figure(gap)}%`);
}

for (const [name, run] of Object.entries({ auto, compare, scale })) if (part.split(',').includes(name)) await run();
