import { parentPort } from '../../support/node-worker.js';
import { Run } from '../../support/run.js';
import { Expander } from './expander.js';
import type { TreeProblem } from './problem.js';
import type { Order, Report } from './protocol.js';

/** The whole of a worker's main module. It needs no limits of its own: the search ends it from outside. */
export function serveTree<Instance, Subproblem, Solution>(problem: TreeProblem<Instance, Subproblem, Solution>): void {
  const port = parentPort();
  const report = (message: Report<Subproblem, Solution>): void => port?.postMessage(message);
  let expander: Expander<Subproblem, Solution>;
  port?.on('message', async (order: Order<Instance, Subproblem>) => {
    if (order.kind === 'job') await expander.perform(order.job);
    else if (order.kind === 'incumbent') expander.raise(order.value);
    else if (order.kind === 'lesson') expander.hear(order.lesson);
    else {
      const { instance, seed, threads, step } = order;
      expander = new Expander(problem.prepare(instance), new Run({ seed, threads }), step, report);
      report({ kind: 'ready' });
    }
  });
}
