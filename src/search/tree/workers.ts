import type { Order, Report } from './protocol.js';

/** A worker, from the moment it is asked for. */
export interface TreeWorker<Instance, Subproblem> {
  /** Orders arrive in sequence, also those sent before the worker is up. */
  send(order: Order<Instance, Subproblem>): void;
  stop(): void;
}

/** What the search wants to hear. Neither is called before `Launch` has returned. */
export interface WorkerEvents<Subproblem, Solution> {
  onReport(report: Report<Subproblem, Solution>): void;
  /** The worker threw, exited or could not start. May be called more than once. */
  onDeath(): void;
}

/** Starts a worker that serves the problem in `module`. All that passes between the two is plain data. */
export type Launch = <Instance, Subproblem, Solution>(
  module: `#${string}`,
  events: WorkerEvents<Subproblem, Solution>,
) => TreeWorker<Instance, Subproblem>;

/** On a Node worker thread. Where there are none, as in a browser, the worker is dead on arrival. */
export const launchWorker: Launch = (module, { onReport, onDeath }) => {
  const started = import('../../support/node-worker.js').then(({ startWorker }) =>
    startWorker(module).on('message', onReport).on('messageerror', onDeath).on('error', onDeath).on('exit', onDeath),
  );
  return {
    send: (order) => void started.then((worker) => worker.postMessage(order)).catch(onDeath),
    stop: () => void started.then((worker) => worker.terminate()).catch(onDeath),
  };
};
