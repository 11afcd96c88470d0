/**
 * A search for bonds with forward checking. It suits graphs whose best bond leaves few cycles uncut, where linear and
 * semidefinite bounds see nothing: a node's bound is the loss so far (see `bounds/loss.ts`) plus what each open vertex
 * loses on its better side.
 */
import { type CompactGraph, degree } from '../../../graph/compact-graph.js';
import { ceiling, lossUnit } from '../bounds/loss.js';
import type { Labels } from '../partition.js';
import type { BondSearch } from './search.js';

const OPEN = -1;

/** `piece[v]` is twice a vertex of v's connected piece, plus its side; `OPEN` if v has no side yet. */
interface SearchNode {
  readonly piece: Int32Array;
  loss: number;
}

export class ForwardSearch implements BondSearch {
  nodes = 0;
  private readonly unit: number;
  private readonly ceiling: number;
  /** By slot: what its edge loses when uncut, cycles aside, and when cut. */
  private readonly uncutLoss: Float64Array;
  private readonly cutLoss: Float64Array;
  /** The nodes to visit are the first `pending`; the others are kept for their memory. */
  private readonly stack: SearchNode[] = [];
  private pending = 1;
  /** Entry 2v + s: what the open vertex v loses on side s. */
  private readonly price: Float64Array;
  /** How many neighbours of an open vertex have a side. */
  private readonly decided: Int32Array;
  private readonly mark: Float64Array;
  private stamp = 0;
  private readonly queue: Int32Array;

  constructor(private readonly graph: CompactGraph) {
    const { vertexCount, incidentEdge, weight } = graph;
    this.unit = lossUnit(graph);
    this.ceiling = ceiling(graph, 2);
    this.uncutLoss = Float64Array.from(incidentEdge, (edge) => Math.max(0, weight[edge]) - this.unit);
    this.cutLoss = Float64Array.from(incidentEdge, (edge) => Math.max(0, -weight[edge]));
    this.price = new Float64Array(2 * vertexCount);
    this.decided = new Int32Array(vertexCount);
    this.mark = new Float64Array(2 * vertexCount);
    this.queue = new Int32Array(vertexCount);
    const piece = new Int32Array(vertexCount).fill(OPEN);
    this.stack.push({ piece, loss: 0 });
    const hub = piece.reduce((best, _, vertex) => (degree(graph, vertex) > degree(graph, best) ? vertex : best), 0);
    this.assign(this.stack[0], hub, 0);
  }

  get finished(): boolean {
    return this.pending === 0;
  }

  proceed(count: number, wanted: number): Labels | undefined {
    for (const last = this.nodes + count; this.nodes < last && this.pending > 0; ) {
      this.nodes++;
      const node = this.stack[this.pending - 1];
      if (!this.propagate(node, this.ceiling - wanted)) {
        this.pending--;
      } else if (!this.branch(node)) {
        this.pending--;
        if (node.piece.some((piece) => piece & 1)) return node.piece.map((piece) => piece & 1);
      }
    }
    return undefined;
  }

  /** Assigns the vertices that can afford or reach one side only. False if the node holds nothing wanted. */
  private propagate(node: SearchNode, allowedLoss: number): boolean {
    const { price } = this;
    const { piece } = node;
    for (let changed = true; changed; ) {
      const slack = allowedLoss - this.leastLoss(node);
      if (slack < 0) return false;
      changed = false;
      for (let vertex = 0; vertex < piece.length; vertex++) {
        const difference = price[2 * vertex] - price[2 * vertex + 1];
        if (piece[vertex] !== OPEN || Math.abs(difference) <= slack) continue;
        this.assign(node, vertex, Number(difference > 0));
        changed = true;
      }
      for (let side = 0; side < 2 && !changed; side++) {
        const excluded = this.excludeUnreachable(node, side);
        if (excluded < 0) return false;
        changed = excluded > 0;
      }
    }
    return true;
  }

