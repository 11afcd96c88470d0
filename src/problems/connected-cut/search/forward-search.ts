/**
 * A search with forward checking. It suits graphs whose best partition leaves few cycles uncut, where linear and
 * semidefinite bounds see nothing: a node's bound is the loss so far (see `bounds/loss.ts`) plus what each open vertex
 * loses in its best part.
 */

import { type CompactGraph, degree } from '../../../graph/compact-graph.js';
import { cutWeight } from '../../../graph/weights.js';
import type { Expansion, NodeContext, OpenNode, TreeProblem } from '../../../search/tree/index.js';
import { bitCount } from '../bits.js';
import { ceiling, lossUnit } from '../bounds/loss.js';
import type { Labels } from '../partition.js';

export const MOST_PARTS = 16;
const PART_MASK = MOST_PARTS - 1;
const OPEN = -1;

/** What a node costs for each edge, and the work after which a search returns to the tree: some ten milliseconds. */
const WORK_PER_EDGE = 10;
const SLICE_WORK = 5e6;

export interface ForwardInstance {
  readonly graph: CompactGraph;
  readonly parts: number;
}

export interface ForwardNode {
  /** `MOST_PARTS` times a vertex of v's connected piece, plus its part; `OPEN` if v has no part yet. */
  readonly piece: Int32Array;
  /** Bit p: the vertex is in part p, or may still join it. */
  readonly choices: Int32Array;
  loss: number;
  /** The parts below this number have a vertex. The others are interchangeable. */
  used: number;
}

export function forwardRoot({ graph: { vertexCount }, parts }: ForwardInstance): ForwardNode {
  const choices = new Int32Array(vertexCount).fill(2 ** parts - 1);
  return { piece: new Int32Array(vertexCount).fill(OPEN), choices, loss: 0, used: 0 };
}

export const forwardSearch: TreeProblem<ForwardInstance, ForwardNode, Labels> = {
  name: 'connected-cut-forward',
  prepare({ graph, parts }) {
    const search = new ForwardSearch(graph, parts);
    return async (node, context) => search.runSlice(node, context);
  },
};

function copyOf(node: ForwardNode): ForwardNode {
  return { ...node, piece: node.piece.slice(), choices: node.choices.slice() };
}

class ForwardSearch {
  private readonly unit: number;
  private readonly ceiling: number;
  /** By slot: what its edge loses when uncut, cycles aside, and when cut. */
  private readonly uncutLoss: Float64Array;
  private readonly cutLoss: Float64Array;
  /** The nodes to visit are the first `pending`; the others are kept for their memory. */
  private readonly stack: ForwardNode[] = [];
  private pending = 0;
  /** Entry `parts * v + p`: how much more the open vertex v loses in part p than in its best. */
  private readonly regret: Float64Array;
  /** How many neighbours of an open vertex have a part. */
  private readonly decided: Int32Array;
  private readonly piecesMet = new Int32Array(MOST_PARTS);
  private readonly mark: Float64Array;
  private stamp = 0;
  private readonly queue: Int32Array;

  constructor(
    private readonly graph: CompactGraph,
    private readonly parts: number,
  ) {
    const { vertexCount, incidentEdge, weight } = graph;
    this.unit = lossUnit(graph);
    this.ceiling = ceiling(graph, parts);
    this.uncutLoss = Float64Array.from(incidentEdge, (edge) => Math.max(0, weight[edge]) - this.unit);
    this.cutLoss = Float64Array.from(incidentEdge, (edge) => Math.max(0, -weight[edge]));
    this.regret = new Float64Array(parts * vertexCount);
    this.decided = new Int32Array(vertexCount);
    this.mark = new Float64Array(MOST_PARTS * vertexCount);
    this.queue = new Int32Array(vertexCount);
  }

