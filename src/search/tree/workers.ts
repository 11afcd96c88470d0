import { acquireWorker, releaseWorker } from '../../support/node-worker.js';
import type { Order, Report } from './protocol.js';

const ENTRY = '#tree-worker' as const;

type Worker = ReturnType<typeof acquireWorker>;

/** A worker, from the moment it is asked for. */
export interface TreeWorker<Instance, Subproblem> {
  /** Orders arrive in sequence, also those sent before the worker is up. */
  send(order: Order<Instance, Subproblem>): void;
  stop(): void;
  /** Like `stop`, for a worker that has answered all its jobs and so could serve another search. */
  release(): void;
}

/** What the search wants to hear. Neither is called before `Launch` has returned. */
export interface WorkerEvents<Subproblem, Solution> {
  onReport(report: Report<Subproblem, Solution>): void;
  /** The worker threw, exited or could not start. May be called more than once. */
  onDeath(): void;
}

/** Starts a worker. All that passes between the two is plain data. */
export type Launch = <Instance, Subproblem, Solution>(
  events: WorkerEvents<Subproblem, Solution>,
) => TreeWorker<Instance, Subproblem>;

/** On a Node worker thread. Where there are none, as in a browser, the worker is dead on arrival. */
export const launchWorker: Launch = ({ onReport, onDeath }) => {
  const started = Promise.resolve(ENTRY)
    .then(acquireWorker)
    .then((worker) =>
      worker.on('message', onReport).on('messageerror', onDeath).on('error', onDeath).on('exit', onDeath),
    );
  const use = (action: (worker: Worker) => unknown): void => void started.then(action).catch(onDeath);
  return {
    send: (order) => use((worker) => worker.postMessage(order)),
    stop: () => use((worker) => worker.terminate()),
    release: () =>
      use((worker) => {
        worker.off('message', onReport).off('messageerror', onDeath).off('error', onDeath).off('exit', onDeath);
        releaseWorker(ENTRY, worker);
      }),
  };
};
