import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bitsetSearch } from '../../src/problems/stable-set/bitset/search.js';
import { wholeGraph } from '../../src/problems/stable-set/subproblem.js';
import type { TreeProblem } from '../../src/search/tree/index.js';
import { treeServer } from '../../src/search/tree/serve.js';
import { type Launch, launchWorker } from '../../src/search/tree/workers.js';
import { acquireWorker, releaseWorker } from '../../src/support/node-worker.js';
import { Run, type RunOptions } from '../../src/support/run.js';
import { randomGraph } from '../stable-set/graphs.js';
import { halving, runTree } from '../support/trees.js';

const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

function request(values: number[], options: RunOptions = {}) {
  const open = [{ bound: Infinity, subproblem: [0, values.length] }];
  return {
    instance: [...values],
    open,
    value: -1,
    evaluate: (at) => values[at],
    nodeLimit: options.nodeLimit,
    run: new Run(options),
  };
}

/** Workers in this process, behind cloned messages. Each dies instead of giving the answer that `lives` names. */
function mortalWorkers(problem, lives: number[], heard: number[] = [], dead = new Set()): Launch {
  return ({ onReport, onDeath }) => {
    let answersLeft = lives.pop() ?? Infinity;
    const report = (message) => {
      if (message.kind === 'expanded') answersLeft--;
      if (answersLeft < 0) dead.add(onDeath);
      setImmediate(answersLeft < 0 ? onDeath : onReport, structuredClone(message));
    };
    const serve = treeServer(
      { problemNamed: async () => problem, backend: undefined, takeBackendCalls: () => ({}) },
      report,
    );
    const send = (order) => {
      if (order.kind === 'incumbent') heard.push(order.value);
      else setImmediate(serve, structuredClone(order));
    };
    return { send, stop() {}, release() {} };
  };
}

const numbers = fc.array(fc.nat(1000), { minLength: 1, maxLength: 60 });
const many = Array.from({ length: 64 }, (_, i) => (i * 37) % 64);

describe('the tree search', () => {
  it('goes straight to the optimum when bounds are exact', async () => {
    const outcome = await runTree(halving(0), request(many));
    expect(outcome).toMatchObject({
      status: 'exhausted',
      bound: 63,
      solution: many.indexOf(63),
      nodes: 7,
      open: [],
    });
  });

  it('keeps a valid bound at any limit, and resumes from its open nodes as JSON', () =>
    fc.assert(
      fc.asyncProperty(numbers, fc.nat(30), fc.integer({ min: 1, max: 20 }), async (values, nodeLimit, capacity) => {
        const first = await runTree(halving(300), { ...request(values, { nodeLimit: nodeLimit + 1 }), capacity });
        expect(first.nodes).toBeLessThanOrEqual(nodeLimit + 1);
        expect(first.bound).toBeGreaterThanOrEqual(Math.max(...values));
        expect(first.status).toBe(first.open.length > 0 ? 'node-limit' : 'exhausted');
        const { open, value } = JSON.parse(JSON.stringify(first));
        const rest = await runTree(halving(300), { ...request(values), open, value });
        expect(rest).toMatchObject({ status: 'exhausted', bound: Math.max(...values) });
      }),
    ));

  it('keeps few nodes open past its capacity', async () => {
    const values = Array(1024).fill(0);
    const widening = halving(5);
    const open = async (capacity) =>
      (
        await runTree(widening, {
          ...request(
            values.map((_, i) => (i * 389) % 3),
            { nodeLimit: 600 },
          ),
          capacity,
        })
      ).open.length;
    expect(await open(20_000)).toBeGreaterThan(100);
    expect(await open(10)).toBeLessThan(25);
  });

  it('stops when called off, and at a signal', async () => {
    expect((await runTree(halving(5), { ...request(many), onProgress: ({ bound }) => bound <= 68 })).status).toBe(
      'called-off',
    );
    const controller = new AbortController();
    const problem = halving(5, ([from, to]) => to - from === 4 && controller.abort());
    expect(await runTree(problem, request(many, { signal: controller.signal }))).toMatchObject({
      status: 'interrupted',
      bound: 68,
    });
  });

  it('calls off an expansion whose bound is good enough', async () => {
    const endless: TreeProblem<number[], number[], number> = {
      prepare: () => async (node, context) => {
        context.tighten(105);
        while (!(await context.run.checkpoint()));
        return { children: [node] };
      },
    };
    expect(await runTree(endless, { ...request(many), onProgress: ({ bound }) => bound <= 105 })).toMatchObject({
      status: 'called-off',
      bound: 105,
    });
  });

  it('throws the errors of an expansion and of the listener', async () => {
    const fail = () => {
      throw new RangeError('broken');
    };
    await expect(runTree(halving(0, fail), request(many))).rejects.toThrow(RangeError);
    await expect(runTree(halving(0), { ...request(many), onProgress: fail })).rejects.toThrow(RangeError);
  });
});

