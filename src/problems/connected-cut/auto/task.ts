import type { Backend } from '../../../backend/backend.js';
import type { CompactGraph } from '../../../graph/compact-graph.js';
import type { PluginStatistics } from '../../../model/index.js';
import { roundBound } from '../../../search/tree/index.js';
import type { Random } from '../../../support/random.js';
import type { Scoreboard } from '../../scoreboard.js';
import type { Labels } from '../partition.js';
import type { Selection } from '../techniques.js';
import type { Block, Entry } from './block.js';

/** What the tasks of one solve share. */
export interface Context {
  readonly board: Scoreboard;
  readonly random: Random;
  readonly selection: Selection;
  readonly backend: Backend;
  /** Every cut's weight is a multiple of this; 0 if the weights are not whole. */
  readonly step: number;
  /** The least difference between two weights that counts. */
  readonly resolution: number;
  readonly plugins: Record<string, PluginStatistics>;
}

/** What the other blocks add when this one takes the task's parts. */
export interface Others {
  readonly lower: number;
  readonly upper: number;
  /** A bound on the whole graph when this block takes any other number of parts. */
  readonly otherwise: number;
}

/** One block with one number of parts: what each method works on and reports to. */
export class Task {
  readonly graph: CompactGraph;
  readonly parts: number;
  /** Whether a partition or bound has improved. */
  progressed = false;
  /** Whether no other open number of parts of its block has led to a better partition of the whole graph. */
  leads = false;

  constructor(
    readonly context: Context,
    readonly block: Block,
    readonly entry: Entry,
    readonly others: Others,
  ) {
    this.graph = block.graph;
    this.parts = entry.parts;
  }

  /** The least weight that could lead to a better partition of the whole graph. */
  get wanted(): number {
    const { board, resolution } = this.context;
    return Math.max(this.entry.lower, board.objective - this.others.upper) + resolution;
  }

  get open(): boolean {
    return this.others.upper > -Infinity && this.entry.upper >= this.wanted;
  }

  /** True when there is no reason to go on. */
  get settled(): boolean {
    return !this.open || this.context.board.limit !== undefined;
  }

  /** Takes a partition of the block into connected parts. */
  offer(labels: Labels): void {
    if (this.block.offer(labels)) this.publish();
  }

  /** Takes a bound on the partitions that are wanted; `-Infinity` if there is none. */
  limit(bound: number): void {
    const { step, resolution } = this.context;
    const upper = Math.max(roundBound(bound, step), this.entry.lower, this.wanted - resolution);
    if (!(upper < this.entry.upper)) return;
    this.block.limit(this.entry, upper);
    this.publish();
  }

  /** Tells the listener, perhaps of a partition that a running method will hand over when it ends. */
  report(lower = this.entry.lower): void {
    const { board } = this.context;
    board.objective = Math.max(board.objective, lower + this.others.lower);
    board.report();
  }

  private publish(): void {
    const { board } = this.context;
    const { entry, others } = this;
    this.progressed = true;
    board.objective = Math.max(board.objective, entry.lower + others.lower);
    board.bound = Math.min(board.bound, Math.max(entry.upper + others.upper, others.otherwise, board.objective));
    board.report();
  }
}
