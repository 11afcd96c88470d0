import { Heap } from '../../support/heap.js';
import type { Incumbent } from './incumbent.js';
import type { SearchNode } from './node.js';

/** A plunge goes on while its bound is within this share of the gap from the best open bound. */
const PLUNGE_GAP_SHARE = 0.4;

/**
 * Unbounded integers make the tree infinitely deep, so it is searched in layers of this depth plus two per column.
 * A plunge ends with its layer, and among equal bounds an upper layer goes first. Binary trees fit in the first.
 */
const LAYER_DEPTH = 100;

/** The nodes that wait, taken best first with plunging. */
export class OpenNodes {
  /** The node to process next; `undefined` when none is left that could hold a better solution. */
  current: SearchNode | undefined;
  /** The share of the tree that has been settled. */
  settledShare = 0;
  private readonly waiting = new Heap<SearchNode>((a, b) => this.precedes(a, b));

  constructor(
    root: SearchNode,
    private readonly incumbent: Incumbent,
    private readonly columnCount: number,
  ) {
    this.current = root;
  }

  get bound(): number {
    return Math.min(this.current?.bound ?? Infinity, this.waiting.peek()?.bound ?? Infinity);
  }

  /** The current one first. */
  toArray(): SearchNode[] {
    return this.current ? [this.current, ...this.waiting.toArray()] : [];
  }

  /** Takes the list that `toArray` gave, in place of the root. */
  restore([current, ...waiting]: readonly SearchNode[]): void {
    this.current = current;
    for (const node of waiting) this.waiting.push(node);
    this.settledShare = waiting.reduce((rest, { share }) => rest - share, 1 - current.share);
  }

  /** Replaces the current node by its children, and moves on. */
  advance(children: readonly SearchNode[]): void {
    const { waiting, incumbent } = this;
    const kept = children.filter(({ bound }) => incumbent.leavesRoomAt(bound));
    this.settledShare += kept.reduce((rest, { share }) => rest - share, this.current?.share ?? 0);
    const [first, ...rest] = kept;
    for (const child of rest) waiting.push(child);
    this.current = first;
    if (first) {
      const best = this.bound;
      const sameLayer = this.layerOf(first.depth) === this.layerOf(first.depth - 1);
      // A node whose bound rounds to the best one has to be searched anyway, and is cheapest now.
      const isLevel = incumbent.roundBound(first.bound) <= incumbent.roundBound(best);
      if (sameLayer && (isLevel || first.bound <= best + PLUNGE_GAP_SHARE * (incumbent.value - best))) return;
      waiting.push(first);
    }
    this.current = incumbent.leavesRoomAt(waiting.peek()?.bound ?? Infinity) ? waiting.pop() : undefined;
  }

  private precedes(a: SearchNode, b: SearchNode): boolean {
    if (a.bound !== b.bound) return a.bound < b.bound;
    return (this.layerOf(a.depth) - this.layerOf(b.depth) || b.depth - a.depth) < 0;
  }

  private layerOf(depth: number): number {
    return Math.floor(depth / (LAYER_DEPTH + 2 * this.columnCount));
  }
}
