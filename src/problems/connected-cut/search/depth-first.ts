import type { Labels } from '../partition.js';

/** An exact search for partitions into connected parts, which can be paused. */
export interface DepthFirstSearch {
  readonly nodes: number;
  /** True once it has returned every partition that is still wanted. */
  readonly finished: boolean;
  /** Visits up to `count` more nodes, and stops early at a partition that weighs at least `wanted`, which may never fall. */
  proceed(count: number, wanted: number): Labels | undefined;
}
