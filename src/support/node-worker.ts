// The one place that starts worker threads. It asks for Node's modules at run time, so that a bundler sees no import.
import type { MessagePort, Worker } from 'node:worker_threads';
import { BUNDLE_REMEDY, type WorkerEntry, workerFile } from './bundle.js';
import { BackendError } from './errors.js';

export { BUNDLE_REMEDY, isIncompleteBundle } from './bundle.js';

/** Starting and warming up a worker costs more than a small solve, so an idle one is kept this long. */
const IDLE_MS = 10_000;

interface IdleWorker {
  readonly entry: WorkerEntry;
  readonly worker: Worker;
  readonly timer: NodeJS.Timeout;
  readonly end: () => void;
}

const idleWorkers = new Set<IdleWorker>();

let hasWarned = false;

/** The line to the thread that started this one. */
export function parentPort(): MessagePort | null {
  return process.getBuiltinModule('node:worker_threads').parentPort;
}

/** An idle worker that runs `entry`, or else a new one. Throws outside Node, and in a bundle that lacks the file. */
export function acquireWorker(entry: WorkerEntry): Worker {
  // The last one to be released is the likeliest to have its code compiled and its instance prepared.
  for (const idle of [...idleWorkers].reverse()) {
    if (idle.entry !== entry) continue;
    idleWorkers.delete(idle);
    clearTimeout(idle.timer);
    idle.worker.off('error', idle.end).ref();
    return idle.worker;
  }
  const { Worker } = process.getBuiltinModule('node:worker_threads');
  const file = workerFile(entry);
  // The parent's flags may not suit a file (--input-type, --eval).
  if (file !== undefined) return new Worker(file, { execArgv: [] });
  // Most callers go on without the worker, and would hide the error.
  if (!hasWarned) process.emitWarning(`the solve runs on one thread: ${BUNDLE_REMEDY}`);
  hasWarned = true;
  throw new BackendError(BUNDLE_REMEDY);
}

/** Takes back a worker that has answered all its messages. It does not keep the process alive. */
export function releaseWorker(entry: WorkerEntry, worker: Worker): void {
  const end = (): void => {
    idleWorkers.delete(idle);
    void worker.terminate();
  };
  const idle = { entry, worker, end, timer: setTimeout(end, IDLE_MS).unref() };
  idleWorkers.add(idle);
  // One that was still starting may yet fail, and an error that nobody hears would end the process.
  worker.on('error', end).unref();
}
