// Orders of the vertices with small frontiers, that is, narrow path decompositions. The frontier after a vertex is made
// of the vertices up to it that have a neighbour beyond it.
import { Heap } from '../support/heap.js';
import type { Random } from '../support/random.js';
import { type CompactGraph, degree } from './compact-graph.js';

export interface FrontierOrder {
  readonly order: Int32Array;
  /** The size of the largest frontier. */
  readonly width: number;
  /** The sum of 2^(size / 2) over the frontiers, by which to compare two orders. */
  readonly cost: number;
}

/** The greatest penalties for a neighbour that is not yet placed, and for one that no placed vertex touches either. */
const OPEN_PENALTY = 0.5;
const UNSEEN_PENALTY = 1;
/** The penalty for coming within reach one step later lies between these powers of ten. */
const LATENESS_EXPONENTS = [-4, -1];

/**
 * Grows an order from a random vertex, always by the one that widens the frontier least. The penalties that decide
 * between those are random too, since each graph favours its own, so take the best of many calls. `undefined` once the
 * cost reaches `costLimit`.
 */
export function growFrontierOrder(graph: CompactGraph, random: Random, costLimit: number): FrontierOrder | undefined {
  const growth = new Growth(graph, random);
  const order = new Int32Array(graph.vertexCount);
  let root = random.below(graph.vertexCount);
  let width = 0;
  let cost = 0;
  for (let position = 0; position < order.length; position++) {
    let vertex = growth.bestCandidate();
    for (; vertex === undefined; root = (root + 1) % order.length) if (!growth.isPlaced[root]) vertex = root;
    growth.place(vertex, position);
    order[position] = vertex;
    width = Math.max(width, growth.frontierSize);
    cost += 2 ** (growth.frontierSize / 2);
    if (cost >= costLimit) return undefined;
  }
  return { order, width, cost };
}

class Growth {
  frontierSize = 0;
  readonly isPlaced: Uint8Array;
  /** Placed, or next to a placed vertex. */
  private readonly isSeen: Uint8Array;
  /** Neighbours not yet placed. */
  private readonly open: Int32Array;
  /** It only falls, so a vertex's latest entry in the queue comes first. */
  private readonly score: Float64Array;
  private readonly queue = new Heap<{ vertex: number; score: number }>((a, b) => a.score < b.score);
  private readonly penalty: Record<'open' | 'unseen' | 'lateness', number>;

  constructor(
    private readonly graph: CompactGraph,
    random: Random,
  ) {
    const [least, greatest] = LATENESS_EXPONENTS;
    const open = OPEN_PENALTY * random.next();
    const unseen = UNSEEN_PENALTY * random.next();
    this.penalty = { open, unseen, lateness: 10 ** (least + (greatest - least) * random.next()) };
    this.isPlaced = new Uint8Array(graph.vertexCount);
    this.isSeen = new Uint8Array(graph.vertexCount);
    this.open = new Int32Array(graph.vertexCount).map((_, vertex) => degree(graph, vertex));
    this.score = Float64Array.from(this.open, (count) => (open + unseen) * count);
  }

  bestCandidate(): number | undefined {
    for (let next = this.queue.pop(); next; next = this.queue.pop())
      if (!this.isPlaced[next.vertex]) return next.vertex;
    return undefined;
  }

  place(vertex: number, position: number): void {
    const { isPlaced, open } = this;
    const { start, neighbor } = this.graph;
    isPlaced[vertex] = 1;
    this.see(vertex, position);
    if (open[vertex] > 0) this.frontierSize++;
    if (open[vertex] === 1) this.favorNeighbors(vertex, 1);
    for (let slot = start[vertex]; slot < start[vertex + 1]; slot++) {
      const other = neighbor[slot];
      open[other]--;
      if (!isPlaced[other]) {
        this.see(other, position);
        // A vertex without open neighbours never joins the frontier.
        this.favor(other, this.penalty.open + Number(open[other] === 0));
      } else if (open[other] === 0) this.frontierSize--;
      // The last open neighbour takes it off the frontier.
      else if (open[other] === 1) this.favorNeighbors(other, 1);
    }
  }

  private see(vertex: number, position: number): void {
    if (this.isSeen[vertex]) return;
    this.isSeen[vertex] = 1;
    this.score[vertex] += this.penalty.lateness * position;
    this.favorNeighbors(vertex, this.penalty.unseen);
  }

  private favorNeighbors(vertex: number, amount: number): void {
    const { start, neighbor } = this.graph;
    for (let slot = start[vertex]; slot < start[vertex + 1]; slot++) this.favor(neighbor[slot], amount);
  }

  private favor(vertex: number, amount: number): void {
    if (this.isPlaced[vertex]) return;
    this.score[vertex] -= amount;
    if (this.isSeen[vertex]) this.queue.push({ vertex, score: this.score[vertex] });
  }
}
