import type { Run } from '../../support/run.js';
import { cutoffAbove, type Expand, type NodeContext } from './problem.js';
import type { Job, Report } from './protocol.js';

/** Carries out jobs on the current thread, one at a time, be it the search's own or a worker. */
export class Expander<Subproblem, Solution> implements NodeContext<Solution> {
  incumbentValue = -Infinity;
  cutoff = -Infinity;
  nodesBefore = 0;
  nodeAllowance = 1;
  workAllowance = Infinity;
  private lessons: Int32Array[] = [];
  private lastJob: Promise<void> = Promise.resolve();

  constructor(
    private readonly expand: Expand<Subproblem, Solution>,
    readonly run: Run,
    private readonly step: number,
    private readonly report: (report: Report<Subproblem, Solution>) => void,
  ) {}

  /** Begins once the earlier jobs are done. */
  perform(job: Job<Subproblem>): Promise<void> {
    this.lastJob = this.lastJob.then(() => this.carryOut(job));
    return this.lastJob;
  }

  private async carryOut({ node, ...job }: Job<Subproblem>): Promise<void> {
    this.raise(job.incumbentValue);
    this.nodesBefore = job.nodesBefore;
    this.nodeAllowance = job.nodeAllowance;
    this.workAllowance = job.workAllowance;
    // A job that has waited may have been overtaken by a better solution.
    const expansion = node.bound < this.cutoff ? { children: [], nodes: 0 } : await this.expand(node, this);
    this.report({ kind: 'expanded', expansion });
  }

  /** Learns of a solution found elsewhere. */
  raise(value: number): void {
    if (value <= this.incumbentValue) return;
    this.incumbentValue = value;
    this.cutoff = cutoffAbove(value, this.step);
  }

  offer(value: number, solution: Solution): void {
    if (value <= this.incumbentValue) return;
    this.raise(value);
    this.report({ kind: 'solution', incumbent: { value, solution } });
  }

  share(lesson: Int32Array): void {
    if (this.run.threads > 1) this.report({ kind: 'lesson', lesson });
  }

  hear(lesson: Int32Array): void {
    this.lessons.push(lesson);
  }

  takeLessons(): Int32Array[] {
    return this.lessons.splice(0);
  }

  tighten(bound: number): void {
    this.report({ kind: 'bound', bound });
  }
}
