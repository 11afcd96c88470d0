import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';

/** One thread is kept between solves, since starting it costs more than a small solve. */
let spare: Worker | undefined;

export function acquireThread(): Worker {
  const worker = spare ?? new Worker(createRequire(import.meta.url).resolve('#scip-worker'), { execArgv: [] });
  spare = undefined;
  worker.ref();
  return worker;
}

/** Takes back a thread that has finished its job. */
export function releaseThread(worker: Worker): void {
  worker.unref();
  if (spare) void worker.terminate();
  else spare = worker;
}
