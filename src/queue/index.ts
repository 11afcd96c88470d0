// The `cutwork/queue` entry point: tree searches spread over machines, through BullMQ on Redis.
import * as z from 'zod';
import type { Queue } from '../search/tree/remote.js';
import { commonOptionsSchema, parseOptions } from '../solve/options.js';
import { RedisLink } from './link.js';
import { addressOf } from './redis.js';
import { type ServeOptions, serve } from './worker.js';

export type { Queue, ServeOptions };

/** The queue at a `redis://` or `rediss://` URL, for the option `queue` of the graph problems. Each solve connects anew. */
export function redisQueue(url: string): Queue {
  return { address: addressOf(url), connect: () => RedisLink.open(url) };
}

const serveOptionsSchema = z.strictObject(commonOptionsSchema.pick({ threads: true, signal: true, onLog: true }).shape);

/** Serves the tree searches of all solves that use the queue at `url`, until the signal fires. */
export async function serveQueue(url: string, options: ServeOptions = {}): Promise<void> {
  return serve(url, parseOptions(serveOptionsSchema, options));
}
