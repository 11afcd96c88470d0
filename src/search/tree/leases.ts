/**
 * The nodes of one tree that are out with workers on other machines. They stay among its open nodes until a job has
 * come back, so a job that is lost loses nothing; and only the first answer to a job counts, so one that is delivered
 * twice counts once. Leases outlast a pause of the search, which therefore never waits for them.
 */
import type { Frontier } from './frontier.js';
import { greatestBound, type OpenNode } from './problem.js';
import type { PostedJob, QueueLink, RemoteJob, Reply } from './remote.js';

export const LEASE_TIMES = {
  /** A tree that is over sooner is better off without the queue. */
  delayMs: 100,
  /** A job that has not been heard of for this long is taken back. */
  silenceMs: 10_000,
  /** While the search has no nodes of its own: the least age at which it recalls a job, and how long it then waits. */
  recallMs: 100,
  answerMs: 1000,
  /** The pause after a refusal, so that a worker of another version is not asked without end. */
  backOffMs: 1000,
};
/** Jobs that wait in the queue, for each that is under way, besides one. New workers thus find work at once. */
const WAITING_PER_RUNNING = 1 / 4;
const MOST_NODES_PER_JOB = 4096;

interface Lease<Subproblem> {
  readonly nodes: readonly OpenNode<Subproblem>[];
  readonly bound: number;
  readonly job: PostedJob;
  heardAt: number;
  startedAt?: number;
  recalledAt?: number;
  /** Its first refusal or return. */
  answer?: Extract<Reply, { kind: 'refused' | 'returned' }>;
}

/** The running search, as the leases see it. */
export interface Lessor<Subproblem> {
  readonly frontier: Frontier<Subproblem>;
  /** Checks a solution, and takes it if it is one. */
  offer(solution: unknown): void;
  /** Takes the place of the lease's nodes. False if the answer cannot be believed. */
  absorb(bound: number, answer: Extract<Reply, { kind: 'returned' }>): boolean;
  onAnswer(refusal?: string): void;
}

let treeCount = 0;

export class Leases<Subproblem> {
  private readonly tree = treeCount++;
  private readonly out = new Set<Lease<Subproblem>>();
  private solutions: unknown[] = [];
  private round = 0;
  private toBeat = -Infinity;
  /** Twice the nodes of the last job if that ended early, and else half. */
  private nodesPerJob = 1;
  private postFrom: number;
  private wake = (): void => {};

  constructor(
    private readonly link: QueueLink,
    private readonly instance: object,
    private readonly now: () => number = () => performance.now(),
  ) {
    this.postFrom = now() + LEASE_TIMES.delayMs;
  }

  get nodes(): OpenNode<Subproblem>[] {
    return [...this.out].flatMap((lease) => lease.nodes);
  }

  get bound(): number {
    let most = -Infinity;
    for (const { bound } of this.out) most = Math.max(most, bound);
    return most;
  }

  /** Starts a search from `open`, and returns those that are not out. Jobs of nodes that are gone are withdrawn. */
  resume(open: readonly OpenNode<Subproblem>[], toBeat: number, wake: () => void): OpenNode<Subproblem>[] {
    const left = new Set(open);
    const isNewRound = toBeat < this.toBeat;
    if (isNewRound) [this.round, this.toBeat] = [this.round + 1, toBeat];
    for (const lease of this.out) {
      if (isNewRound || lease.nodes.filter((node) => left.delete(node)).length === 0) this.end(lease);
    }
    this.wake = wake;
    return [...left];
  }

  raise(toBeat: number): void {
    if (toBeat <= this.toBeat) return;
    this.toBeat = toBeat;
    if (this.out.size > 0) this.link.raise({ tree: this.tree, round: this.round, toBeat });
  }

  /** Hands over what has come back, and takes back what will not. `isIdle`: the search has nothing else to do. */
  collect(lessor: Lessor<Subproblem>, isIdle: boolean): void {
    for (const solution of this.solutions.splice(0)) lessor.offer(solution);
    const now = this.now();
    for (const lease of this.out) {
      const { answer, startedAt, recalledAt = Infinity } = lease;
      const isWanted = isIdle && lessor.frontier.size === 0;
      const isOverdue = now - lease.heardAt > LEASE_TIMES.silenceMs || now - recalledAt > LEASE_TIMES.answerMs;
      if (answer || isOverdue || (isWanted && startedAt === undefined)) this.settle(lease, lessor);
    }
    if (!isIdle || lessor.frontier.size > 0) return;
    for (const lease of this.out) {
      if (lease.recalledAt !== undefined || now - (lease.startedAt ?? now) < LEASE_TIMES.recallMs) continue;
      lease.recalledAt = now;
      lease.job.recall();
    }
  }

  /** Posts jobs while few are waiting, and leaves `kept` nodes in the frontier. */
  post(
    frontier: Frontier<Subproblem>,
    cutoff: number,
    kept: number,
    job: Pick<RemoteJob, 'problem' | 'precision' | 'seed'>,
  ): void {
    if (this.now() < this.postFrom) return;
    const running = [...this.out].filter(({ startedAt }) => startedAt !== undefined).length;
    while (frontier.size > kept && this.out.size - running < 1 + Math.floor(WAITING_PER_RUNNING * running)) {
      const nodes = frontier.deal(Math.min(this.nodesPerJob, Math.ceil((frontier.size - kept) / 2)), cutoff);
      if (nodes.length === 0) return;
      const { tree, round, toBeat } = this;
      const lease: Lease<Subproblem> = {
        nodes,
        bound: greatestBound(nodes),
        heardAt: this.now(),
        job: this.link.post({ ...job, tree, round, toBeat, nodes }, this.instance, (reply) => this.hear(lease, reply)),
      };
      this.out.add(lease);
    }
  }

  withdrawAll(): void {
    for (const lease of this.out) this.end(lease);
  }

  private hear(lease: Lease<Subproblem>, reply: Reply): void {
    lease.heardAt = this.now();
    lease.startedAt ??= lease.heardAt;
    if ('solution' in reply && reply.solution !== undefined) this.solutions.push(reply.solution);
    if (reply.kind === 'refused' || reply.kind === 'returned') lease.answer ??= reply;
    this.wake();
  }

  private settle(lease: Lease<Subproblem>, lessor: Lessor<Subproblem>): void {
    const { answer } = lease;
    this.end(lease);
    if (answer?.kind === 'returned' && lessor.absorb(lease.bound, answer)) {
      const factor = answer.open.length === 0 ? 2 : 1 / 2;
      this.nodesPerJob = Math.min(MOST_NODES_PER_JOB, Math.ceil(factor * lease.nodes.length));
      lessor.onAnswer();
      return;
    }
    for (const node of lease.nodes) lessor.frontier.push(node);
    if (!answer) return;
    this.postFrom = this.now() + LEASE_TIMES.backOffMs;
    lessor.onAnswer(answer.kind === 'refused' ? answer.reason : 'its answer rests on a solution that fails the check');
  }

  private end(lease: Lease<Subproblem>): void {
    this.out.delete(lease);
    lease.job.withdraw();
  }
}
