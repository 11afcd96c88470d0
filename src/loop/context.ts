import type { PluginStatistics, Status } from '../model/outcome.js';
import type { Backends } from '../solve/backends.js';
import type { Precision } from '../support/precision.js';
import { Random } from '../support/random.js';
import type { Run } from '../support/run.js';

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
}

/** What all tasks and methods of one solve share. */
export class Context implements Setting {
  readonly run: Run;
  readonly backends: Backends;
  readonly precision: Precision;
  readonly scale: number;
  readonly heuristics: boolean;
  readonly workLimit: number;
  readonly random: Random;
  /** The objective and bound of the whole problem, which the decomposition keeps up to date. */
  readonly totals = { objective: -Infinity, bound: Infinity };
  nodes = 0;
  /** Of all turns that are over. */
  work = 0;
  /** The reductions and methods that have contributed. */
  readonly contributors = new Set<string>();
  readonly plugins: Record<string, PluginStatistics> = {};

  constructor({ run, backends, precision, scale = 1, heuristics = true, workLimit = Infinity }: Setting) {
    this.run = run;
    this.backends = backends;
    this.precision = precision;
    this.scale = scale;
    this.heuristics = heuristics;
    this.workLimit = workLimit;
    this.random = new Random(run.seed);
  }

  get nodesLeft(): number {
    return this.run.nodeLimit - this.nodes;
  }

  get gapReached(): boolean {
    const { objective, bound } = this.totals;
    return this.run.gap > 0 && objective > -Infinity && bound - objective <= this.run.gap * Math.abs(objective);
  }

  /** Why to stop short of the optimum, if at all. */
  get limit(): Status | undefined {
    return this.run.stopReason() ?? (this.gapReached ? 'gap-limit' : this.run.stopReason(this.nodes));
  }

  report(): void {
    this.run.report(this.totals.objective / this.scale, this.totals.bound / this.scale, this.nodes);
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
