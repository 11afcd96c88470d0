// A worker's search of one job's nodes, and what it keeps of a tree from job to job.
import { workerSupplies } from '../problems/tree-problems.js';
import { searchTree, type TreeProblem } from '../search/tree/index.js';
import type { RemoteJob, Reply } from '../search/tree/remote.js';
import { Run } from '../support/run.js';

/** Long enough to repay its messages, and short enough that a lost job or a stale bound costs little. */
export const JOB_MS = 2000;

export interface SubtreeControl {
  readonly threads: number;
  /** Ends the search at once; its answer is of no use then. */
  readonly signal: AbortSignal;
  /** True when the open nodes are wanted back before the time is up. */
  isRecalled(): boolean;
  onSolution(solution: unknown): void;
}

/**
 * What is prepared for an instance may rest on the best value that it has seen, as learnt clauses do. So a job is
 * searched above that value, and each answer brings along the solution, in case an earlier one was lost.
 */
export class ServedTree {
  private best: { value: number; solution?: unknown } = { value: -Infinity };
  private readonly toBeatByRound = new Map<number, number>();

  constructor(private readonly instance: object) {}

  raise(round: number, toBeat: number): void {
    this.toBeatByRound.set(round, Math.max(toBeat, this.toBeatByRound.get(round) ?? -Infinity));
  }

  async search(job: RemoteJob, { threads, signal, isRecalled, onSolution }: SubtreeControl): Promise<Reply> {
    const { problemNamed, backend, takeBackendCalls } = workerSupplies();
    const problem = (await problemNamed(job.problem)) as TreeProblem<object, unknown, unknown>;
    const run = new Run({ seed: job.seed, threads, signal });
    const backendCalls: Record<string, number> = {};
    const addCalls = (calls: Readonly<Record<string, number>>): void => {
      for (const [name, count] of Object.entries(calls)) backendCalls[name] = (backendCalls[name] ?? 0) + count;
    };
    this.raise(job.round, job.toBeat);
    const toBeat = (): number => Math.max(this.best.value, this.toBeatByRound.get(job.round) as number);
    const { open, nodes, work } = await searchTree(problem, {
      instance: this.instance,
      open: job.nodes,
      // Depth first, so that few nodes are left to send back.
      capacity: 0,
      run,
      precision: job.precision,
      backend,
      toBeat,
      shouldPause: () => 1000 * run.seconds > JOB_MS || isRecalled(),
      onBackendCalls: addCalls,
      onSolution: (solution, value) => {
        if (value <= this.best.value) return;
        this.best = { value, solution };
        onSolution(solution);
      },
    });
    addCalls(takeBackendCalls());
    return { kind: 'returned', open, toBeat: toBeat(), solution: this.best.solution, nodes, work, backendCalls };
  }
}
