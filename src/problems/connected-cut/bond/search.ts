import type { Labels } from '../partition.js';

/** A depth-first search for bonds, that is, cuts of a connected graph into two connected parts. */
export interface BondSearch {
  readonly nodes: number;
  /** True once it has returned every bond that is still wanted. */
  readonly finished: boolean;
  /** Visits up to `count` more nodes, and stops early at a bond that weighs at least `wanted`, which may never fall. */
  proceed(count: number, wanted: number): Labels | undefined;
}
