import { Heap } from '../../support/heap.js';
import { greatestBound, type OpenNode } from './problem.js';

interface Queued<Subproblem> {
  readonly node: OpenNode<Subproblem>;
  readonly arrival: number;
}

/**
 * The open nodes: greatest bound first, and the newest among equals. Past `capacity`, further nodes are explored
 * depth first, which keeps memory flat however long the search runs.
 */
export class Frontier<Subproblem> {
  private readonly heap = new Heap<Queued<Subproblem>>(
    (a, b) => (a.node.bound - b.node.bound || a.arrival - b.arrival) > 0,
  );
  private readonly overflow: OpenNode<Subproblem>[] = [];
  private arrivals = 0;

  constructor(private readonly capacity: number) {}

  get size(): number {
    return this.heap.size + this.overflow.length;
  }

  /** The greatest bound; `-Infinity` when empty. */
  get bound(): number {
    return Math.max(greatestBound(this.overflow), this.heap.peek()?.node.bound ?? -Infinity);
  }

  push(node: OpenNode<Subproblem>): void {
    if (this.heap.size < this.capacity) this.heap.push({ node, arrival: this.arrivals++ });
    else this.overflow.push(node);
  }

  /** The next node whose bound reaches `cutoff`; those passed over are dropped. */
  pop(cutoff: number): OpenNode<Subproblem> | undefined {
    for (;;) {
      const node = this.overflow.pop() ?? this.heap.pop()?.node;
      if (!node || node.bound >= cutoff) return node;
    }
  }

  /** Takes out every other one of the next nodes, so that those taken and those left are alike. */
  deal(count: number, cutoff: number): OpenNode<Subproblem>[] {
    const next: OpenNode<Subproblem>[] = [];
    for (let node = this.pop(cutoff); node && next.push(node) < 2 * count; ) node = this.pop(cutoff);
    next.reverse();
    for (const node of next.filter((_, place) => place % 2 === 1)) this.push(node);
    return next.filter((_, place) => place % 2 === 0);
  }

  /** Pushing the nodes into an empty frontier in the order given restores this one. */
  list(): OpenNode<Subproblem>[] {
    const queued = this.heap.toArray().sort((a, b) => a.arrival - b.arrival);
    return [...queued.map(({ node }) => node), ...this.overflow];
  }
}
