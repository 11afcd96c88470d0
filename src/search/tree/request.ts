// What a caller asks of the tree search, and what it gets back.

import type { StopReason } from '../../support/run.js';
import type { Leases } from './leases.js';
import type { OpenNode, ThreadContext } from './problem.js';
import type { Launch } from './workers.js';

/** A search to run. The caller keeps the incumbent. */
export interface TreeRequest<Instance, Subproblem, Solution> extends ThreadContext {
  readonly instance: Instance;
  /** The root, or the open nodes of an earlier search to resume. */
  readonly open: readonly OpenNode<Subproblem>[];
  /** The value that solutions have to beat. It may rise at any time, and must not fall. */
  toBeat(): number;
  /** Takes a solution that beat `toBeat()` when it was found. */
  onSolution(solution: Solution, value: number): void;
  /** Is handed a function that lists the open nodes at any later moment, those under way included. */
  onStart?(openNodes: () => OpenNode<Subproblem>[]): void;
  /** Hears of all progress, and returns true to end the search. */
  onProgress?(progress: { readonly bound: number; readonly nodes: number }): boolean;
  /** Hears how often workers have called their own back ends, by name. */
  onBackendCalls?(calls: Readonly<Record<string, number>>): void;
  readonly nodeLimit?: number;
  /** Pause, with status `work-limit`, once the expansions have reported this much work. */
  readonly workLimit?: number;
  /** Pause likewise once this is true. */
  shouldPause?(): boolean;
  /** Open nodes past which the search goes depth first. Lower it for large subproblems. Default 20,000. */
  readonly capacity?: number;
  /** Other work on the calling thread. Until it settles, the workers search alone, and past the work limit. */
  readonly alongside?: Promise<unknown>;
  /** Workers on other machines. They do not heed `nodeLimit`. */
  readonly remote?: Remote<Subproblem>;
  /** Starts a worker. Default: a Node worker thread. */
  readonly launch?: Launch;
}

/** A tree's dealings with a queue. */
export interface Remote<Subproblem> {
  /** The same for all searches of one instance. */
  readonly leases: Leases<Subproblem>;
  /** Takes what a worker calls a solution, if it passes the check. */
  offer(solution: unknown): void;
  /** Hears that a job has been taken over; with a reason, that it has not. */
  onAnswer(refusal?: string): void;
}

/** How a search ended. `open` is all that is needed to resume it. */
export interface TreeOutcome<Subproblem> {
  readonly status: 'exhausted' | StopReason | 'called-off' | 'work-limit';
  /** Valid whatever the status; `toBeat()` when the tree is exhausted. */
  readonly bound: number;
  readonly open: OpenNode<Subproblem>[];
  readonly nodes: number;
  readonly work: number;
  /** Workers that died or never started. The other threads did their share. */
  readonly lostWorkers: number;
}
