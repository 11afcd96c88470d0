/** The limit that ended a solve early. */
export type StopReason = 'time-limit' | 'node-limit' | 'interrupted';

/** The state of a running solve. */
export interface Progress {
  /** Seconds since the solve began. */
  readonly seconds: number;
  /** Value of the best solution so far. */
  readonly objective: number | null;
  /** Best valid bound so far. */
  readonly bound: number | null;
  /** Search nodes processed so far. */
  readonly nodes: number;
}

/** The limits and listeners that every solve accepts. None applies unless it is given. */
export interface RunOptions {
  /** Wall-clock seconds. */
  readonly timeLimit?: number;
  /** Search nodes. */
  readonly nodeLimit?: number;
  /** Stop once `|bound - objective| <= gap * |objective|`. Default 0. */
  readonly gap?: number;
  /** Seed of all random choices. Default 0. */
  readonly seed?: number;
  /** Threads to use where a method can use several. Default 1. */
  readonly threads?: number;
  /** Stops the solve, which then resolves with status `interrupted` and keeps its best solution and bound. */
  readonly signal?: AbortSignal;
  /** Called on each better solution, and up to ten times a second otherwise. */
  readonly onProgress?: (progress: Progress) => void;
  /** Called with each line of the engines' logs. Without it they are silent. */
  readonly onLog?: (line: string) => void;
}

const YIELD_INTERVAL_MS = 40;
/** Workers wait for their next jobs until the event loop turns. A browser has none, and slow timers. */
const THREADED_YIELD_INTERVAL_MS = typeof setImmediate === 'function' ? 4 : YIELD_INTERVAL_MS;
const REPORT_INTERVAL_MS = 100;

/** The clock, limits and progress listener of one solve. */
export class Run {
  /** Most search nodes to process; `Infinity` without a limit. */
  readonly nodeLimit: number;
  /** Relative gap at which to stop. */
  readonly gap: number;
  /** Seed of all random choices. */
  readonly seed: number;
  /** Threads that may be used. */
  readonly threads: number;
  /** The caller's signal, if any. */
  readonly signal: AbortSignal | undefined;
  /** Takes each line of an engine's log; `undefined` if nobody listens. */
  readonly onLog: ((line: string) => void) | undefined;
  private readonly onProgress: RunOptions['onProgress'];
  private readonly startedAt = performance.now();
  private readonly deadline: number;
  private reportedAt = -Infinity;
  private reportedObjective: number | null = null;
  /** Shared by all runs, so that a chain of short solves still lets the event loop turn. */
  private static yieldedAt = 0;

  /** Starts the clock. */
  constructor(options: RunOptions = {}) {
    this.deadline = this.startedAt + 1000 * (options.timeLimit ?? Infinity);
    this.nodeLimit = options.nodeLimit ?? Infinity;
    this.gap = options.gap ?? 0;
    this.seed = options.seed ?? 0;
    this.threads = options.threads ?? 1;
    this.signal = options.signal;
    this.onProgress = options.onProgress;
    this.onLog = options.onLog;
  }

  /** Seconds since the start. */
  get seconds(): number {
    return (performance.now() - this.startedAt) / 1000;
  }

  /** Seconds until the time limit; `Infinity` without one. */
  get secondsLeft(): number {
    return Math.max(0, (this.deadline - performance.now()) / 1000);
  }

  /** The limit that has been reached, if any. The node limit counts only when `nodes` is given. */
  stopReason(nodes = -1): StopReason | undefined {
    if (this.signal?.aborted) return 'interrupted';
    if (performance.now() >= this.deadline) return 'time-limit';
    return nodes >= this.nodeLimit ? 'node-limit' : undefined;
  }

  /** `stopReason`, after letting the event loop turn if it is due to: a signal cannot fire while the thread is busy. */
  async checkpoint(nodes = -1): Promise<StopReason | undefined> {
    if (performance.now() - Run.yieldedAt > (this.threads > 1 ? THREADED_YIELD_INTERVAL_MS : YIELD_INTERVAL_MS)) {
      await nextTask();
      Run.yieldedAt = performance.now();
    }
    return this.stopReason(nodes);
  }

  /** Tells the listener, if the objective changed or it has not heard for a while. Infinite values become `null`. */
  report(objective: number | null, bound: number | null, nodes: number): void {
    if (!this.onProgress) return;
    const now = performance.now();
    const value = finiteOrNull(objective);
    if (value === this.reportedObjective && now - this.reportedAt < REPORT_INTERVAL_MS) return;
    this.reportedAt = now;
    this.reportedObjective = value;
    this.onProgress({ seconds: this.seconds, objective: value, bound: finiteOrNull(bound), nodes });
  }

  /** Options for a solve inside this one: the same deadline, signal, seed, threads and log, and nothing else. */
  nested(overrides: RunOptions = {}): RunOptions {
    const timeLimit = Math.min(this.secondsLeft, overrides.timeLimit ?? Infinity);
    return { seed: this.seed, threads: this.threads, signal: this.signal, onLog: this.onLog, ...overrides, timeLimit };
  }
}

/** The form in which results carry numbers: never infinite, NaN or -0. */
export function finiteOrNull(value: number | null | undefined): number | null {
  return typeof value === 'number' && Number.isFinite(value) ? value + 0 : null;
}

/** Lets the event loop turn once. */
export function nextTask(): Promise<void> {
  return new Promise((resolve) => (typeof setImmediate === 'function' ? setImmediate(resolve) : setTimeout(resolve)));
}
