// Connections to Redis. No message from here holds the URL's password.
import type { Redis, RedisOptions } from 'ioredis';
import { BackendError, InputError } from '../support/errors.js';

const CONNECT_TIMEOUT_MS = 5000;
const RECONNECT_MS = 250;

/** The URL without its password. Refuses any but a Redis URL with a host. */
export function addressOf(url: string): string {
  const parsed = typeof url === 'string' && URL.canParse(url) ? new URL(url) : undefined;
  if (!parsed?.hostname || !['redis:', 'rediss:'].includes(parsed.protocol) || !/^(\/\d*)?$/.test(parsed.pathname)) {
    // The text is not quoted, as there is no telling which part of it is the password.
    throw new InputError('a queue is a URL of the form redis://[USER:PASSWORD@]HOST:PORT[/DATABASE], or rediss://');
  }
  return `${parsed.protocol}//${parsed.host}${parsed.pathname}`;
}

/** BullMQ and ioredis are optional, so they are asked for only now, and by a name that no bundler follows. */
export async function loadLibraries(): Promise<typeof import('bullmq') & { Redis: typeof Redis }> {
  try {
    const [bullmq, ioredis] = await Promise.all(['bullmq', 'ioredis'].map((name) => import(/* @vite-ignore */ name)));
    return { ...bullmq, Redis: ioredis.Redis };
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== 'ERR_MODULE_NOT_FOUND') throw cause;
    throw new BackendError('a queue needs BullMQ and its Redis client: npm install bullmq ioredis');
  }
}

/** Fails at once if Redis cannot be reached. Later outages are sat out. */
export async function connect(url: string, options: Pick<RedisOptions, 'enableOfflineQueue'> = {}): Promise<Redis> {
  const { Redis } = await loadLibraries();
  let hasConnected = false;
  let fault: unknown;
  const client = new Redis(url, {
    ...options,
    lazyConnect: true,
    maxRetriesPerRequest: null,
    connectTimeout: CONNECT_TIMEOUT_MS,
    retryStrategy: () => (hasConnected ? RECONNECT_MS : null),
  });
  client.on('error', (error) => {
    fault ??= error;
  });
  try {
    await within(CONNECT_TIMEOUT_MS, client.connect());
  } catch (error) {
    client.disconnect();
    throw unusable(url, fault ?? error);
  }
  hasConnected = true;
  return client;
}

export function unusable(url: string, cause: unknown): BackendError {
  return new BackendError(`cannot use the queue at ${addressOf(url)}: ${messageOf(cause, url)}`);
}

export function messageOf(error: unknown, url: string): string {
  const { message, code } = error as NodeJS.ErrnoException;
  const { password, searchParams } = new URL(url);
  const secrets = [password, new URLSearchParams(`p=${password}`).get('p'), searchParams.get('password')];
  return secrets.reduce<string>(
    (text, secret) => (secret ? text.replaceAll(secret, '***') : text),
    String(message || code || error),
  );
}

/** Rejects if the promise takes longer, as it does when Redis has gone silent. */
export function within<Value>(ms: number, promise: Promise<Value>): Promise<Value> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error('no answer')), ms);
    promise.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
