// What one plug-in call costs on SCIP, beside the same call through PySCIPOpt. Needs a python3 that has pyscipopt.
// `tour` is the tour example's separation. `reading` only reads every variable, which leaves the cost of the binding.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import { Model, type Result, solve, sum } from 'cutwork';
import { scip } from 'cutwork/scip';
import { releaseWorker } from '../dist/src/support/node-worker.js';
import { shortestTour } from '../examples/tour.js';
import { tsplibDistances } from '../test/support/tsplib.js';
import {
  benchOptions,
  geometricMean,
  median,
  printRow,
  printTable,
  printTarget,
  requireInstances,
  runCommand,
} from './support/index.js';

interface Sample {
  readonly objective: number;
  readonly calls: number;
  readonly seconds: number;
}

const { filter, repeats } = benchOptions({ repeats: 5 });
requireInstances();

const backend = scip();
const totals = new Float64Array(new SharedArrayBuffer(16));
// The adapter takes its spare thread for the next solve.
releaseWorker(
  '#scip-worker',
  new Worker(new URL('./support/timed-scip-thread.js', import.meta.url), { workerData: totals, execArgv: [] }),
);

function readingOnly(distance: number[][]): Promise<Result> {
  const model = new Model();
  const edges = distance.flatMap((row, u) =>
    row.slice(0, u).map((length, v) => ({ u, v, length, used: model.binary() })),
  );
  model.minimize(sum(edges.map(({ used, length }) => used.times(length))));
  for (const city of distance.keys())
    model.add(sum(edges.filter(({ u, v }) => u === city || v === city).map(({ used }) => used)).equals(2));
  model.use({
    kind: 'lazy',
    name: 'reading',
    fractional: true,
    separate({ value }) {
      for (const { used } of edges) value(used);
      return [];
    },
  });
  return solve(model, { backend });
}

async function ours(distance: number[][], mode: string): Promise<Sample[]> {
  const samples: Sample[] = [];
  while (samples.length < repeats) {
    totals.fill(0);
    const { objective } = await (mode === 'tour' ? shortestTour(distance, { backend }) : readingOnly(distance));
    samples.push({ objective, calls: totals[0], seconds: totals[1] });
  }
  return samples;
}

async function theirs(distance: number[][], mode: string): Promise<Sample[]> {
  const folder = mkdtempSync(join(tmpdir(), 'cutwork-bench-'));
  const file = join(folder, 'distances.json');
  writeFileSync(file, JSON.stringify(distance));
  const script = fileURLToPath(new URL('./peers/pyscipopt_tour.py', import.meta.url));
  const { exitCode, stdout, stderr } = await runCommand('python3', [script, file, mode, String(repeats)], 600);
  rmSync(folder, { recursive: true });
  if (exitCode !== 0) throw new Error(`the PySCIPOpt run failed:\n${stderr}`);
  return JSON.parse(stdout);
}

const microsecondsPerCall = (samples: Sample[]) => median(samples.map(({ seconds, calls }) => (1e6 * seconds) / calls));

for (const mode of ['tour', 'reading']) {
  const ratios: number[] = [];
  printTable([`${mode} plug-in`, 'calls', 'µs per call', 'PySCIPOpt calls', 'PySCIPOpt µs per call', 'ratio']);
  for (const name of ['berlin52', 'eil76', 'kroA100'].filter((each) => filter.test(each))) {
    const distance = tsplibDistances(name);
    const [own, peer] = [await ours(distance, mode), await theirs(distance, mode)];
    if (Math.abs(own[0].objective - peer[0].objective) > 1e-3) throw new Error(`the optima of ${name} differ`);
    const [cost, peerCost] = [own, peer].map(microsecondsPerCall);
    ratios.push(cost / peerCost);
    printRow([name, own[0].calls, cost, peer[0].calls, peerCost, cost / peerCost]);
  }
  const ratio = geometricMean(ratios);
  printTarget(
    'aim',
    `a call of the ${mode} plug-in costs no more than through PySCIPOpt`,
    ratio <= 1,
    ratio.toFixed(2),
  );
}
