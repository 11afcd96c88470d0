import { printable } from '../output/terminal-text.js';
import type { CommonOptions } from '../solve/options.js';
import type { Progress } from '../support/run.js';
import { loadBackends } from './backends.js';
import { EXIT } from './exit-status.js';
import type { SolveFlags } from './flags.js';
import { interruptSignal } from './interrupt.js';
import { ProgressTable } from './progress.js';

export interface Supervised<Result> {
  readonly result: Result;
  /** Each change of the incumbent or the bound. */
  readonly history: readonly Progress[];
  readonly exitStatus: number;
}

/** Runs a solve under the shared flags, with progress. Ctrl-C stops it and keeps the result. */
export async function supervise<Result>(
  flags: SolveFlags,
  solve: (options: CommonOptions) => Promise<Result>,
): Promise<Supervised<Result>> {
  const { timeLimit, nodeLimit, gap, threads, seed } = flags;
  const backend = flags.backend === undefined ? undefined : await loadBackends(flags.backend);
  const table = flags.quiet || flags.verbose ? undefined : new ProgressTable();
  const history: Progress[] = [];
  const onProgress = (progress: Progress): void => {
    const last = history.at(-1);
    if (progress.objective !== last?.objective || progress.bound !== last.bound) history.push(progress);
    table?.update(progress);
  };
  const onLog = flags.verbose ? (line: string): void => void process.stderr.write(`${printable(line)}\n`) : undefined;
  const longSearch = {
    ...((flags.checkpoint ?? flags.checkpointInterval) !== undefined &&
      (await (await import('./checkpoint-file.js')).checkpointOptions(flags))),
    ...(flags.queue !== undefined && { queue: (await import('../queue/index.js')).redisQueue(flags.queue) }),
  };
  // A scheduler that ends a job leaves time for a last checkpoint.
  const signal = interruptSignal(flags.checkpoint === undefined ? ['SIGINT'] : ['SIGINT', 'SIGTERM']);
  try {
    const result = await solve({
      backend,
      timeLimit,
      nodeLimit,
      gap,
      threads,
      seed,
      signal,
      onProgress,
      onLog,
      ...longSearch,
    });
    return { result, history, exitStatus: signal.aborted ? EXIT.interrupted : EXIT.done };
  } finally {
    table?.close();
  }
}
