// The strength of `bound` with the default relaxation. Every certificate goes through `verify`.
// npx tsx bench/bounds.ts [--filter REGEX] [--cap SECONDS] [--jobs N]
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import {
  benchOptions,
  CUTWORK,
  figure,
  instancePath,
  instancesIn,
  knownValue,
  mapJobs,
  printRow,
  printTable,
  printTarget,
  runCommand,
  runCutwork,
} from './support/index.js';

interface Task {
  readonly problem: 'stable-set' | 'color' | 'max-cut';
  readonly file: string;
  /** The bound must be below it, or above it for colouring. */
  readonly goal: number;
  readonly seconds: number;
  readonly isMust: boolean;
}

const { filter, cap, jobs } = benchOptions({ cap: 180 });

/** The torus of odd side d has stability number d (d - 1) / 2. */
function torus(side: number, seconds: number): Task {
  const file = `stable/torus${side}_stable_set_edge_list.txt`;
  return { problem: 'stable-set', file, goal: (side * (side - 1)) / 2 + 1, seconds, isMust: true };
}

function mycielski(step: number): Task {
  return { problem: 'color', file: `color/myciel${step}.col`, goal: 3, seconds: cap, isMust: true };
}

function beasley(file: string): Task {
  const goal = Number(knownValue(file, 'maxcut')?.value) + 1;
  return { problem: 'max-cut', file, goal, seconds: cap, isMust: file.includes('-3.') };
}

async function measure(task: Task): Promise<Task & { bound: number; wallSeconds: number; holds: boolean }> {
  const { problem, file, goal } = task;
  const folder = mkdtempSync(join(tmpdir(), 'cutwork-bounds-'));
  try {
    const certificate = join(folder, 'certificate.json');
    const seconds = Math.min(task.seconds, cap);
    const run = await runCutwork(['bound', problem, instancePath(file), '--certificate', certificate], seconds);
    const check = await runCommand(
      process.execPath,
      [CUTWORK, 'verify', instancePath(file), certificate, '--json'],
      120,
    );
    const { bound, reason } = JSON.parse(check.stdout);
    if (bound !== run.bound) throw new Error(`${file}: the certificate does not prove ${run.bound}: ${reason}`);
    const { objective, status, wallSeconds } = run;
    printRow([basename(file), problem, objective, bound.toFixed(3), status, wallSeconds, check.seconds]);
    const holds = (problem === 'color' ? bound > goal : bound < goal) && wallSeconds <= task.seconds + 1;
    return { ...task, bound, wallSeconds, holds };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const tasks = [
  ...[torus(11, 15), torus(13, 60), torus(15, 180), mycielski(4), mycielski(5)],
  ...instancesIn(['maxcut'], /bqp250/).map(beasley),
].filter(({ file }) => filter.test(file));
printTable(['graph', 'problem', 'solution', 'bound', 'status', 'seconds', 'verify s']);
const results = await mapJobs(tasks, jobs, measure);

for (const { problem, file, goal, seconds, bound, wallSeconds, holds } of results.filter(({ isMust }) => isMust)) {
  const claim = `${basename(file)} ${problem === 'color' ? 'above' : 'below'} ${goal} within ${seconds} s`;
  printTarget('must', claim, holds, `${bound.toFixed(3)} in ${figure(wallSeconds)} s`);
}
const cuts = results.filter(({ problem }) => problem === 'max-cut');
const proven = cuts.filter(({ holds }) => holds).length;
if (cuts.length === 10)
  printTarget('aim', 'nine bqp250 optima proven by the root bound', proven >= 9, `${proven} of 10`);
