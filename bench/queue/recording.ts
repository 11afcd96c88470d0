// What the simulation rests on: the trees of real searches, and the costs of real messages.
import { execFileSync } from 'node:child_process';
import { RedisLink } from '../../src/queue/link.js';
import { jobSchema, readMessage, writeMessage } from '../../src/queue/messages.js';
import type { OpenNode, TreeProblem } from '../../src/search/tree/index.js';
import { COUNTING } from '../../src/support/precision.js';
import { runTree } from '../../test/support/trees.js';
import type { Costs, Recorded } from './simulation.js';

const SAMPLE_NODES = 50;
const TRIAL_JOBS = 1000;

/** Searches a tree from its optimum, as a long search mostly does. Also gives some of its nodes. */
export async function recordTree(
  problem: TreeProblem<object, object, unknown>,
  instance: object,
  root: OpenNode<object>,
  value: number,
) {
  const tree: OpenNode<Recorded> = { bound: root.bound, subproblem: { ms: 0, children: [] } };
  const recordOf = new WeakMap<object, Recorded>([[root.subproblem, tree.subproblem]]);
  const sample: OpenNode<object>[] = [];
  const prepare: typeof problem.prepare = async (given, thread) => {
    const expand = await problem.prepare(given, thread);
    return (
      expand &&
      (async (node, context) => {
        const startedAt = performance.now();
        const expansion = await expand(node, context);
        const record = recordOf.get(node.subproblem) as Recorded;
        record.ms = performance.now() - startedAt;
        for (const child of expansion.children.filter(({ bound }) => bound >= context.cutoff)) {
          const own = { ms: 0, children: [] };
          recordOf.set(child.subproblem, own);
          record.children.push({ bound: Math.min(node.bound, child.bound), subproblem: own });
        }
        if (sample.length < SAMPLE_NODES && node !== root) sample.push(node);
        return expansion;
      })
    );
  };
  await runTree({ prepare }, { instance, open: [root], value, evaluate: () => value });
  return { tree, sample };
}

/** Posts empty jobs, one at a time, to the worker that serves `url`, and times the writing and reading of `sample`. */
export async function measureCosts(
  url: string,
  problem: string,
  instance: object,
  sample: OpenNode<object>[],
): Promise<Costs> {
  const job = { problem, tree: 0, round: 0, toBeat: 0, precision: COUNTING, seed: 0, nodes: [] };
  const redisMs = (): number => {
    const info = execFileSync(
      'redis-cli',
      ['-u', url.replace('//:', '//default:'), '--no-auth-warning', 'info', 'cpu'],
      { encoding: 'utf8' },
    );
    return [...info.matchAll(/^used_cpu_(?:sys|user):([\d.]+)/gm)].reduce(
      (total, [, seconds]) => total + 1000 * Number(seconds),
      0,
    );
  };
  const link = await RedisLink.open(url);
  const roundTrips = async (): Promise<void> => {
    for (let done = 0; done < TRIAL_JOBS; done++) {
      await new Promise<void>((resolve) => {
        const posted = link.post(job, instance, ({ kind }) => kind === 'returned' && resolve(posted.withdraw()));
      });
    }
  };
  await roundTrips();
  const [redisBefore, cpuBefore, startedAt] = [redisMs(), process.cpuUsage(), performance.now()];
  await roundTrips();
  const [latency, { user, system }] = [(performance.now() - startedAt) / TRIAL_JOBS, process.cpuUsage(cpuBefore)];
  const redisPerJob = (redisMs() - redisBefore) / TRIAL_JOBS;
  await link.close();

  const codingFrom = performance.now();
  for (const node of sample) readMessage(jobSchema, writeMessage({ ...job, nodes: [node] }));
  const perNode = (performance.now() - codingFrom) / 2 / sample.length;
  return { latency, solvePerJob: (user + system) / 1000 / TRIAL_JOBS, redisPerJob, perNode };
}
