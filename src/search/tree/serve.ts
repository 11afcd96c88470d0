import type { Backend } from '../../backend/backend.js';
import { Run } from '../../support/run.js';
import { Expander } from './expander.js';
import type { Expand, ThreadContext, TreeProblem } from './problem.js';
import type { Order, Report, Start } from './protocol.js';

/** A task's searches take turns, so what was prepared for the last few instances is kept. */
const KEPT_INSTANCES = 3;

/** A `TreeProblem`, whatever its types. */
export type AnyTreeProblem = { prepare(instance: never, context: ThreadContext): unknown };

/** What a worker has at hand. */
export interface WorkerSupplies {
  problemNamed(name: string): Promise<AnyTreeProblem>;
  readonly backend: Backend;
  /** The calls of `backend` since it was last asked. */
  takeBackendCalls(): Readonly<Record<string, number>>;
}

/** The worker's side of a search: returns what obeys each order. It has no limits, as the search ends it from outside. */
export function treeServer(
  { problemNamed, backend, takeBackendCalls }: WorkerSupplies,
  send: (report: Report<unknown, unknown>) => void,
): (order: Order<unknown, unknown>) => Promise<void> {
  const prepared = new Map<number, Expand<unknown, unknown>>();
  const report = (message: Report<unknown, unknown>): void =>
    send(message.kind === 'expanded' ? { ...message, backendCalls: takeBackendCalls() } : message);
  const start = async (order: Start<unknown>): Promise<Expander<unknown, unknown>> => {
    const { instance, instanceId, precision, seed, threads } = order;
    const context = { run: new Run({ seed, threads }), precision, backend };
    const problem = (await problemNamed(order.problem)) as TreeProblem<unknown, unknown, unknown>;
    const expand = prepared.get(instanceId) ?? ((await problem.prepare(instance, context)) as Expand<unknown, unknown>);
    prepared.delete(instanceId);
    prepared.set(instanceId, expand);
    for (const oldest of prepared.keys()) if (prepared.size > KEPT_INSTANCES) prepared.delete(oldest);
    report({ kind: 'ready' });
    return new Expander(expand, context, report);
  };
  let started: Promise<Expander<unknown, unknown> | undefined> = Promise.resolve(undefined);
  return async (order) => {
    if (order.kind === 'start') started = started.then(() => start(order));
    const expander = await started;
    if (order.kind === 'job') await expander?.perform(order.job);
    else if (order.kind === 'incumbent') expander?.raise(order.value);
    else if (order.kind === 'clauses') expander?.receiveClauses(order.clauses);
  };
}