  /** Searches depth first for a while. The nodes that are still pending then go back to the tree. */
  runSlice({ bound, subproblem }: OpenNode<ForwardNode>, context: NodeContext<Labels>): Expansion<ForwardNode> {
    const nodeWork = WORK_PER_EDGE * this.graph.edgeCount;
    const allowance = Math.min(context.nodeAllowance, SLICE_WORK / nodeWork);
    let nodes = 0;
    this.stack[0] = copyOf(subproblem);
    for (this.pending = 1; nodes < allowance && this.pending > 0; nodes++) {
      const node = this.stack[--this.pending];
      if (!this.propagate(node, this.ceiling - context.cutoff)) continue;
      const vertex = this.chooseVertex(node);
      if (vertex >= 0) this.branch(node, vertex);
      else if (node.used === this.parts) {
        const labels = node.piece.map((piece) => piece & PART_MASK);
        context.offer(cutWeight(this.graph, labels), labels);
      }
    }
    const children = this.stack.slice(0, this.pending).map((node) => ({ bound, subproblem: copyOf(node) }));
    return { children, nodes, work: nodes * nodeWork };
  }

  /** Takes away the parts that a vertex cannot afford or reach. False if the node holds nothing wanted. */
  private propagate(node: ForwardNode, allowedLoss: number): boolean {
    for (let assigned = 1; assigned > 0; ) {
      const slack = allowedLoss - this.leastLoss(node);
      if (!(slack >= 0)) return false;
      this.excludeCostly(node, slack);
      assigned = this.assignForced(node);
      for (let part = 0; part < node.used && assigned === 0; part++)
        if (!this.excludeUnreachable(node, part)) return false;
      assigned ||= this.assignForced(node);
      if (assigned < 0) return false;
    }
    return true;
  }

  /**
   * The loss so far, plus what each open vertex loses at least on its edges to those with a part. These edge sets are
   * disjoint, and two edges into one piece close a cycle, so the losses add up. Fills `regret` and `decided`.
   *
   * `Infinity` if too many pieces must remain: each open vertex is one more, and merges with no more pieces than one part
   * has next to it; each edge between open vertices merges at most two.
   */
  private leastLoss({ piece, choices, loss }: ForwardNode): number {
    const { parts, regret, decided, piecesMet, mark, uncutLoss, cutLoss, unit } = this;
    const { start, neighbor } = this.graph;
    let total = loss;
    let joinsNeeded = -parts;
    for (let vertex = 0; vertex < piece.length; vertex++) {
      if (piece[vertex] !== OPEN) {
        if ((piece[vertex] & ~PART_MASK) === MOST_PARTS * vertex) joinsNeeded++;
        continue;
      }
      const stamp = ++this.stamp;
      const row = parts * vertex;
      let count = 0;
      for (let part = 0; part < parts; part++) {
        regret[row + part] = 0;
        piecesMet[part] = 0;
      }
      for (let slot = start[vertex], end = start[vertex + 1]; slot < end; slot++) {
        const met = piece[neighbor[slot]];
        if (met === OPEN) {
          if (neighbor[slot] > vertex) joinsNeeded--;
          continue;
        }
        const fresh = mark[met] === stamp ? 0 : 1;
        mark[met] = stamp;
        count++;
        total += cutLoss[slot];
        regret[row + (met & PART_MASK)] += uncutLoss[slot] - cutLoss[slot] + (1 - fresh) * unit;
        piecesMet[met & PART_MASK] += fresh;
      }
      let least = Infinity;
      let mostJoins = 0;
      for (let part = 0; part < parts; part++) {
        if (!((choices[vertex] >> part) & 1)) continue;
        if (regret[row + part] < least) least = regret[row + part];
        if (piecesMet[part] > mostJoins) mostJoins = piecesMet[part];
      }
      for (let part = 0; part < parts; part++) regret[row + part] -= least;
      decided[vertex] = count;
      total += least;
      joinsNeeded += 1 - mostJoins;
    }
    return joinsNeeded > 0 ? Infinity : total;
  }

  /** The bound takes each open vertex in its best part, so any other part raises it by the regret. */
  private excludeCostly({ piece, choices }: ForwardNode, slack: number): void {
    const { parts, regret } = this;
    for (let vertex = 0; vertex < piece.length; vertex++) {
      if (piece[vertex] !== OPEN) continue;
      for (let part = 0; part < parts; part++)
        if (regret[parts * vertex + part] > slack) choices[vertex] &= ~(1 << part);
    }
  }

