// SCIP searches on a thread of its own, so that signals and timers fire without the search being cut into slices.
// Plug-ins are closures and stay on the caller's thread, which answers SCIP's calls one at a time.
import {
  type AsyncCallbacks,
  BackendError,
  type EngineResult,
  InputError,
  type MilpRequest,
  type Run,
} from '../../src/backend/index.js';
import { acquireWorker, releaseWorker } from '../../src/support/node-worker.js';
import { CurrentNode } from './current-node.js';
import type { ScipApi } from './engine/api.js';
import { Link, sharedCounter } from './link.js';
import type { Handles, Host, Job, NodePath, Reply, Request, Task } from './protocol.js';

/** Calls come in bursts, and waking from a blocking wait is several times quicker than through the event loop. */
const BLOCKING_WAIT_MS = 2;
const IDLE_WAIT_MS = 25;
const EXIT_WAIT_MS = 2000;

type AsyncHost = {
  [Name in keyof Host]: (...args: Parameters<Host[Name]>) => ReturnType<Host[Name]> | Promise<ReturnType<Host[Name]>>;
};

const running = new Set<Session>();

function windDownAll(): void {
  for (const session of running) session.windDown();
}

export async function solveOnThread(
  api: ScipApi,
  task: Task,
  callbacks: AsyncCallbacks | undefined,
  { run, start }: MilpRequest,
): Promise<EngineResult> {
  const [near, far] = Link.ends();
  const session = new Session(api, new Link(near), callbacks, run);
  const job: Job = {
    ...task,
    kinds: new Set(callbacks?.kinds),
    start,
    limits: { seconds: run.secondsLeft, nodes: run.nodeLimit, gap: run.gap },
    seed: run.seed,
    logs: run.onLog !== undefined,
    stop: session.stop,
    link: far,
  };
  if (running.size === 0) process.on('exit', windDownAll);
  running.add(session);
  try {
    const result = await session.serve(job);
    return result.status === 'interrupted' ? { ...result, status: run.stopReason() ?? result.status } : result;
  } finally {
    running.delete(session);
    if (running.size === 0) process.off('exit', windDownAll);
  }
}

class Session {
  readonly stop = sharedCounter();
  private readonly host: AsyncHost;
  private handles: Handles | undefined;
  private thrown: { readonly error: unknown } | undefined;

  constructor(
    private readonly api: ScipApi,
    private readonly link: Link<Reply, Request>,
    callbacks: AsyncCallbacks | undefined,
    private readonly run: Run,
  ) {
    const at = (path: NodePath): CurrentNode => new CurrentNode(api, this.handles?.variables ?? [], path);
    // SCIP calls only the kinds that there are callbacks for.
    const plugins = callbacks as AsyncCallbacks;
    this.host = {
      attach: (handles) => {
        this.handles = handles;
      },
      report: (objective, bound, nodes) => run.report(objective, bound, nodes),
      log: (line) => run.onLog?.(line),
      lazy: (point) => plugins.lazy(point),
      separate: (point, path) => at(path).lend((node) => plugins.separate(point, node)),
      propagate: (path) => at(path).lend((node) => plugins.propagate(node)),
      branch: (point, path) => at(path).lend((node) => plugins.branch(point, node)),
      suggest: (point, path, incumbent) => at(path).lend((node) => plugins.suggest(point, node, incumbent)),
    };
  }

  async serve(job: Job): Promise<EngineResult> {
    const worker = acquireWorker('#scip-worker');
    let crash: Error | undefined;
    const onCrash = (error: Error): void => {
      crash = error;
    };
    worker.once('error', onCrash).postMessage(job, [job.link.port]);
    for (;;) {
      const request = this.link.receive(BLOCKING_WAIT_MS);
      if (!request) await this.link.arrival(IDLE_WAIT_MS);
      else if (request.type === 'call') await this.answer(request.method, request.args);
      else {
        this.link.close();
        releaseWorker('#scip-worker', worker.off('error', onCrash));
        if (this.thrown) throw this.thrown.error;
        if (request.type === 'done') return request.result;
        throw new (request.badInput ? InputError : BackendError)(request.message);
      }
      if (crash) throw new BackendError(`SCIP's thread failed: ${crash.message}`, { cause: crash });
      // Repeated on every turn, because SCIP clears an interrupt when it starts to solve.
      if (await this.run.checkpoint()) this.interrupt();
    }
  }

  /** Lets SCIP return before the process ends: a thread inside native code cannot be stopped from outside. */
  windDown(): void {
    this.abandon();
    let request: Request | undefined;
    do request = this.link.receive(EXIT_WAIT_MS);
    while (request?.type === 'call');
  }

  private async answer(method: keyof Host, args: readonly unknown[]): Promise<void> {
    try {
      const value = Reflect.apply(this.host[method], undefined, args);
      this.link.send({ value: value instanceof Promise ? await value : value });
    } catch (error) {
      this.thrown = { error };
      this.abandon();
    }
  }

  private interrupt(): void {
    Atomics.store(this.stop, 0, 1);
    if (this.handles) this.api.interruptLP(this.handles.scip, 1);
  }

  private abandon(): void {
    this.interrupt();
    this.handles = undefined;
    this.link.send('abandon');
  }
}
