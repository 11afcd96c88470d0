import { cutoffAbove, roundBound } from '../../support/precision.js';
import { nextTask, Run } from '../../support/run.js';
import { Backlog, WORKER_JOB_MS } from './backlog.js';
import { Expander } from './expander.js';
import { Frontier } from './frontier.js';
import { atMost, type Expand, type Expansion, greatestBound, type OpenNode, type TreeProblem } from './problem.js';
import type { Job, Report } from './protocol.js';
import type { TreeOutcome, TreeRequest } from './request.js';
import { launchWorker, type TreeWorker } from './workers.js';

/** A search that is over sooner than a worker can start is better off without. */
const WORKER_DELAY_MS = 20;
const POLL_INTERVAL_MS = 25;

/**
 * Best-first branch-and-bound that maximises, on `run.threads` threads, of which the calling thread is one. It keeps
 * every node until its expansion has come back, so no stop and no death of a worker loses one.
 * An error in a worker thus ends that worker, and is thrown only if it recurs on the calling thread.
 */
export function searchTree<Instance extends object, Subproblem, Solution>(
  problem: TreeProblem<Instance, Subproblem, Solution>,
  request: TreeRequest<Instance, Subproblem, Solution>,
): Promise<TreeOutcome<Subproblem>> {
  return new TreeSearch(problem, request).complete();
}

/** What an instance's searches have in common. */
interface Known {
  /** The number by which workers know it. */
  readonly id: number;
  /** What the calling thread has prepared for it. */
  expand?: unknown;
  hasHadWorkers?: boolean;
}

const knownInstances = new WeakMap<object, Known>();
let instanceCount = 0;

/** A thread, as the search sees it. */
interface Lane<Subproblem> {
  /** The first is under way; the others wait behind it. */
  readonly jobs: Job<Subproblem>[];
}

interface WorkerLane<Instance, Subproblem> extends Lane<Subproblem> {
  ready: boolean;
  readonly backlog: Backlog;
  worker: TreeWorker<Instance, Subproblem>;
}

class TreeSearch<Instance extends object, Subproblem, Solution> {
  /** As the threads have last heard it. */
  private toBeat = -Infinity;
  private nodes = 0;
  private work = 0;
  private isCalledOff = false;
  private readonly known: Known;
  private isHomeBusy = false;
  private readonly frontier: Frontier<Subproblem>;
  private readonly home: Lane<Subproblem> = { jobs: [] };
  private readonly expander: Expander<Subproblem, Solution>;
  /** Calls off the home lane's expansion when the search ends before it does. */
  private readonly recall = new AbortController();
  private homeTask: Promise<void> = Promise.resolve();
  private failure: { error: unknown } | undefined;
  private readonly workers = new Set<WorkerLane<Instance, Subproblem>>();
  private launched = 0;
  private readonly startedAt = performance.now();
  private wake = (): void => {};

  constructor(
    private readonly problem: TreeProblem<Instance, Subproblem, Solution>,
    private readonly request: TreeRequest<Instance, Subproblem, Solution>,
  ) {
    const { instance, run, precision, backend, alongside, capacity = 20_000 } = request;
    this.known = knownInstances.get(instance) ?? { id: instanceCount++ };
    knownInstances.set(instance, this.known);
    this.frontier = new Frontier(capacity);
    const own = request.remote?.leases.resume(request.open, request.toBeat(), () => this.wake()) ?? request.open;
    for (const node of own) this.frontier.push(node);
    request.onStart?.(() => this.openNodes);
    const homeRun = new Run(run.nested({ signal: this.recall.signal }));
    const expand: Expand<Subproblem, Solution> = async (node, context) => {
      this.known.expand ??= await problem.prepare(instance, context);
      return (this.known.expand as typeof expand | undefined)?.(node, context) ?? { children: [node], nodes: 0 };
    };
    this.expander = new Expander(expand, { run: homeRun, precision, backend }, (report) =>
      this.receive(this.home, report),
    );
    const takeHome = (): void => {
      this.isHomeBusy = false;
      this.wake();
    };
    this.isHomeBusy = alongside !== undefined;
    alongside?.then(takeHome, takeHome);
  }

