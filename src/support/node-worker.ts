// The one place that starts worker threads. It asks for Node's modules at run time, so that a bundler sees no import.
import type { MessagePort, Worker } from 'node:worker_threads';

/** A built file that package.json lists under "imports". */
export type WorkerEntry = `#${string}`;

/** Starting and warming up a worker costs more than a small solve, so an idle one is kept this long. */
const IDLE_MS = 10_000;

const idleWorkers = new Set<{ readonly entry: WorkerEntry; readonly worker: Worker; readonly timer: NodeJS.Timeout }>();

/** The line to the thread that started this one. */
export function parentPort(): MessagePort | null {
  return process.getBuiltinModule('node:worker_threads').parentPort;
}

/** An idle worker that runs `entry`, or else a new one. Throws outside Node. */
export function acquireWorker(entry: WorkerEntry): Worker {
  for (const idle of idleWorkers) {
    if (idle.entry !== entry) continue;
    idleWorkers.delete(idle);
    clearTimeout(idle.timer);
    idle.worker.ref();
    return idle.worker;
  }
  const { Worker } = process.getBuiltinModule('node:worker_threads');
  const { createRequire } = process.getBuiltinModule('node:module');
  // The parent's flags may not suit a file (--input-type, --eval).
  return new Worker(createRequire(import.meta.url).resolve(entry), { execArgv: [] });
}

/** Takes back a worker that has answered all its messages. It does not keep the process alive. */
export function releaseWorker(entry: WorkerEntry, worker: Worker): void {
  const end = (): void => {
    idleWorkers.delete(idle);
    void worker.terminate();
  };
  const idle = { entry, worker, timer: setTimeout(end, IDLE_MS).unref() };
  idleWorkers.add(idle);
  worker.unref();
}
