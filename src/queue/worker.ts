// A worker's side of the queue: it takes one job at a time, and publishes its replies to the job's solve.
import type { Redis } from 'ioredis';
import type { Reply } from '../search/tree/remote.js';
import { fromText } from '../support/plain-data.js';
import {
  type Envelope,
  envelopeSchema,
  instanceKey,
  jobSchema,
  ORDERS_CHANNEL,
  type Order,
  orderSchema,
  QUEUE,
  readMessage,
  replyChannel,
  writeMessage,
} from './messages.js';
import { addressOf, connect, loadLibraries, messageOf, unusable, within } from './redis.js';
import { ServedTree } from './subtree.js';
import { packageVersion } from './version.js';

/** The options of `serveQueue`. */
export interface ServeOptions {
  /** Threads for each job. Default 1. */
  readonly threads?: number;
  /** Makes the worker hand back its job and stop. */
  readonly signal?: AbortSignal;
  /** Called with a line when the worker is ready, takes up a tree, or refuses a job. */
  readonly onLog?: (line: string) => void;
}

/** BullMQ gives the job of a worker that has been silent this long to another. */
const LOCK_MS = 4000;
/** How often the solve hears that its job is still under way. */
const HEARTBEAT_MS = 2000;
/** A task's searches take turns, and solves share the queue, so the last few trees are kept. */
const KEPT_TREES = 4;
const REFUSAL_PAUSE_MS = 1500;
const CLOSE_MS = 3000;

export async function serve(url: string, options: ServeOptions): Promise<void> {
  const address = addressOf(url);
  const { Worker } = await loadLibraries();
  const clients = [await connect(url)];
  try {
    clients.push(await connect(url));
    const [client, subscriber] = clients;
    const server = new JobServer(url, client, options);
    subscriber.on('message', (_, text) => server.obey(readMessage(orderSchema, text)));
    await subscriber.subscribe(ORDERS_CHANNEL);
    const worker = new Worker(QUEUE.name, ({ data }) => server.process(data), {
      prefix: QUEUE.prefix,
      connection: client,
      lockDuration: LOCK_MS,
      stalledInterval: LOCK_MS / 2,
      runRetryDelay: LOCK_MS / 4,
    });
    // An outage, or a job that its solve has taken back: the solve makes up for either.
    worker.on('error', () => {});
    await worker.waitUntilReady().catch(async (error: unknown) => {
      await worker.close(true);
      throw unusable(url, error);
    });
    options.onLog?.(`serving ${address} as cutwork ${server.version}`);
    const { signal } = options;
    if (!signal?.aborted) await new Promise((resolve) => signal?.addEventListener('abort', resolve, { once: true }));
    await within(CLOSE_MS, worker.close()).catch(() => worker.disconnect());
  } finally {
    for (const client of clients) client.disconnect();
  }
}

class JobServer {
  readonly version = packageVersion();
  private readonly trees = new Map<string, ServedTree>();
  private current: { solve: string; id: number; isRecalled: boolean; readonly withdrawal: AbortController } | undefined;
  private lastRefusal = '';

  constructor(
    private readonly url: string,
    private readonly client: Redis,
    private readonly options: ServeOptions,
  ) {}

  obey(order: Order | undefined): void {
    if (order?.kind === 'raise') this.trees.get(instanceKey(order.solve, order.tree))?.raise(order.round, order.toBeat);
    else if (order && order.solve === this.current?.solve && order.id === this.current.id) {
      this.current.isRecalled = true;
      if (order.kind === 'withdraw') this.current.withdrawal.abort();
    }
  }

  async process(data: unknown): Promise<void> {
    const { data: envelope } = envelopeSchema.safeParse(data);
    if (!envelope) return this.logRefusal('it is malformed');
    const { solve, id } = envelope;
    const send = (reply: Reply): void =>
      void this.client.publish(replyChannel(solve), writeMessage({ id, reply })).catch(() => {});
    const heartbeat = setInterval(send, HEARTBEAT_MS, { kind: 'under-way' });
    try {
      send(await this.search(envelope, send));
    } catch (error) {
      const reason = messageOf(error, this.url).slice(0, 500);
      this.logRefusal(reason);
      send({ kind: 'refused', reason });
      // A worker that can only refuse must not be the first to take every job.
      await new Promise((resolve) => setTimeout(resolve, REFUSAL_PAUSE_MS));
    } finally {
      clearInterval(heartbeat);
    }
  }

  private async search({ version, solve, id, body }: Envelope, send: (reply: Reply) => void): Promise<Reply> {
    if (version !== this.version) throw new Error(`the solve runs cutwork ${version}, and the worker ${this.version}`);
    const job = readMessage(jobSchema, body);
    if (!job) throw new Error('it is malformed');
    const current = { solve, id, isRecalled: false, withdrawal: new AbortController() };
    this.current = current;
    send({ kind: 'under-way' });
    const { threads = 1, signal } = this.options;
    const tree = await this.treeAt(instanceKey(solve, job.tree), job.problem);
    return tree.search(job, {
      threads,
      signal: current.withdrawal.signal,
      isRecalled: () => current.isRecalled || signal?.aborted === true,
      onSolution: (solution) => send({ kind: 'solution', solution }),
    });
  }

  private async treeAt(key: string, problem: string): Promise<ServedTree> {
    const { trees } = this;
    let tree = trees.get(key);
    if (!tree) {
      const text = await this.client.get(key);
      if (text === null) throw new Error('its instance is gone');
      tree = new ServedTree(Object(fromText(text)));
      this.options.onLog?.(`taking up a search: ${problem}`);
    }
    trees.delete(key);
    trees.set(key, tree);
    for (const oldest of trees.keys()) if (trees.size > KEPT_TREES) trees.delete(oldest);
    return tree;
  }

  private logRefusal(reason: string): void {
    if (reason !== this.lastRefusal) this.options.onLog?.(`refused a job: ${reason}`);
    this.lastRefusal = reason;
  }
}