  /** A connected part lies within what its vertices reach through those that may join it. False if they are apart. */
  private excludeUnreachable({ piece, choices }: ForwardNode, part: number): boolean {
    const { mark, queue } = this;
    const { start, neighbor } = this.graph;
    const unreached = ++this.stamp;
    let candidates = 0;
    for (let vertex = 0; vertex < piece.length; vertex++) {
      if (!((choices[vertex] >> part) & 1)) continue;
      mark[vertex] = unreached;
      candidates++;
      if (piece[vertex] !== OPEN) queue[0] = vertex;
    }
    mark[queue[0]] = 0;
    let size = 1;
    for (let done = 0; done < size && size < candidates; done++) {
      for (let slot = start[queue[done]], end = start[queue[done] + 1]; slot < end; slot++) {
        if (mark[neighbor[slot]] !== unreached) continue;
        mark[neighbor[slot]] = 0;
        queue[size++] = neighbor[slot];
      }
    }
    for (let vertex = 0; vertex < piece.length && size < candidates; vertex++) {
      if (mark[vertex] !== unreached) continue;
      if (piece[vertex] !== OPEN) return false;
      choices[vertex] &= ~(1 << part);
    }
    return true;
  }

  /** Assigns the vertices with one choice left. Returns their number, or -1 if a vertex has none. */
  private assignForced(node: ForwardNode): number {
    const { piece, choices } = node;
    let count = 0;
    for (let vertex = 0; vertex < piece.length; vertex++) {
      if (piece[vertex] !== OPEN || (choices[vertex] & (choices[vertex] - 1)) !== 0) continue;
      if (choices[vertex] === 0) return -1;
      this.assign(node, vertex, 31 - Math.clz32(choices[vertex]));
      count++;
    }
    return count;
  }

  /** The open vertex that is tied most to the others, for each choice that it has; -1 if none is open. */
  private chooseVertex({ piece, choices }: ForwardNode): number {
    let chosen = -1;
    let best = -1;
    for (let vertex = 0; vertex < piece.length; vertex++) {
      if (piece[vertex] !== OPEN) continue;
      const score = (this.decided[vertex] + degree(this.graph, vertex)) / bitCount(choices[vertex]);
      if (score <= best) continue;
      chosen = vertex;
      best = score;
    }
    return chosen;
  }

  /** Replaces the node by its children, the cheapest on top. */
  private branch(node: ForwardNode, vertex: number): void {
    const { stack, regret, parts } = this;
    const options: number[] = [];
    for (let part = 0; part <= node.used; part++) if ((node.choices[vertex] >> part) & 1) options.push(part);
    options.sort((a, b) => regret[parts * vertex + b] - regret[parts * vertex + a]);
    for (let option = 1; option < options.length; option++) {
      stack[this.pending + option] ??= copyOf(node);
      const sibling = stack[this.pending + option];
      sibling.piece.set(node.piece);
      sibling.choices.set(node.choices);
      sibling.loss = node.loss;
      sibling.used = node.used;
    }
    for (const part of options) this.assign(stack[this.pending++], vertex, part);
  }

  private assign(node: ForwardNode, vertex: number, part: number): void {
    const { mark } = this;
    const { piece } = node;
    const { start, neighbor } = this.graph;
    const stamp = ++this.stamp;
    let own = MOST_PARTS * vertex + part;
    let pieces = 0;
    for (let slot = start[vertex]; slot < start[vertex + 1]; slot++) {
      const met = piece[neighbor[slot]];
      if (met === OPEN) continue;
      node.loss += (met & PART_MASK) === part ? this.uncutLoss[slot] : this.cutLoss[slot];
      if ((met & PART_MASK) !== part) continue;
      if (mark[met] === stamp) node.loss += this.unit;
      else pieces++;
      mark[met] = stamp;
      own = met;
    }
    for (let other = 0; pieces > 1 && other < piece.length; other++) {
      if (piece[other] !== OPEN && mark[piece[other]] === stamp) piece[other] = own;
    }
    piece[vertex] = own;
    node.choices[vertex] = 1 << part;
    node.used = Math.max(node.used, part + 1);
  }
}
