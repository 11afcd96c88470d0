// What a caller asks of the tree search, and what it gets back.
import type { Run, StopReason } from '../../support/run.js';
import type { Incumbent, OpenNode } from './problem.js';
import type { Launch } from './workers.js';

/** Where a search stands. */
export interface TreeProgress<Solution> {
  readonly incumbent: Incumbent<Solution>;
  /** A valid bound on the optimum, a multiple of `step`. */
  readonly bound: number;
  readonly nodes: number;
}

/** Work that the calling thread is busy with. */
export interface HeadStart<Solution> {
  /** Settles when the work is over, for good or ill. */
  readonly over: Promise<unknown>;
  /** The best solution that is known outside the search. */
  incumbent(): Incumbent<Solution>;
}

/** A search to run. */
export interface TreeRequest<Instance, Subproblem, Solution> {
  readonly instance: Instance;
  /** The root, or the open nodes of an earlier search to resume. */
  readonly open: readonly OpenNode<Subproblem>[];
  readonly incumbent: Incumbent<Solution>;
  /** All values are multiples of this; 0 when they can be any real. */
  readonly step: number;
  /** Gives the clock, signal, seed and threads. */
  readonly run: Run;
  /** Default: the run's. */
  readonly nodeLimit?: number;
  /** Pause, with status `work-limit`, once the expansions have reported this much work. */
  readonly workLimit?: number;
  /** Open nodes past which the search goes depth first. Lower it for large subproblems. Default 20,000. */
  readonly capacity?: number;
  /** Hears of all progress, and returns true when the gap is small enough. Default: the run's listener and gap. */
  readonly observe?: (progress: TreeProgress<Solution>) => boolean;
  /** Other work on the calling thread. While it lasts, the workers search alone, and past the work limit. */
  readonly headStart?: HeadStart<Solution>;
  /** Starts a worker. Default: a Node worker thread. */
  readonly launch?: Launch;
}

/** How a search ended. `incumbent` and `open` are all that is needed to resume it. */
export interface TreeOutcome<Subproblem, Solution> {
  readonly status: 'optimal' | StopReason | 'gap-limit' | 'work-limit';
  readonly incumbent: Incumbent<Solution>;
  /** Valid whatever the status; the incumbent's value when that is `optimal`. */
  readonly bound: number;
  readonly open: OpenNode<Subproblem>[];
  readonly nodes: number;
  readonly work: number;
  /** Workers that died or never started. The other threads did their share. */
  readonly lostWorkers: number;
}
