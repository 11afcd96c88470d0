// What passes between a tree search and workers on other machines.
import type { Precision } from '../../support/precision.js';
import type { OpenNode } from './problem.js';

/** Some open nodes, to be searched for a few seconds. */
export interface RemoteJob {
  /** The name of the `TreeProblem`. */
  readonly problem: string;
  /** Stands for the instance within its solve. */
  readonly tree: number;
  /** Counts up when a tree starts again with less to beat. Within one round, `toBeat` only rises. */
  readonly round: number;
  readonly toBeat: number;
  readonly precision: Precision;
  readonly seed: number;
  readonly nodes: readonly OpenNode<unknown>[];
}

/** A worker's word on a job. Any may come twice, late or never. */
export type Reply =
  | { readonly kind: 'under-way' }
  | { readonly kind: 'solution'; readonly solution: unknown }
  | { readonly kind: 'refused'; readonly reason: string }
  | {
      readonly kind: 'returned';
      /** They hold all solutions of the job's nodes that beat `toBeat`. */
      readonly open: readonly OpenNode<unknown>[];
      readonly toBeat: number;
      /** The best that the worker has found in this tree. */
      readonly solution?: unknown;
      readonly nodes: number;
      readonly work: number;
      readonly backendCalls: Readonly<Record<string, number>>;
    };

/** A job that has been posted. */
export interface PostedJob {
  /** Asks its worker to return it now. */
  recall(): void;
  /** Takes it out of the queue, or stops its worker. No further reply is passed on. */
  withdraw(): void;
}

/** One solve's connection to a queue. No call throws or waits: what fails is a reply that never comes, or a refusal. */
export interface QueueLink {
  post(job: RemoteJob, instance: object, onReply: (reply: Reply) => void): PostedJob;
  /** Tells the workers of a better value to beat. */
  raise(news: Pick<RemoteJob, 'tree' | 'round' | 'toBeat'>): void;
  close(): Promise<void>;
}

/** A queue through which workers on other machines serve a solve. `redisQueue` from "cutwork/queue" makes one. */
export interface Queue {
  /** Where it is, without the password. */
  readonly address: string;
  /** @internal */
  connect(): Promise<QueueLink>;
}
