import { parentPort } from 'node:worker_threads';
import type { EngineResult } from '../../src/backend/index.js';
import { type MilpJob, type MilpUpdate, runMilp } from './milp.js';
import { failure, loadHighs } from './runtime.js';

export type WorkerMessage = { update: MilpUpdate } | { result: EngineResult } | { error: string };

const send = (message: WorkerMessage): void => parentPort?.postMessage(message);

parentPort?.on('message', async (job: MilpJob) => {
  try {
    send({ result: runMilp(await loadHighs(), job, (update) => send({ update })) });
  } catch (cause) {
    send({ error: failure(cause).message });
  }
});
