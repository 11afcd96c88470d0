// HiGHS blocks its thread, where no signal can fire, and checks its clock only now and then. In a worker it can be
// stopped at any moment; the updates that it has sent until then hold the incumbent and the bound.
import type { Worker } from 'node:worker_threads';
import { BackendError, type EngineResult, type EngineStatus, type MilpRequest } from '../../src/backend/index.js';
import { acquireWorker, releaseWorker } from '../../src/support/node-worker.js';
import { type MilpJob, type MilpUpdate, REPLY } from './milp.js';
import { failure } from './runtime.js';
import type { WorkerJob, WorkerMessage } from './worker.js';

/** Time that HiGHS gets to stop by itself after the limit. */
const GRACE_MS = 300;
const LONGEST_TIMER_MS = 0x7fffffff;
const ENTRY = '#highs-worker';

/** `undefined` outside Node, and in a bundle that lacks the worker's file. */
export function runMilpInWorker(job: MilpJob, request: MilpRequest): Promise<EngineResult> | undefined {
  try {
    return supervise(acquireWorker(ENTRY), job, request);
  } catch {
    return undefined;
  }
}

async function supervise(worker: Worker, job: MilpJob, { run, accepts }: MilpRequest): Promise<EngineResult> {
  const reply = accepts && new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const cleanups: (() => void)[] = [];
  let reusable = false;
  try {
    return await new Promise<EngineResult>((resolve, reject) => {
      let latest: Omit<EngineResult, 'status'> = {};
      const stop = (status: EngineStatus): void => resolve({ ...latest, status });
      const onAbort = (): void => stop('interrupted');
      const onError = (cause: unknown): void => reject(failure(cause));
      const onUpdate = ({ objective, bound, nodes, values }: MilpUpdate): void => {
        latest = { values: values ?? latest.values, bound, nodes };
        run.report(objective, bound, nodes);
        if (!reply || !values) return;
        Atomics.store(reply, 0, accepts(values) ? REPLY.goOn : REPLY.stop);
        Atomics.notify(reply, 0);
      };
      const onMessage = (message: WorkerMessage): void => {
        if ('error' in message) {
          reject(new BackendError(message.error));
        } else if ('result' in message) {
          reusable = true;
          resolve(message.result);
        } else {
          try {
            if ('log' in message) run.onLog?.(message.log);
            else onUpdate(message.update);
          } catch (listenerError) {
            reject(listenerError);
          }
        }
      };
      const delay = 1000 * job.seconds + GRACE_MS;
      const timer = delay < LONGEST_TIMER_MS ? setTimeout(stop, delay, 'time-limit') : undefined;
      run.signal?.addEventListener('abort', onAbort);
      cleanups.push(() => {
        clearTimeout(timer);
        run.signal?.removeEventListener('abort', onAbort);
        worker.off('message', onMessage).off('error', onError);
      });
      worker.on('message', onMessage).on('error', onError);
      worker.postMessage({ ...job, reply, logs: run.onLog !== undefined } satisfies WorkerJob);
      if (run.signal?.aborted) onAbort();
    });
  } finally {
    for (const cleanup of cleanups) cleanup();
    if (reusable) releaseWorker(ENTRY, worker);
    else void worker.terminate();
  }
}
