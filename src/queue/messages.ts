// Names in Redis, and the form of all messages. They are plain data, and checked on arrival.
import * as z from 'zod';
import type { RemoteJob, Reply } from '../search/tree/remote.js';
import { fromText, toText } from '../support/plain-data.js';

export const QUEUE = { name: 'jobs', prefix: 'cutwork' };
/** The solves that use the queue, by the time until which they count as alive. */
export const SOLVES_KEY = 'cutwork:solves';
export const ORDERS_CHANNEL = 'cutwork:orders';
export const instanceKey = (solve: string, tree: number): string => `cutwork:solve:${solve}:${tree}`;
export const replyChannel = (solve: string): string => `cutwork:replies:${solve}`;

/** Redis drops a subscriber that falls 32 MB behind, so a message keeps no more warm starts than this. */
const WARM_START_BYTES = 4e6;

/** Unlike `z.number()`, it may be infinite. */
const value = z.custom<number>((item) => typeof item === 'number' && !Number.isNaN(item));
const count = z.number().nonnegative();
const nodes = z.array(z.object({ bound: value, subproblem: z.unknown() }));
const treeAndRound = { tree: z.int(), round: z.int(), toBeat: value };

/** A job as BullMQ holds it. Every version must be able to read this much, so that it can refuse the rest. */
export const envelopeSchema = z.object({ version: z.string(), solve: z.uuid(), id: z.int(), body: z.string() });
export type Envelope = z.output<typeof envelopeSchema>;

export const jobSchema: z.ZodType<RemoteJob> = z.object({
  ...treeAndRound,
  problem: z.string(),
  precision: z.object({ step: count, resolution: z.number().positive(), margin: count, resolvedFrom: value }),
  seed: z.int(),
  nodes,
});

export const replySchema: z.ZodType<{ id: number; reply: Reply }> = z.object({
  id: z.int(),
  reply: z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('under-way') }),
    z.object({ kind: z.literal('solution'), solution: z.unknown() }),
    z.object({ kind: z.literal('refused'), reason: z.string().max(500) }),
    z.object({
      kind: z.literal('returned'),
      open: nodes,
      toBeat: value,
      solution: z.unknown().optional(),
      nodes: count,
      work: count,
      backendCalls: z.record(z.string(), count),
    }),
  ]),
});

/** From a solve to all workers. */
export const orderSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('raise'), solve: z.string(), ...treeAndRound }),
  z.object({ kind: z.enum(['recall', 'withdraw']), solve: z.string(), id: z.int() }),
]);
export type Order = z.output<typeof orderSchema>;

export function writeMessage(message: unknown): string {
  return toText(message, WARM_START_BYTES);
}

/** `undefined` for a text that is no such message. */
export function readMessage<Message>(schema: z.ZodType<Message>, text: string): Message | undefined {
  try {
    return schema.parse(fromText(text));
  } catch {
    return undefined;
  }
}
