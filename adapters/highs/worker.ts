import { parentPort } from 'node:worker_threads';
import type { EngineResult } from '../../src/backend/index.js';
import { type MilpJob, type MilpUpdate, REPLY, runMilp } from './milp.js';
import { failure, loadHighs } from './runtime.js';

export type WorkerMessage = { update: MilpUpdate } | { log: string } | { result: EngineResult } | { error: string };

/** With a `reply`, the search waits there for a word on each solution, so that it stops at the same point in every run. */
export type WorkerJob = MilpJob & { readonly reply?: Int32Array; readonly logs: boolean };

const send = (message: WorkerMessage): void => parentPort?.postMessage(message);

parentPort?.on('message', async ({ reply, logs, ...job }: WorkerJob) => {
  const onUpdate = (update: MilpUpdate): boolean => {
    send({ update });
    if (!reply || !update.values) return true;
    Atomics.wait(reply, 0, REPLY.pending);
    return Atomics.exchange(reply, 0, REPLY.pending) === REPLY.goOn;
  };
  try {
    send({ result: runMilp(await loadHighs(), job, onUpdate, logs ? (log) => send({ log }) : undefined) });
  } catch (cause) {
    send({ error: failure(cause).message });
  }
});
