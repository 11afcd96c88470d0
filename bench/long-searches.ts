// Checkpoints and the queue. Needs two idle cores, and for the last two parts redis-server, which it starts on loopback.
// npx tsx bench/long-searches.ts [--part saving,kills,worker,simulation] [--filter REGEX]
import { existsSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { complement } from '../src/graph/compact-graph.js';
import { ENUMERATION_ORDER } from '../src/problems/max-cut/enumeration.js';
import { solveMaxCut } from '../src/problems/max-cut/index.js';
import { rootOf, sdpSearch } from '../src/problems/max-cut/sdp/search.js';
import { bitsetSearch } from '../src/problems/stable-set/bitset/search.js';
import { solveClique } from '../src/problems/stable-set/index.js';
import { wholeGraph } from '../src/problems/stable-set/subproblem.js';
import { Checkpoints } from '../src/solve/checkpoints.js';
import { freePort, start, startRedis, startWorker } from '../test/external/redis.js';
import { randomGraph } from '../test/stable-set/graphs.js';
import { loadInstance } from '../test/support/graph-files.js';
import { measureCosts, recordTree } from './queue/recording.js';
import { copiesOf, simulate, workOf } from './queue/simulation.js';
import { withDimacsFile } from './support/dimacs.js';
import {
  benchOptions,
  CUTWORK,
  type CutworkRun,
  figure,
  instancePath,
  knownValue,
  printRow,
  printTable,
  printTarget,
  requireInstances,
  runCutwork,
  twoCoreCeiling,
} from './support/index.js';

const { filter, part } = benchOptions({ part: 'saving,kills,worker,simulation' });
requireInstances();

const CAP = 600;
const folder = mkdtempSync(join(tmpdir(), 'cutwork-bench-'));
const file = join(folder, 'search.json');

/** Each takes from half a minute to two on one thread. A graph is a public instance, or the order and density of a random one. */
const CASES = (
  [
    ['clique', 'clique/C250.9.clq'],
    ['max-cut', [126, 0.5]],
    ['connected-cut -k 10', 'steinlib/i160-301.stp'],
  ] as const
).filter(([command]) => filter.test(command));

const straightRuns = new Map<string, CutworkRun>();

async function eachCase(
  measure: (args: string[], straight: CutworkRun) => Promise<(string | number)[]>,
): Promise<void> {
  for (const [command, graph] of CASES) {
    const onFile = async (path: string): Promise<void> => {
      const args = [...command.split(' '), path];
      const straight = straightRuns.get(command) ?? (await runCutwork(args, CAP));
      straightRuns.set(command, straight);
      printRow([
        command,
        typeof graph === 'string' ? graph : `G(${graph.join(', ')})`,
        ...(await measure(args, straight)),
      ]);
    };
    await (typeof graph === 'string' ? onFile(instancePath(graph)) : withDimacsFile(randomGraph(...graph, 1), onFile));
  }
}

function agreeing(run: CutworkRun, straight: CutworkRun): CutworkRun {
  if (run.status === 'optimal' && run.objective === straight.objective) return run;
  throw new Error(`${run.status} ${run.objective}, where a straight run ends ${straight.status} ${straight.objective}`);
}

/**
 * The share is timed inside the run, since two runs differ by more than it. The write blocks here, so that the time
 * holds the wait for the disk and none of the search; the command line searches on meanwhile.
 */
async function saving(): Promise<void> {
  printTable(['search', 'interval s', 'saves', 'MB', 'share of the time %']);
  const prototype = Checkpoints.prototype as unknown as { seal(snapshot: unknown): unknown };
  const { seal } = prototype;
  let startedAt = 0;
  prototype.seal = function (snapshot) {
    startedAt = performance.now();
    return seal.call(this, snapshot);
  };
  const shares: number[] = [];
  for (const [name, solver, graph] of [
    ['clique, C250.9', solveClique, await loadInstance('clique/C250.9.clq')],
    ['Max-Cut, G(150, 0.5)', solveMaxCut, randomGraph(150, 0.5, 1)],
  ] as const) {
    const total = { saves: 0, ms: 0 };
    const onCheckpoint = (checkpoint: unknown): void => {
      writeFileSync(file, JSON.stringify(checkpoint), { flush: true });
      total.saves++;
      total.ms += performance.now() - startedAt;
    };
    const { seconds } = await solver(graph, { onCheckpoint, timeLimit: 65 });
    shares.push(total.ms / 10 / seconds);
    printRow([name, 30, total.saves, statSync(file).size / 1e6, total.ms / 10 / seconds]);
  }
  printTarget(
    'must',
    'saving takes under 3% of the time',
    Math.max(...shares) < 3,
    `${figure(Math.max(...shares))}% at most`,
  );
}

async function kills(): Promise<void> {
  printTable(['search', 'graph', 'kills', 'nodes over a straight run', 'time over a straight run']);
  const ratios: number[] = [];
  await eachCase(async (args, straight) => {
    rmSync(file, { force: true });
    const flags = ['--checkpoint', file, '--checkpoint-interval', '0.5'];
    const startedAt = performance.now();
    for (let kill = 0; kill < 10; kill++) {
      const run = start(process.execPath, [CUTWORK, ...args, ...flags]);
      await pause((1000 * straight.seconds) / 12);
      await run.stop();
    }
    if (!existsSync(file) || JSON.parse(readFileSync(file, 'utf8')).nodes === 0) throw new Error('nothing was saved');
    const { nodes } = agreeing(await runCutwork([...args, ...flags], CAP), straight);
    ratios.push(nodes / straight.nodes);
    return [10, nodes / straight.nodes, (performance.now() - startedAt) / 1000 / straight.wallSeconds];
  });
  printTarget(
    'must',
    'ten kills cost at most 1.3 times the nodes',
    Math.max(...ratios) <= 1.3,
    `${figure(Math.max(...ratios))} at most`,
  );
}

async function withWorker(action: (url: string) => Promise<void>): Promise<void> {
  const redis = await startRedis(await freePort(), crypto.randomUUID());
  const serving = await startWorker(redis.url, CUTWORK);
  await action(redis.url).finally(() => Promise.all([serving.stop(), redis.stop()]));
}

async function worker(): Promise<void> {
  printTable(['search', 'graph', 'one thread s', 'with a worker s', 'speed-up', 'two processes']);
  const speedUps: number[] = [];
  await withWorker((url) =>
    eachCase(async (args, straight) => {
      const { seconds } = agreeing(await runCutwork([...args, '--queue', url], CAP), straight);
      speedUps.push(straight.seconds / seconds);
      return [straight.seconds, seconds, straight.seconds / seconds, await twoCoreCeiling(args, CAP, straight.seconds)];
    }),
  );
  printTarget(
    'must',
    'one worker makes a solve 1.6 times faster',
    Math.min(...speedUps) >= 1.6,
    `${figure(Math.min(...speedUps))} at least`,
  );
}

async function simulation(): Promise<void> {
  const conflicts = complement(await loadInstance('clique/C250.9.clq'));
  const cutGraph = await loadInstance('maxcut/g05_100.1');
  const trees = [
    [
      'bitsets, C250.9',
      bitsetSearch,
      { ...conflicts, weights: new Float64Array(conflicts.vertexCount).fill(1), complemented: false },
      { bound: conflicts.vertexCount, subproblem: wholeGraph(conflicts.vertexCount) },
      knownValue('clique/C250.9.clq', 'omega')?.value,
    ],
    [
      'SDPs, g05_100.1',
      sdpSearch,
      { graph: cutGraph, method: 'auto', heuristics: true, enumerationOrder: ENUMERATION_ORDER },
      rootOf(cutGraph),
      (await solveMaxCut(cutGraph, { nodeLimit: 3 })).objective,
    ],
  ] as const;
  for (const [name, problem, instance, root, value] of trees.filter(([name]) => filter.test(name))) {
    const { tree, sample } = await recordTree(problem, instance, root, Number(value));
    await withWorker(async (url) => {
      const costs = await measureCosts(url, String(problem.name), instance, sample);
      console.log(
        `\n${name}; in ms: ${Object.entries(costs)
          .map(([cost, ms]) => `${cost} ${ms.toPrecision(2)}`)
          .join(', ')}`,
      );
      printTable([
        'simulated work s',
        'workers',
        'efficiency',
        "messages on the solve's thread",
        'Redis busy',
        'too few nodes',
      ]);
      for (const copies of [tree, copiesOf(tree, 10)]) {
        for (const workers of [1, 16, 128, 1024]) {
          const { efficiency, messaging, redis, starved } = simulate(copies, workers, costs);
          printRow([workOf(copies.subproblem) / 1000, workers, efficiency, messaging, redis, starved]);
        }
      }
    });
  }
}

try {
  for (const [name, run] of Object.entries({ saving, kills, worker, simulation }))
    if (part.split(',').includes(name)) await run();
} finally {
  rmSync(folder, { recursive: true });
}
