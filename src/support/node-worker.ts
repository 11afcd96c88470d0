// The one place that knows Node's worker threads. Import it dynamically, so that browsers never load it.
import { createRequire } from 'node:module';
import { parentPort, Worker } from 'node:worker_threads';

export { parentPort };

/** Starts the built file that package.json lists under "imports" as `entry`. */
export function startWorker(entry: `#${string}`, workerData?: unknown): Worker {
  // The parent's flags may not suit a file (--input-type, --eval).
  return new Worker(createRequire(import.meta.url).resolve(entry), { workerData, execArgv: [] });
}
