// Vertex cover on the graphs of PACE 2019, and stable set on the frb graphs, through the command line and on one thread.
// npx tsx bench/vertex-cover.ts [--filter REGEX] [--cap SECONDS] [--jobs N] [--peer PATH]
// The peer is the winner of PACE 2019 (KarlsruheMIS/pace-2019), which reads a graph from its standard input.
// Times are those of whole processes.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { gunzipSync } from 'node:zlib';
import {
  benchOptions,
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
  runCutwork,
} from './support/index.js';

const { filter, cap, jobs, peer } = benchOptions({ cap: 30, peer: '' });

const FRB_CAP = 10;

const alphas = new Map(
  instanceTable('known-large.tsv')
    .filter(({ quantity }) => quantity === 'alpha')
    .map(({ file, value }) => [file, Number(value)]),
);
const contradictions: string[] = [];

const isProven = ({ status, wallSeconds }: CutworkRun, within: number): boolean =>
  status === 'optimal' && wallSeconds <= within;

/** Notes the file if a known optimum lies outside the run's range. */
function check(file: string, { objective, bound }: CutworkRun, optimum: number | undefined): void {
  if (optimum === undefined) return;
  const [least, most] = [Number(objective), Number(bound)].sort((a, b) => a - b);
  if (!(least <= optimum && optimum <= most)) contradictions.push(file);
}

/** `undefined` if the peer gives no cover in time. */
async function runPeer(graph: Buffer): Promise<{ cover: number; seconds: number } | undefined> {
  const folder = mkdtempSync(join(tmpdir(), 'cutwork-bench-'));
  try {
    writeFileSync(join(folder, 'graph.gr'), graph);
    const { stdout, seconds } = await runCommand('sh', ['-c', 'exec "$0" < graph.gr', resolve(peer)], cap, folder);
    const cover = /^s vc \d+ (\d+)/m.exec(stdout)?.[1];
    return cover === undefined ? undefined : { cover: Number(cover), seconds };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function pace(files: readonly string[]): Promise<void> {
  printTable(['graph', 'vertices', 'status', 'cover', 'bound', 'seconds', 'peer s']);
  const results = await mapJobs(files, jobs, async (file) => {
    const graph = gunzipSync(readFileSync(instancePath(file)));
    const order = Number(/^p td (\d+)/m.exec(graph.toString())?.[1]);
    const ours = await runCutwork(['vertex-cover', instancePath(file)], cap);
    const theirs = peer ? await runPeer(graph) : undefined;
    const alpha = alphas.get(file);
    check(file, ours, alpha === undefined ? undefined : order - alpha);
    check(file, ours, theirs?.cover);
    const peerTime = peer ? (theirs?.seconds ?? `> ${cap}`) : undefined;
    printRow([basename(file), order, ours.status, ours.objective, ours.bound, ours.wallSeconds, peerTime]);
    return { ours, theirs };
  });
  const proven = results.filter(({ ours }) => isProven(ours, cap)).length;
  const mean = (seconds: number[]): string => `shifted geometric mean ${figure(geometricMean(seconds, 1))} s`;
  const measured = `${proven} of ${files.length}, ${mean(results.map(({ ours }) => Math.min(cap, ours.wallSeconds)))}`;
  printTarget('must', `82 of 100 proven within ${cap} s`, proven >= 82, measured);
  printTarget('aim', `90 of 100 proven within ${cap} s`, proven >= 90, measured);
  if (!peer) return;
  const byPeer = results.filter(({ theirs }) => theirs).length;
  const peerMean = mean(results.map(({ theirs }) => theirs?.seconds ?? cap));
  printTarget('must', 'more than the peer proves', proven > byPeer, `${proven} against ${byPeer}, ${peerMean}`);
}

async function frb(files: readonly string[]): Promise<void> {
  printTable(['graph', 'status', 'stable set', 'bound', 'seconds']);
  const results = await mapJobs(files, jobs, async (file) => {
    const ours = await runCutwork(['stable-set', instancePath(file)], FRB_CAP);
    check(file, ours, alphas.get(file));
    printRow([basename(file), ours.status, ours.objective, ours.bound, ours.wallSeconds]);
    return { file, ours };
  });
  const required = results.filter(({ file }) => /frb(30|35|40)/.test(file));
  const proven = required.filter(({ ours }) => isProven(ours, FRB_CAP)).length;
  const claim = `frb30, frb35 and frb40 proven within ${FRB_CAP} s`;
  printTarget('must', claim, proven === required.length, `${proven} of ${required.length}`);
}

const paceFiles = instancesIn(['pace2019'], filter);
const frbFiles = instancesIn(['clique-large'], filter).filter((file) => file.includes('frb'));
if (paceFiles.length > 0) await pace(paceFiles);
if (frbFiles.length > 0) await frb(frbFiles);
printTarget(
  'must',
  'no known optimum is contradicted',
  contradictions.length === 0,
  contradictions.join(', ') || 'none',
);
