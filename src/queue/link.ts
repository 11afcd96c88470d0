// A solve's side of the queue. Jobs go through BullMQ; replies and better values are published, and so leave no keys.
import type { Queue as BullQueue } from 'bullmq';
import type { Redis } from 'ioredis';
import type { PostedJob, QueueLink, RemoteJob, Reply } from '../search/tree/remote.js';
import { toText } from '../support/plain-data.js';
import {
  type Envelope,
  instanceKey,
  ORDERS_CHANNEL,
  type Order,
  QUEUE,
  readMessage,
  replyChannel,
  replySchema,
  SOLVES_KEY,
  writeMessage,
} from './messages.js';
import { connect, loadLibraries, messageOf, unusable, within } from './redis.js';
import { packageVersion } from './version.js';

/** The keys of a solve that was killed vanish after this long. One that lives renews them far more often. */
const EXPIRY_MS = 30_000;
const RENEWAL_MS = 5000;
/** Tidying up may delay the result no longer than this. */
const CLOSE_MS = 700;

interface Pending {
  readonly onReply: (reply: Reply) => void;
  state: 'waiting' | 'under-way' | 'answered';
}

export class RedisLink implements QueueLink {
  private readonly solve = crypto.randomUUID();
  private readonly pending = new Map<number, Pending>();
  /** The keys of all instances that were sent, and of those that Redis is known to hold. */
  private readonly instanceKeys = new Set<string>();
  private readonly stored = new Set<string>();
  private readonly commands = new Set<Promise<unknown>>();
  private readonly renewal = setInterval(() => this.send(() => this.renew()), RENEWAL_MS).unref();
  private jobCount = 0;

  static async open(url: string): Promise<RedisLink> {
    const version = packageVersion();
    const { Queue } = await loadLibraries();
    // While Redis is away, commands fail instead of piling up.
    const client = await connect(url, { enableOfflineQueue: false });
    const subscriber = await connect(url).catch((error: unknown) => {
      client.disconnect();
      throw error;
    });
    const jobs = new Queue<Envelope>(QUEUE.name, { prefix: QUEUE.prefix, connection: client }).on('error', () => {});
    const link = new RedisLink(url, version, client, subscriber, jobs);
    try {
      // A solve that died while it tidied up has left the queue paused.
      await Promise.all([subscriber.subscribe(replyChannel(link.solve)), link.renew().then(() => jobs.resume())]);
    } catch (error) {
      await link.close();
      throw unusable(url, error);
    }
    return link;
  }

  private constructor(
    private readonly url: string,
    private readonly version: string,
    private readonly client: Redis,
    private readonly subscriber: Redis,
    private readonly jobs: BullQueue<Envelope>,
  ) {
    subscriber.on('message', (_, text) => {
      const message = readMessage(replySchema, text);
      if (message) this.deliver(message.id, message.reply);
    });
    // Redis may have come back empty.
    client.on('ready', () => {
      this.stored.clear();
      this.send(() => this.renew());
      for (const [id, { state }] of this.pending) if (state === 'waiting') this.refuse(id, 'the connection was lost');
    });
  }

  post(job: RemoteJob, instance: object, onReply: Pending['onReply']): PostedJob {
    const { solve } = this;
    const id = this.jobCount++;
    const jobId = `${solve}-${id}`;
    const entry: Pending = { onReply, state: 'waiting' };
    this.pending.set(id, entry);
    const envelope = { version: this.version, solve, id, body: writeMessage(job) };
    const stored = this.store(instanceKey(solve, job.tree), instance);
    const added = this.send(
      () =>
        Promise.all([
          stored,
          this.jobs.add(job.problem, envelope, { jobId, removeOnComplete: true, removeOnFail: true }),
        ]),
      (error) => this.refuse(id, messageOf(error, this.url)),
    );
    return {
      recall: () => this.order({ kind: 'recall', solve, id }),
      withdraw: () => {
        if (!this.pending.delete(id) || entry.state === 'answered') return;
        this.order({ kind: 'withdraw', solve, id });
        this.send(() => added.then(() => this.jobs.remove(jobId)));
      },
    };
  }

  raise(news: Pick<RemoteJob, 'tree' | 'round' | 'toBeat'>): void {
    this.order({ kind: 'raise', solve: this.solve, ...news });
  }

  async close(): Promise<void> {
    clearInterval(this.renewal);
    await within(CLOSE_MS, this.tidyUp()).catch(() => {});
    this.client.disconnect();
    this.subscriber.disconnect();
  }

  /** The last solve to leave takes the queue's own keys along. One that arrives just then loses a job, which is safe. */
  private async tidyUp(): Promise<void> {
    const { client, solve } = this;
    for (const [id, { state }] of this.pending) {
      if (state !== 'answered') this.order({ kind: 'withdraw', solve, id });
      if (state === 'waiting') this.send(() => this.jobs.remove(`${solve}-${id}`));
    }
    await Promise.all(this.commands);
    await Promise.all([...this.instanceKeys].map((key) => client.del(key)));
    await Promise.all([
      client.zrem(SOLVES_KEY, solve),
      client.zremrangebyscore(SOLVES_KEY, 0, await this.serverTime()),
    ]);
    if ((await client.zcard(SOLVES_KEY)) === 0) await this.jobs.obliterate({ force: true });
  }

  private async store(key: string, instance: object): Promise<void> {
    if (this.stored.has(key)) return;
    this.stored.add(key);
    this.instanceKeys.add(key);
    await this.client.set(key, toText(instance), 'PX', EXPIRY_MS).catch((error: unknown) => {
      this.stored.delete(key);
      throw error;
    });
  }

  private async renew(): Promise<void> {
    const { client, stored } = this;
    await client.zadd(SOLVES_KEY, (await this.serverTime()) + EXPIRY_MS, this.solve);
    await client.pexpire(SOLVES_KEY, EXPIRY_MS);
    await Promise.all([...stored].map(async (key) => (await client.pexpire(key, EXPIRY_MS)) || stored.delete(key)));
  }

  /** In milliseconds. The machines' own clocks may differ. */
  private async serverTime(): Promise<number> {
    return 1000 * Number((await this.client.time())[0]);
  }

  private deliver(id: number, reply: Reply): void {
    const entry = this.pending.get(id);
    if (!entry || entry.state === 'answered') return;
    entry.state = reply.kind === 'refused' || reply.kind === 'returned' ? 'answered' : 'under-way';
    entry.onReply(reply);
  }

  /** Unlike a worker's refusal, this leaves the job to be withdrawn. */
  private refuse(id: number, reason: string): void {
    this.pending.get(id)?.onReply({ kind: 'refused', reason });
  }

  private order(order: Order): void {
    this.send(() => this.client.publish(ORDERS_CHANNEL, writeMessage(order)));
  }

  /** Runs a command that nothing waits for but `close`. */
  private send(command: () => Promise<unknown>, onFailure: (error: unknown) => void = () => {}): Promise<unknown> {
    const running: Promise<unknown> = command()
      .catch(onFailure)
      .finally(() => this.commands.delete(running));
    this.commands.add(running);
    return running;
  }
}
