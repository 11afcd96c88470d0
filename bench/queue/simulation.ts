// A simulation of the queue on a recorded tree. The solve's side is the real Leases and Frontier on a virtual clock;
// workers, Redis and the network are modelled, with measured costs. All times are in milliseconds.
import { JOB_MS } from '../../src/queue/subtree.js';
import { Frontier } from '../../src/search/tree/frontier.js';
import { Leases } from '../../src/search/tree/leases.js';
import type { OpenNode } from '../../src/search/tree/problem.js';
import type { QueueLink, Reply } from '../../src/search/tree/remote.js';
import { Heap } from '../../src/support/heap.js';
import { COUNTING } from '../../src/support/precision.js';

/** One expansion of a real search. */
export interface Recorded {
  ms: number;
  children: OpenNode<Recorded>[];
}

export interface Costs {
  /** From posting a job to its worker's start, and from its end to the reply's arrival. */
  readonly latency: number;
  /** Processor time for a job, on the solve's thread and in Redis. */
  readonly solvePerJob: number;
  readonly redisPerJob: number;
  /** To write or to read one node of a message. */
  readonly perNode: number;
}

/** The solve's thread looks at its messages this often while an expansion lasts. */
const YIELD_MS = 40;
const CAPACITY = 20_000;

export function workOf({ ms, children }: Recorded, known = new Map<Recorded, number>()): number {
  return children.reduce((total, { subproblem }) => {
    if (!known.has(subproblem)) known.set(subproblem, workOf(subproblem, known));
    return total + (known.get(subproblem) as number);
  }, ms);
}

/** 2^depth copies of a tree, as the leaves of a binary one. */
export function copiesOf(root: OpenNode<Recorded>, depth: number): OpenNode<Recorded> {
  if (depth === 0) return root;
  const half = copiesOf(root, depth - 1);
  return { bound: root.bound, subproblem: { ms: root.subproblem.ms, children: [half, half] } };
}

interface Job {
  readonly nodes: readonly OpenNode<Recorded>[];
  readonly onReply: (reply: Reply) => void;
  isRecalled?: boolean;
  isWithdrawn?: boolean;
}

/** The efficiency, and the shares of the time in which the solve's thread handled messages, Redis worked, and nodes were too few. */
export function simulate(root: OpenNode<Recorded>, workers: number, costs: Costs) {
  const events = new Heap<{ at: number; order: number; happen(): void }>(
    (a, b) => (a.at - b.at || a.order - b.order) < 0,
  );
  const state = { now: 0, order: 0, idle: workers, redisFreeAt: 0, owed: 0, messaging: 0, redis: 0, starved: 0 };
  const at = (time: number, happen: () => void): void => events.push({ at: time, order: state.order++, happen });
  const waiting: Job[] = [];
  const inbox: (() => void)[] = [];
  const reply = (job: Job, message: Reply): void =>
    at(state.now + costs.latency / 2, () => inbox.push(() => job.isWithdrawn || job.onReply(message)));

  const startJobs = (): void => {
    for (let job = waiting[0]; job && state.idle > 0; job = waiting[0]) {
      waiting.shift();
      if (job.isWithdrawn) continue;
      state.idle--;
      reply(job, { kind: 'under-way' });
      const own = new Frontier<Recorded>(0);
      for (const node of job.nodes) own.push(node);
      const { now } = state;
      at(now + costs.perNode * own.size, () => work(job, own, now));
    }
  };
  const work = (job: Job, own: Frontier<Recorded>, startedAt: number): void => {
    const mustEnd = state.now - startedAt > JOB_MS || job.isRecalled || job.isWithdrawn;
    const node = mustEnd ? undefined : own.pop(-Infinity);
    if (node) {
      for (const child of node.subproblem.children) own.push({ ...child });
      at(state.now + node.subproblem.ms, () => work(job, own, startedAt));
      return;
    }
    at(state.now + costs.perNode * own.size, () => {
      reply(job, { kind: 'returned', open: own.list(), toBeat: 0, nodes: 0, work: 0, backendCalls: {} });
      state.idle++;
      at(state.now + costs.latency / 2, startJobs);
    });
  };
  const link: QueueLink = {
    post({ nodes }, _, onReply) {
      const job: Job = { nodes: nodes as OpenNode<Recorded>[], onReply };
      state.owed += costs.solvePerJob + costs.perNode * nodes.length;
      state.redis += costs.redisPerJob;
      state.redisFreeAt = Math.max(state.redisFreeAt, state.now + state.owed) + costs.redisPerJob;
      at(state.redisFreeAt, () => waiting.push(job) && startJobs());
      const mark = (flag: 'isRecalled' | 'isWithdrawn') => (): void => void Object.assign(job, { [flag]: true });
      return { recall: mark('isRecalled'), withdraw: mark('isWithdrawn') };
    },
    raise() {},
    close: async () => {},
  };

  const frontier = new Frontier<Recorded>(CAPACITY);
  const leases = new Leases<Recorded>(link, {}, () => state.now);
  const absorb = (_: number, { open }: { open: readonly OpenNode<unknown>[] }): boolean => {
    state.owed += costs.perNode * open.length;
    for (const node of open) frontier.push(node as OpenNode<Recorded>);
    return true;
  };
  let current: { node: OpenNode<Recorded>; left: number } | undefined;
  let isOver = false;
  const home = (): void => {
    if (current && current.left <= 0) {
      for (const child of current.node.subproblem.children) frontier.push({ ...child });
      current = undefined;
    }
    for (const deliver of inbox.splice(0)) deliver();
    leases.collect({ frontier, absorb, offer() {}, onAnswer() {} }, !current);
    const next = current ? undefined : frontier.pop(-Infinity);
    current ??= next && { node: next, left: next.subproblem.ms };
    leases.post(frontier, -Infinity, 0, { problem: '', precision: COUNTING, seed: 0 });
    isOver = !current && leases.bound === -Infinity;
    const slice = current ? Math.min(current.left, YIELD_MS) : 1;
    if (current) current.left -= slice;
    const step = state.owed + slice;
    state.messaging += state.owed;
    if (frontier.size === 0) state.starved += slice;
    state.owed = 0;
    at(state.now + step, home);
  };
  frontier.push(root);
  at(0, home);
  for (let event = events.pop(); event && !isOver; event = events.pop()) {
    state.now = event.at;
    event.happen();
  }
  const { now, messaging, redis, starved } = state;
  return {
    efficiency: workOf(root.subproblem) / (workers + 1) / now,
    messaging: messaging / now,
    redis: redis / now,
    starved: starved / now,
  };
}