describe('workers', () => {
  it('lose no subproblem when some or all of them die', () =>
    fc.assert(
      fc.asyncProperty(fc.array(fc.nat(3), { maxLength: 3 }), async (lives) => {
        const leaves = new Set<number>();
        const heard: number[] = [];
        const problem = halving(1000, ([from, to]) =>
          to - from === 1 ? leaves.add(from) : pause(to - from > 63 ? 25 : 1),
        );
        const dead = new Set();
        const launch = mortalWorkers(problem, [...lives], heard, dead);
        const outcome = await runTree(problem, { ...request(many, { threads: 4 }), launch });
        expect(outcome).toMatchObject({ status: 'exhausted', bound: 63, nodes: 127, lostWorkers: dead.size });
        if (lives.includes(0)) expect(dead.size).toBeGreaterThan(0);
        expect(leaves.size).toBe(64);
        if (lives.length < 3) expect(heard).toContain(63);
      }),
      { numRuns: 12 },
    ));

  it('go through many quick nodes in one job', async () => {
    const problem = halving(1000);
    let jobs = 0;
    const launch: Launch = (events) => {
      const worker = mortalWorkers(problem, [])(events);
      const send = (order) => {
        jobs += Number(order.kind === 'job');
        worker.send(order);
      };
      return { ...worker, send };
    };
    const alongside = new Promise(() => {});
    const outcome = await runTree(problem, { ...request(many, { threads: 2 }), launch, alongside });
    expect(outcome).toMatchObject({ status: 'exhausted', bound: 63, nodes: 127 });
    expect(jobs).toBeLessThan(64);
  });

  it('search alone alongside other work, past the work limit and with the solutions found outside', async () => {
    let expandedAtHome = 0;
    const problem = halving(1000, () => expandedAtHome++);
    const launch = mortalWorkers(halving(1000), []);
    const outside = { alongside: new Promise(() => {}), toBeat: () => 99 };
    const outcome = await runTree(problem, { ...request(many, { threads: 2 }), launch, ...outside, workLimit: 1 });
    expect(outcome).toMatchObject({ status: 'exhausted', bound: 99, nodes: 127 });
    expect(expandedAtHome).toBe(0);
  });

  it('leave the search to the calling thread after its other work, if they have died', async () => {
    const problem = halving(1000);
    const outcome = await runTree(problem, {
      ...request(many, { threads: 2 }),
      launch: mortalWorkers(problem, [0]),
      alongside: pause(150),
    });
    expect(outcome).toMatchObject({ status: 'exhausted', bound: 63, nodes: 127, lostWorkers: 1 });
  });

  it('hear the clauses of all other threads, and not their own', async () => {
    const heardBy: Set<number>[] = [];
    const problem: TreeProblem<number[], number[], number> = {
      name: 'served-in-this-process',
      prepare(values) {
        const self = heardBy.push(new Set()) - 1;
        const expand = halving(1000, () => pause(2)).prepare(values);
        return (node, context) => {
          context.shareClauses(Int32Array.of(self));
          for (const [sender] of context.takeClauses()) heardBy[self].add(sender);
          return expand(node, context);
        };
      },
    };
    await runTree(problem, { ...request(many, { threads: 3 }), launch: mortalWorkers(problem, []) });
    expect(heardBy).toEqual([new Set([1, 2]), new Set([0, 2]), new Set([0, 1])]);
  });

  const graph = randomGraph(230, 0.25, 1);
  const real = (threads: number) => ({
    instance: { ...graph, weights: new Float64Array(230).fill(1), complemented: false },
    open: [{ bound: Infinity, subproblem: wholeGraph(230) }],
    value: 0,
    evaluate: (set) => set.length,
    run: new Run({ threads }),
  });

  it('are replaced by the calling thread when real ones are killed in mid-job', async () => {
    const launch: Launch = (events) => {
      const worker = launchWorker(events);
      const send = (order) => {
        worker.send(order);
        if (order.kind === 'job') worker.stop();
      };
      return { ...worker, send };
    };
    const { bound } = await runTree(bitsetSearch, real(1));
    const outcome = await runTree(bitsetSearch, { ...real(2), launch });
    expect(outcome).toMatchObject({ status: 'exhausted', bound });
    expect(outcome.lostWorkers).toBeGreaterThan(0);
  });

  it('are done without when they do not know the problem', async () => {
    // The search waits for the worker, which may take longer to start than the whole tree does.
    let death: Promise<void> | undefined;
    const launch: Launch = (events) => {
      let died = () => {};
      death = new Promise((resolve) => {
        died = resolve;
      });
      const onDeath = () => {
        events.onDeath();
        died();
      };
      return launchWorker({ ...events, onDeath });
    };
    const outcome = await runTree(
      halving(1000, () => death ?? pause(1)),
      { ...request(many, { threads: 2 }), launch },
    );
    expect(outcome).toMatchObject({ status: 'exhausted', bound: 63, lostWorkers: 1 });
  });

  it('leave the pool, and the process alive, when they fail after their release', async () => {
    const failing = acquireWorker('#tree-worker');
    const exited = new Promise((resolve) => failing.once('exit', resolve));
    failing.postMessage({ kind: 'start', problem: 'unknown' });
    releaseWorker('#tree-worker', failing);
    await exited;
    const next = acquireWorker('#tree-worker');
    expect(next).not.toBe(failing);
    await next.terminate();
  });
});
