import type { PluginStatistics, Status } from '../model/outcome.js';
import type { Leases } from '../search/tree/leases.js';
import type { Queue, QueueLink } from '../search/tree/remote.js';
import type { Backends } from '../solve/backends.js';
import type { Checkpoints } from '../solve/checkpoints.js';
import type { Precision } from '../support/precision.js';
import { Random } from '../support/random.js';
import type { Run } from '../support/run.js';
import type { SavedSearch } from './records.js';

/** What a solve is given. */
export interface Setting {
  readonly run: Run;
  readonly backends: Backends;
  readonly precision: Precision;
  /** The loop maximises the user's objective times this: negative to minimise, and such that decimals become whole. */
  readonly scale?: number;
  /** False leaves the finding of solutions to the exact methods. */
  readonly heuristics?: boolean;
  /** For a solve within a method's turn: no further turn starts once the turns have done this much work. */
  readonly workLimit?: number;
  readonly checkpoints?: Checkpoints<SavedSearch>;
  readonly queue?: Queue;
}

/** What all tasks and methods of one solve share. */
export class Context implements Setting {
  readonly run: Run;
  readonly backends: Backends;
  readonly precision: Precision;
  readonly scale: number;
  readonly heuristics: boolean;
  readonly workLimit: number;
  readonly checkpoints?: Checkpoints<SavedSearch>;
  readonly queue?: Queue;
  /** While the loop is connected to the queue: the link, and what each tree's instance has out on it. */
  remote?: { readonly link: QueueLink; readonly leases: WeakMap<object, Leases<unknown>> };
  random: Random;
  /** The objective and bound of the whole problem, which the decomposition keeps up to date. */
  readonly totals = { objective: -Infinity, bound: Infinity };
  /** Those of the runs before a checkpoint included. */
  nodes = 0;
  /** Of all turns that are over. */
  work = 0;
  /** The reductions and methods that have contributed. */
  readonly contributors = new Set<string>();
  readonly plugins: Record<string, PluginStatistics> = {};

  constructor({
    run,
    backends,
    precision,
    scale = 1,
    heuristics = true,
    workLimit = Infinity,
    checkpoints,
    queue,
  }: Setting) {
    this.run = run;
    this.backends = backends;
    this.precision = precision;
    this.scale = scale;
    this.heuristics = heuristics;
    this.workLimit = workLimit;
    this.checkpoints = checkpoints;
    this.queue = queue;
    this.nodes = checkpoints?.resumed?.nodes ?? 0;
    this.random = new Random(run.seed);
  }

  /** The node limit counts this run's. */
  private get ownNodes(): number {
    return this.nodes - (this.checkpoints?.resumed?.nodes ?? 0);
  }

  get nodesLeft(): number {
    return this.run.nodeLimit - this.ownNodes;
  }

  /** The totals' objective, or the checkpoint's if its tasks could not be taken up. */
  get objective(): number {
    return Math.max(this.totals.objective, this.checkpoints?.resumed?.state.value ?? -Infinity);
  }

  get bound(): number {
    return Math.min(this.totals.bound, this.checkpoints?.resumed?.state.bound ?? Infinity);
  }

  get gapReached(): boolean {
    const { objective, bound } = this;
    return this.run.gap > 0 && objective > -Infinity && bound - objective <= this.run.gap * Math.abs(objective);
  }

  /** Why to stop short of the optimum, if at all. */
  get limit(): Status | undefined {
    return this.run.stopReason() ?? (this.gapReached ? 'gap-limit' : this.run.stopReason(this.ownNodes));
  }

  report(): void {
    this.checkpoints?.throwIfFailed();
    this.run.report(this.objective / this.scale, this.bound / this.scale, this.nodes);
  }

  addStatistics(plugins: Readonly<Record<string, PluginStatistics>>): void {
    for (const [name, { calls, results, seconds, skipped }] of Object.entries(plugins)) {
      const before = this.plugins[name] ?? { calls: 0, results: 0, seconds: 0, skipped };
      this.plugins[name] = {
        calls: before.calls + calls,
        results: before.results + results,
        seconds: before.seconds + seconds,
        skipped: before.skipped && skipped,
      };
    }
  }
}
