import type { Backend } from '../../backend/backend.js';
import { cutoffAbove, type Precision } from '../../support/precision.js';
import type { Run } from '../../support/run.js';
import { atMost, type Expand, type NodeContext, type OpenNode, type ThreadContext } from './problem.js';
import type { Job, Report } from './protocol.js';

/** Carries out jobs on the current thread, one at a time, be it the search's own or a worker. */
export class Expander<Subproblem, Solution> implements NodeContext<Solution> {
  readonly run: Run;
  readonly precision: Precision;
  readonly backend: Backend;
  toBeat = -Infinity;
  cutoff = -Infinity;
  nodesBefore = 0;
  nodeAllowance = 1;
  workAllowance = Infinity;
  private isAtFirstNode = false;
  private clauses: Int32Array[] = [];
  private lastJob: Promise<void> = Promise.resolve();

  constructor(
    private readonly expand: Expand<Subproblem, Solution>,
    { run, precision, backend }: ThreadContext,
    private readonly report: (report: Report<Subproblem, Solution>) => void,
  ) {
    this.run = run;
    this.precision = precision;
    this.backend = backend;
  }

  /** Begins once the earlier jobs are done. */
  perform(job: Job<Subproblem>): Promise<void> {
    this.lastJob = this.lastJob.then(() => this.carryOut(job));
    return this.lastJob;
  }

  private async carryOut(job: Job<Subproblem>): Promise<void> {
    const startedAt = performance.now();
    const until = startedAt + job.milliseconds;
    const open = [...job.open];
    let [nodes, work] = [0, 0];
    this.raise(job.toBeat);
    this.isAtFirstNode = true;
    do {
      const node = open.pop() as OpenNode<Subproblem>;
      this.nodesBefore = job.nodesBefore + nodes;
      this.nodeAllowance = job.nodeAllowance - nodes;
      this.workAllowance = job.workAllowance - work;
      // A node that has waited may have been overtaken by a better solution.
      const expansion = node.bound < this.cutoff ? { children: [], nodes: 0 } : await this.expand(node, this);
      for (const child of expansion.children) open.push(atMost(node.bound, child));
      nodes += expansion.nodes ?? 1;
      work += expansion.work ?? expansion.nodes ?? 1;
      this.isAtFirstNode = false;
    } while (open.length > 0 && nodes < job.nodeAllowance && work < job.workAllowance && performance.now() < until);
    this.report({
      kind: 'expanded',
      expansion: { children: open, nodes, work },
      milliseconds: performance.now() - startedAt,
    });
  }

  /** Learns of a solution found elsewhere. */
  raise(value: number): void {
    if (value <= this.toBeat) return;
    this.toBeat = value;
    this.cutoff = cutoffAbove(this.precision, value);
  }

  offer(value: number, solution: Solution): void {
    if (value <= this.toBeat) return;
    this.raise(value);
    this.report({ kind: 'solution', solution, value });
  }

  shareClauses(clauses: Int32Array): void {
    if (this.run.threads > 1) this.report({ kind: 'clauses', clauses });
  }

  receiveClauses(clauses: Int32Array): void {
    this.clauses.push(clauses);
  }

  takeClauses(): Int32Array[] {
    return this.clauses.splice(0);
  }

  tighten(bound: number): void {
    if (this.isAtFirstNode) this.report({ kind: 'bound', bound });
  }
}
