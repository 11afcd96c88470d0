// Exact colouring of the 140 graphs in color/ and color-large/, each once, through the command line on one thread.
// npx tsx bench/coloring.ts [--filter REGEX] [--cap SECONDS] [--jobs N] [--baseline PATH]
// The default cap of 60 s judges both counts, and 30 s the first. `--baseline` names a built earlier release, which is
// run beside this one on color/ for up to 10 s a graph.
import { basename, resolve } from 'node:path';
import {
  benchOptions,
  CUTWORK,
  type CutworkRun,
  figure,
  geometricMean,
  instancePath,
  instancesIn,
  instanceTable,
  mapJobs,
  printRow,
  printTable,
  printTarget,
  runCommand,
} from './support/index.js';

const { filter, cap, jobs, baseline } = benchOptions({ cap: 60, baseline: '' });

const GRAPHS = 140;
const COUNTS = [
  { kind: 'must', least: 100, seconds: 30 },
  { kind: 'aim', least: 106, seconds: 60 },
] as const;
const COMPARISON_CAP = Math.min(cap, 10);
const MOST_SLOWDOWN = 1.1;

const files = instancesIn(['color', 'color-large'], filter);
const published = new Map(
  [...instanceTable('known.tsv'), ...instanceTable('known-large.tsv')]
    .filter(({ quantity }) => quantity === 'chi')
    .map(({ file, value }) => [file, value]),
);

/** `seconds` includes start-up and reading. */
type Outcome = Pick<CutworkRun, 'status' | 'objective' | 'bound' | 'nodes' | 'seconds'>;

async function measure(program: string, file: string, limit: number): Promise<Outcome> {
  const args = [program, 'color', instancePath(file), '--json', '--time-limit', String(limit)];
  const { exitCode, stdout, stderr, seconds } = await runCommand(process.execPath, args, limit + 30);
  if (exitCode !== 0) throw new Error(`${file} failed:\n${stderr.slice(-2000)}`);
  return { ...JSON.parse(stdout), seconds };
}

/** A value after `<=` is a colouring's, so only a greater bound contradicts it. */
function contradicts(known: string | undefined, { objective, bound }: Outcome): boolean {
  if (known === undefined) return false;
  const value = Number(known.replace('<=', ''));
  return Number(bound) > value || (!known.startsWith('<=') && Number(objective) < value);
}

const isProvenWithin = (limit: number, { status, seconds }: Outcome): boolean =>
  status === 'optimal' && seconds <= limit;

printTable(['graph', 'status', 'colours', 'bound', 'published', 'nodes', 'seconds', 'baseline: seconds']);
const results = await mapJobs(files, jobs, async (file) => {
  const own = await measure(CUTWORK, file, cap);
  const isCompared = baseline !== '' && file.startsWith('color/');
  const old = isCompared ? await measure(resolve(baseline, 'dist/src/cli/bin.js'), file, COMPARISON_CAP) : undefined;
  const { status, objective, bound, nodes, seconds } = own;
  printRow([basename(file), status, objective, bound, published.get(file), nodes, seconds, old?.seconds]);
  return { file, own, old };
});

const wrong = results.filter(({ file, own }) => contradicts(published.get(file), own)).map(({ file }) => file);
printTarget('must', 'no result contradicts a published value', wrong.length === 0, wrong.join(', ') || 'none does');

for (const { kind, least, seconds } of COUNTS) {
  const proven = results.filter(({ own }) => isProvenWithin(seconds, own)).length;
  const claim = `proves ${least} of ${GRAPHS} within ${seconds} s each`;
  const measured = `${proven} of ${results.length}, with a cap of ${cap} s`;
  // Fewer graphs or a shorter cap can show that a count is met, but not that it is missed.
  if (proven >= least || (results.length === GRAPHS && cap >= seconds))
    printTarget(kind, claim, proven >= least, measured);
  else console.log(`\nnot judged: ${claim}: ${measured}`);
}

const pairs = results.flatMap(({ own, old }) => (old ? [[own, old]] : []));
if (pairs.length === 0) {
  console.log('\nnot compared: --baseline names no earlier release, or no graph of color/ was run');
} else {
  const [own, old] = [0, 1].map((side) => ({
    proven: pairs.filter((pair) => isProvenWithin(COMPARISON_CAP, pair[side])).length,
    mean: geometricMean(pairs.map((pair) => Math.min(COMPARISON_CAP, pair[side].seconds))),
  }));
  printTarget(
    'must',
    'on color/, no fewer proofs than the baseline, and at most 10% more time in geometric mean',
    own.proven >= old.proven && own.mean <= MOST_SLOWDOWN * old.mean,
    `${own.proven} against ${old.proven} of ${pairs.length}, ${figure(own.mean)} s against ${figure(old.mean)} s`,
  );
}
