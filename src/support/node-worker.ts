// The one place that knows Node's worker threads. It asks for them at run time, so that a bundler sees no Node import.
import type { Worker } from 'node:worker_threads';

const threads = process.getBuiltinModule('node:worker_threads');

export const { parentPort } = threads;

/** Starts the built file that package.json lists under "imports" as `entry`. */
export function startWorker(entry: `#${string}`, workerData?: unknown): Worker {
  const file = process
    .getBuiltinModule('node:module')
    .createRequire(import.meta.url)
    .resolve(entry);
  // The parent's flags may not suit a file (--input-type, --eval).
  return new threads.Worker(file, { workerData, execArgv: [] });
}