  /** Fills `price` and `decided`. `Infinity` if the edges left cannot join the pieces into two. */
  private leastLoss({ piece, loss }: SearchNode): number {
    const { price, decided, mark, uncutLoss, cutLoss, unit } = this;
    const { start, neighbor } = this.graph;
    let total = loss;
    let joinsNeeded = -2;
    for (let vertex = 0; vertex < piece.length; vertex++) {
      if (piece[vertex] !== OPEN) {
        if (piece[vertex] >> 1 === vertex) joinsNeeded++;
        continue;
      }
      const stamp = ++this.stamp;
      let onFirst = 0;
      let onSecond = 0;
      let firstPieces = 0;
      let secondPieces = 0;
      let count = 0;
      for (let slot = start[vertex]; slot < start[vertex + 1]; slot++) {
        const met = piece[neighbor[slot]];
        if (met === OPEN) {
          if (neighbor[slot] > vertex) joinsNeeded--;
          continue;
        }
        const fresh = Number(mark[met] !== stamp);
        const joining = uncutLoss[slot] + (1 - fresh) * unit;
        mark[met] = stamp;
        count++;
        onFirst += met & 1 ? cutLoss[slot] : joining;
        onSecond += met & 1 ? joining : cutLoss[slot];
        firstPieces += fresh & ~met;
        secondPieces += fresh & met;
      }
      price[2 * vertex] = onFirst;
      price[2 * vertex + 1] = onSecond;
      decided[vertex] = count;
      total += Math.min(onFirst, onSecond);
      joinsNeeded += 1 - Math.max(firstPieces, secondPieces);
    }
    return joinsNeeded > 0 ? Infinity : total;
  }

  /** Gives the other side the open vertices that `side` cannot reach. Returns their number, or -1 if `side` is split. */
  private excludeUnreachable(node: SearchNode, side: number): number {
    const { mark, queue } = this;
    const { piece } = node;
    const { start, neighbor } = this.graph;
    const stamp = ++this.stamp;
    let size = 0;
    let candidates = piece.length;
    for (let vertex = 0; vertex < piece.length; vertex++) {
      if (piece[vertex] === OPEN) continue;
      if ((piece[vertex] & 1) !== side) {
        mark[vertex] = stamp;
        candidates--;
      } else if (size === 0) {
        mark[vertex] = stamp;
        queue[size++] = vertex;
      }
    }
    if (size === 0) return 0;
    for (let done = 0; done < size; done++) {
      if (size === candidates) return 0;
      for (let slot = start[queue[done]], end = start[queue[done] + 1]; slot < end; slot++) {
        if (mark[neighbor[slot]] === stamp) continue;
        mark[neighbor[slot]] = stamp;
        queue[size++] = neighbor[slot];
      }
    }
    size = 0;
    for (let vertex = 0; vertex < piece.length; vertex++) {
      if (mark[vertex] === stamp) continue;
      if (piece[vertex] !== OPEN) return -1;
      queue[size++] = vertex;
    }
    for (let done = 0; done < size; done++) this.assign(node, queue[done], 1 - side);
    return size;
  }

  /** Replaces the node by its two children, the cheaper on top. False if no vertex is open. */
  private branch(node: SearchNode): boolean {
    const { price, decided, graph } = this;
    let chosen = -1;
    let best = -1;
    for (let vertex = 0; vertex < node.piece.length; vertex++) {
      if (node.piece[vertex] !== OPEN) continue;
      const score = decided[vertex] + degree(graph, vertex);
      if (score <= best) continue;
      chosen = vertex;
      best = score;
    }
    if (chosen < 0) return false;
    const cheaper = Number(price[2 * chosen + 1] <= price[2 * chosen]);
    this.stack[this.pending] ??= { piece: node.piece.slice(), loss: 0 };
    const sibling = this.stack[this.pending++];
    sibling.piece.set(node.piece);
    sibling.loss = node.loss;
    this.assign(sibling, chosen, cheaper);
    this.assign(node, chosen, 1 - cheaper);
    return true;
  }

  private assign(node: SearchNode, vertex: number, side: number): void {
    const { mark } = this;
    const { piece } = node;
    const { start, neighbor } = this.graph;
    const stamp = ++this.stamp;
    let own = 2 * vertex + side;
    let pieces = 0;
    for (let slot = start[vertex]; slot < start[vertex + 1]; slot++) {
      const met = piece[neighbor[slot]];
      if (met === OPEN) continue;
      node.loss += (met & 1) === side ? this.uncutLoss[slot] : this.cutLoss[slot];
      if ((met & 1) !== side) continue;
      if (mark[met] === stamp) node.loss += this.unit;
      else pieces++;
      mark[met] = stamp;
      own = met;
    }
    for (let other = 0; pieces > 1 && other < piece.length; other++) {
      if (piece[other] !== OPEN && mark[piece[other]] === stamp) piece[other] = own;
    }
    piece[vertex] = own;
  }
}
