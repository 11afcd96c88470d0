// The one place that knows Node's worker threads. It asks for them at run time, so that a bundler sees no Node import.
import type { MessagePort, Worker } from 'node:worker_threads';

/** The line to the thread that started this one. */
export function parentPort(): MessagePort | null {
  return process.getBuiltinModule('node:worker_threads').parentPort;
}

/** Starts the built file that package.json lists under "imports" as `entry`. Throws outside Node. */
export function startWorker(entry: `#${string}`): Worker {
  const { Worker } = process.getBuiltinModule('node:worker_threads');
  const { createRequire } = process.getBuiltinModule('node:module');
  // The parent's flags may not suit a file (--input-type, --eval).
  return new Worker(createRequire(import.meta.url).resolve(entry), { execArgv: [] });
}