  async complete(): Promise<TreeOutcome<Subproblem>> {
    const poll = setInterval(() => this.wake(), POLL_INTERVAL_MS);
    let status: TreeOutcome<Subproblem>['status'];
    let lostWorkers: number;
    try {
      status = await this.explore();
    } finally {
      clearInterval(poll);
      lostWorkers = this.launched - this.workers.size;
      const isStopped = this.request.run.stopReason() !== undefined;
      for (const lane of this.workers) this.dismiss(lane, lane.jobs.length === 0 && (lane.ready || !isStopped));
      if (this.home.jobs.length > 0) this.recall.abort();
      await this.homeTask;
    }
    if (this.failure) throw this.failure.error;
    const { bound, nodes, work } = this;
    const open = this.openNodes;
    if (open.length === 0) this.request.remote?.leases.withdrawAll();
    return { status: open.length === 0 ? 'exhausted' : status, bound, open, nodes, work, lostWorkers };
  }

  private async explore(): Promise<TreeOutcome<Subproblem>['status']> {
    for (;;) {
      const stop = await this.request.run.checkpoint();
      this.collectLeases();
      this.announce();
      const isPausing = this.work >= this.workLimit || (this.nodes > 0 && this.request.shouldPause?.());
      if (this.failure) throw this.failure.error;
      if (stop) return stop;
      if (this.isCalledOff) return 'called-off';
      if (this.openBound === -Infinity || this.openBound < this.cutoff) return 'exhausted';
      if (this.jobs.length === 0 && this.nodesLeft <= 0) return 'node-limit';
      if (this.jobs.length === 0 && isPausing) return 'work-limit';
      const woken = new Promise<void>((resolve) => {
        this.wake = resolve;
      });
      if (!isPausing) this.dispatch();
      await woken;
    }
  }

  private get workLimit(): number {
    return this.isHomeBusy ? Infinity : (this.request.workLimit ?? Infinity);
  }

  private get cutoff(): number {
    return cutoffAbove(this.request.precision, this.toBeat);
  }

  private get jobs(): Job<Subproblem>[] {
    return [this.home, ...this.workers].flatMap(({ jobs }) => jobs);
  }

  private get openNodes(): OpenNode<Subproblem>[] {
    const leased = this.request.remote?.leases.nodes ?? [];
    const { cutoff } = this;
    return [...leased, ...this.frontier.list(), ...this.jobs.flatMap(({ open }) => open)].filter(
      ({ bound }) => bound >= cutoff,
    );
  }

  private get openBound(): number {
    const leased = this.request.remote?.leases.bound ?? -Infinity;
    return Math.max(this.frontier.bound, leased, ...this.jobs.map(({ open }) => greatestBound(open)));
  }

  private get bound(): number {
    const { openBound } = this;
    return openBound < this.cutoff ? this.toBeat : roundBound(this.request.precision, openBound);
  }

  /** Nodes neither processed nor promised to a running job. */
  private get nodesLeft(): number {
    const { nodeLimit = Infinity } = this.request;
    if (nodeLimit === Infinity) return Infinity;
    return this.jobs.reduce((left, { nodeAllowance }) => left - nodeAllowance, nodeLimit - this.nodes);
  }

  /** Work neither done nor promised to a running job. */
  private get workLeft(): number {
    const { workLimit } = this;
    if (workLimit === Infinity) return Infinity;
    return this.jobs.reduce((left, { workAllowance }) => left - workAllowance, workLimit - this.work);
  }

  private dispatch(): void {
    const { threads } = this.request.run;
    if (this.launched === 0 && threads > 1) this.launchWorkers();
    const ready = [...this.workers].filter((lane) => lane.ready);
    for (const lane of ready) if (lane.jobs.length === 0) this.send(lane);
    const hasRoom = ({ jobs, backlog }: WorkerLane<Instance, Subproblem>): boolean =>
      jobs.length < backlog.jobs && this.frontier.size > threads;
    for (const lane of ready) while (hasRoom(lane) && this.send(lane));
    const job = !this.isHomeBusy && this.home.jobs.length === 0 && this.assign(this.home);
    const { remote, precision, run } = this.request;
    const { name: problem } = this.problem;
    if (problem) remote?.leases.post(this.frontier, this.cutoff, threads - 1, { problem, precision, seed: run.seed });
    if (!job) return;
    // Between its own jobs the calling thread has to hear from the workers.
    const turn = this.workers.size > 0 || remote ? nextTask() : Promise.resolve();
    this.homeTask = turn
      .then(() => this.expander.perform(job))
      .catch((error: unknown) => {
        this.failure = { error };
        this.wake();
      });
  }

  private send(lane: WorkerLane<Instance, Subproblem>): boolean {
    const job = this.assign(lane, lane.backlog.nodesPerJob, WORKER_JOB_MS);
    if (job) lane.worker.send({ kind: 'job', job });
    return job !== undefined;
  }

