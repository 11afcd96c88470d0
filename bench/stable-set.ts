// Stable set and clique through the command line, beside cliquer and, if given, MoMC.
// npx tsx bench/stable-set.ts [--filter REGEX] [--cap SECONDS] [--peer-cap SECONDS] [--jobs N] [--momc PATH]
// A peer that is stopped counts as having taken its cap, so a lower --peer-cap errs in the peers' favour.
import { basename, resolve } from 'node:path';
import { compactGraph, complement } from '../src/graph/compact-graph.js';
import { loadInstance } from '../test/support/graph-files.js';
import { withDimacsFile } from './support/dimacs.js';
import { distinctGraphs } from './support/distinct-graphs.js';
import {
  benchOptions,
  type CutworkRun,
  figure,
  geometricMean,
  instancePath,
  instancesIn,
  knownValue,
  mapJobs,
  median,
  printRow,
  printTable,
  printTarget,
  runCommand,
  runCutwork,
  type Timed,
} from './support/index.js';

const { filter, cap, jobs, momc, 'peer-cap': peerCap } = benchOptions({ cap: 60, 'peer-cap': 60, momc: '' });
const files = await distinctGraphs(instancesIn(['clique', 'stable'], filter));

interface Comparison {
  readonly file: string;
  readonly ours: CutworkRun;
  readonly cliquer: Timed;
  readonly momc: Timed | undefined;
}

function check(file: string, { objective, bound }: CutworkRun, source: string, value: number, proven: boolean): void {
  if (Number(bound) >= value && !(proven && Number(objective) > value)) return;
  throw new Error(`${file}: value ${objective} and bound ${bound} contradict ${source}'s ${value}`);
}

async function compare(file: string): Promise<Comparison> {
  const isClique = file.startsWith('clique/');
  const ours = await runCutwork([isClique ? 'clique' : 'stable-set', instancePath(file), '--unweighted'], cap);
  const known = knownValue(file, isClique ? 'omega' : 'alpha');
  if (known) check(file, ours, 'the table', known.value, known.proven);
  const graph = await loadInstance(file);
  const peers = await withDimacsFile(isClique ? graph : complement(graph), async (path) => {
    const runPeer = async (command: string, flags: string[], size: RegExp): Promise<Timed> => {
      const run = await runCommand(command, [...flags, path], peerCap);
      if (!run.killed) check(file, ours, command, Number(size.exec(run.stdout)?.[1]), true);
      return run;
    };
    return {
      cliquer: await runPeer('cliquer', ['-q', '-q', '-u'], /size=(\d+)/),
      momc: momc ? await runPeer(resolve(momc), [], /Max_CLQ (\d+)/) : undefined,
    };
  });
  const time = (run?: Timed): string | number | undefined => (run?.killed ? `> ${peerCap}` : run?.seconds);
  const { status, objective, bound, nodes, wallSeconds } = ours;
  printRow([basename(file), status, objective, bound, nodes, wallSeconds, time(peers.cliquer), time(peers.momc)]);
  return { file, ours, ...peers };
}

/** The time that the command line takes on a single edge. */
function startUpSeconds(): Promise<number> {
  return withDimacsFile(compactGraph(2, [0], [1]), async (path) =>
    median(await mapJobs([1, 2, 3, 4, 5], jobs, async () => (await runCutwork(['clique', path], cap)).wallSeconds)),
  );
}

async function printMomcTargets(results: readonly Comparison[]): Promise<void> {
  const startUp = await startUpSeconds();
  const finished = results.filter((result) => !result.momc?.killed);
  const ratio = ({ ours, momc }: Comparison): number => ours.wallSeconds / (3 * Number(momc?.seconds) + startUp);
  const slow = finished.filter((result) => ratio(result) > 1);
  const worst = Math.max(...finished.map(ratio));
  const spread = `${finished.length - slow.length} of ${finished.length}, at worst ${figure(worst)} times that`;
  printTarget('aim', `within 3 times MoMC plus start-up (${figure(startUp)} s)`, slow.length === 0, spread);
  const rest = results.filter((result) => result.momc?.killed);
  if (rest.length === 0) return;
  const done = rest.filter(({ ours }) => ours.status === 'optimal');
  printTarget('aim', 'finishes where MoMC does not', done.length === rest.length, `${done.length} of ${rest.length}`);
}

printTable(['graph', 'status', 'value', 'bound', 'nodes', 'seconds', 'cliquer s', 'MoMC s']);
const results = await mapJobs(files, jobs, compare);
const mean = (seconds: (result: Comparison) => number): number => geometricMean(results.map(seconds), 1);
const [ourMean, cliquerMean] = [
  mean(({ ours }) => Math.min(cap, ours.wallSeconds)),
  mean(({ cliquer }) => cliquer.seconds),
];
const means = `${figure(ourMean)} s against ${figure(cliquerMean)} s`;
printTarget('must', 'faster than cliquer in shifted geometric mean', ourMean < cliquerMean, means);

const open = results.filter(({ ours }) => ours.status !== 'optimal').map(({ file }) => file);
const holds =
  open.length <= 10 &&
  !open.some((file) => /torus15|spin7/.test(file)) &&
  open.filter((file) => /evil/.test(file)).length <= 2;
const claim = 'proves all but 10 files, among them torus15, spin7 and all but 2 evil graphs';
printTarget('must', claim, holds, `${results.length - open.length} of ${results.length}`);
if (momc) {
  console.log(`\nMoMC's shifted geometric mean: ${figure(mean((result) => Number(result.momc?.seconds)))} s`);
  await printMomcTargets(results);
}
