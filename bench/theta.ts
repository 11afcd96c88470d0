// The Lovász number beside csdp-theta, on graphs of up to 300 vertices.
// npx tsx bench/theta.ts [--filter REGEX] [--cap SECONDS]
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type CompactGraph, complement } from '../src/graph/compact-graph.js';
import { loadInstance } from '../test/support/graph-files.js';
import {
  benchOptions,
  figure,
  geometricMean,
  instancePath,
  instancesIn,
  printRow,
  printTable,
  printTarget,
  runCommand,
  runCutwork,
} from './support/index.js';

const MAX_VERTICES = 300;
const ACCURACY = 1e-5;
const { filter, cap } = benchOptions({ cap: 60 });
// The built package, as users get it.
const { solveBound }: typeof import('../src/problems/bound/index.js') = await import(
  new URL('../dist/src/problems/bound/index.js', import.meta.url).href
);

async function runCsdpTheta(graph: CompactGraph): Promise<{ seconds: number; theta?: number }> {
  const folder = mkdtempSync(join(tmpdir(), 'cutwork-theta-'));
  try {
    const edges = Array.from(graph.tail, (tail, edge) => `${tail + 1} ${graph.head[edge] + 1}\n`);
    writeFileSync(join(folder, 'graph'), `${graph.vertexCount}\n${graph.edgeCount}\n${edges.join('')}`);
    const { seconds, stdout, killed } = await runCommand('csdp-theta', ['graph'], cap, folder);
    const theta = /Theta Number is (\S+)/.exec(stdout)?.[1];
    if (!killed && !theta) throw new Error(`csdp-theta failed:\n${stdout}`);
    return { seconds, theta: theta ? Number(theta) : undefined };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const files = instancesIn(['clique', 'stable'], filter);
const ratios: { file: string; call: number; command: number }[] = [];
const inaccurate: string[] = [];
printTable(['graph', 'n', 'edges', 'theta', 'error', 'library call s', 'command s', 'csdp-theta s', 'call ratio']);
for (const file of files) {
  // Some graphs come both as text and in binary.
  if (file.endsWith('.b') && files.includes(file.slice(0, -2))) continue;
  const graph = await loadInstance(file, { unweighted: true });
  if (graph.vertexCount > MAX_VERTICES) continue;
  const problem = file.startsWith('clique') ? 'clique' : 'stable-set';
  const conflicts = problem === 'clique' ? complement(graph) : graph;
  const { bound, seconds } = await solveBound(graph, { problem, relaxation: 'th', timeLimit: 60 });
  const { wallSeconds } = await runCutwork(['bound', problem, instancePath(file), '--relaxation', 'th'], 60);
  const peer = await runCsdpTheta(conflicts);
  const error = peer.theta && Math.abs(bound / peer.theta - 1);
  if (error && error > ACCURACY) inaccurate.push(file);
  const call = seconds / peer.seconds;
  ratios.push({ file, call, command: wallSeconds / peer.seconds });
  const peerTime = peer.theta ? peer.seconds : `> ${cap}`;
  printRow([
    file,
    graph.vertexCount,
    conflicts.edgeCount,
    bound.toFixed(4),
    error?.toExponential(0),
    seconds,
    wallSeconds,
    peerTime,
    call,
  ]);
}

const mean = geometricMean(ratios.map(({ call }) => call));
const worst = ratios.reduce((a, b) => (a.call > b.call ? a : b));
console.log(
  `\nAs a command, with Node's start-up: ${figure(geometricMean(ratios.map(({ command }) => command)))} of csdp-theta's time`,
);
printTarget(
  'must',
  `within ${ACCURACY} of csdp-theta's value`,
  inaccurate.length === 0,
  inaccurate.join(', ') || 'all',
);
printTarget('must', "half of csdp-theta's time in geometric mean", mean <= 0.5, figure(mean));
printTarget('aim', 'a fifth of it', mean <= 0.2, figure(mean));
printTarget('aim', 'never over 3 times', worst.call <= 3, `${figure(worst.call)} on ${worst.file}`);