  private assign(lane: Lane<Subproblem>, count = 1, milliseconds = 0): Job<Subproblem> | undefined {
    const { threads } = this.request.run;
    if (this.nodesLeft <= 0) return undefined;
    const node = this.frontier.pop(this.cutoff);
    if (!node) return undefined;
    const others = count > 1 ? this.frontier.deal(Math.min(count - 1, this.frontier.size >> 1), this.cutoff) : [];
    const job = {
      open: [...others, node],
      milliseconds,
      toBeat: this.toBeat,
      nodesBefore: this.nodes,
      nodeAllowance: Math.ceil(this.nodesLeft / threads),
      workAllowance: Math.max(0, this.workLeft / threads),
    };
    lane.jobs.push(job);
    return job;
  }

  private launchWorkers(): void {
    const { instance, precision, run, launch = launchWorker } = this.request;
    const { name: problem } = this.problem;
    if (!problem || (!this.known.hasHadWorkers && performance.now() - this.startedAt < WORKER_DELAY_MS)) return;
    this.known.hasHadWorkers = true;
    for (; this.launched < run.threads - 1; this.launched++) {
      const worker = launch<Instance, Subproblem, Solution>({
        onReport: (report) => {
          if (!this.workers.has(lane)) return;
          lane.ready = true;
          if (report.kind === 'expanded') lane.backlog.adapt(report.milliseconds, report.expansion.children.length);
          this.receive(lane, report);
        },
        onDeath: () => this.dismiss(lane, false),
      });
      const lane: WorkerLane<Instance, Subproblem> = { worker, ready: false, backlog: new Backlog(), jobs: [] };
      this.workers.add(lane);
      worker.send({
        kind: 'start',
        problem,
        instance,
        instanceId: this.known.id,
        precision,
        seed: run.seed,
        threads: run.threads,
      });
    }
  }

  private dismiss(lane: WorkerLane<Instance, Subproblem>, isIdle: boolean): void {
    if (!this.workers.delete(lane)) return;
    for (const node of lane.jobs.flatMap(({ open }) => open)) this.frontier.push(node);
    if (isIdle) lane.worker.release();
    else lane.worker.stop();
    this.wake();
  }

  private receive(lane: Lane<Subproblem>, report: Report<Subproblem, Solution>): void {
    if (report.kind === 'clauses') {
      if (lane !== this.home) this.expander.receiveClauses(report.clauses);
      for (const other of this.workers) if (other !== lane) other.worker.send(report);
      return;
    }
    const [job] = lane.jobs;
    if (report.kind === 'solution') this.guarded(() => this.request.onSolution(report.solution, report.value));
    if (report.kind === 'bound' && job)
      lane.jobs[0] = { ...job, open: job.open.with(-1, atMost(report.bound, job.open[job.open.length - 1])) };
    if (report.kind === 'expanded' && job) {
      lane.jobs.shift();
      if (report.backendCalls) this.request.onBackendCalls?.(report.backendCalls);
      this.absorb(greatestBound(job.open), report.expansion);
    }
    this.announce();
    this.wake();
  }

  private absorb(parentBound: number, { children, nodes = 1, work = nodes }: Expansion<Subproblem>): void {
    this.nodes += nodes;
    this.work += work;
    for (const child of children) {
      const node = atMost(parentBound, child);
      if (node.bound >= this.cutoff) this.frontier.push(node);
    }
  }

  private collectLeases(): void {
    const { remote, precision, toBeat, onBackendCalls } = this.request;
    const isIdle = !this.isHomeBusy && this.home.jobs.length === 0;
    remote?.leases.collect(
      {
        ...remote,
        frontier: this.frontier,
        absorb: (bound, { open, nodes, work, backendCalls, ...answer }) => {
          // The worker has dropped what does not beat its own value, which a checked solution must therefore reach.
          if (answer.toBeat > toBeat() + precision.margin) return false;
          onBackendCalls?.(backendCalls);
          this.absorb(bound, { children: open as OpenNode<Subproblem>[], nodes, work });
          return true;
        },
      },
      isIdle,
    );
  }

  /** Tells the threads of a better value to beat, and the caller of the bound. */
  private announce(): void {
    const value = this.request.toBeat();
    if (value > this.toBeat) {
      this.toBeat = value;
      this.expander.raise(value);
      this.request.remote?.leases.raise(value);
      for (const { worker } of this.workers) worker.send({ kind: 'incumbent', value });
    }
    this.guarded(() => {
      this.isCalledOff = this.request.onProgress?.({ bound: this.bound, nodes: this.nodes }) ?? false;
    });
  }

  /** The caller's functions run inside message handlers, where an error of theirs would otherwise go uncaught. */
  private guarded(call: () => void): void {
    try {
      call();
    } catch (error) {
      this.failure ??= { error };
    }
  }
}
