/**
 * A cut's shortfall from the bound of a cycle dual, split into one stage for each vertex of an order. A stage's part is
 * never negative, and depends only on the sides of its vertex and of the frontier before it.
 *
 * An edge counts at its later end. The placed vertices of a cycle divide it into paths, and the sides of a path's ends
 * say whether it has an odd number of missed steps. If so it has at least one, which is all that is counted so far.
 * A new vertex divides a path in two, and so adds two misses if both halves are odd, and otherwise none.
 */
import type { CompactGraph } from '../../../graph/compact-graph.js';
import type { FrontierOrder } from '../../../graph/frontier-order.js';
import type { Sliced } from '../../../support/sliced.js';
import type { CycleDual, WeightedCycle } from '../cycle-dual.js';

/** Each vertex of the frontier keeps its side in one bit of a state. */
export interface Stage {
  readonly vertex: number;
  readonly bit: number;
  /** A placed neighbour and its bit; if there is none, the vertex itself. */
  readonly anchor: number;
  readonly anchorBit: number;
  /** The shortfall is `constant`, plus `costs[i]` wherever bits `pairs[2i]` and `pairs[2i + 1]` differ. */
  readonly constant: number;
  readonly pairs: Int32Array;
  readonly costs: Float64Array;
  /** The bits of the frontier afterwards, in words of 32. */
  readonly frontier: Int32Array;
}

export interface Plan {
  readonly stages: readonly Stage[];
  /** In a state. */
  readonly words: number;
  /** No cut weighs more than this less the stages' shortfalls, whatever their rounding errors. */
  readonly bound: number;
}

export function* planStages(graph: CompactGraph, { order, width }: FrontierOrder, dual: CycleDual): Sliced<Plan> {
  const { vertexCount, edgeCount, tail, head, start, neighbor } = graph;
  const position = new Int32Array(vertexCount);
  for (let i = 0; i < vertexCount; i++) position[order[i]] = i;
  const sums = Array.from(order, () => new PairSum(vertexCount));
  const lastNeeded = position.slice();
  for (let edge = 0; edge < edgeCount; edge++) {
    const [u, v, reduced] = [tail[edge], head[edge], dual.reducedWeight[edge]];
    const later = Math.max(position[u], position[v]);
    sums[later].add(u, v, Number(reduced > 0), Math.abs(reduced));
    for (const end of [u, v]) lastNeeded[end] = Math.max(lastNeeded[end], later);
  }
  for (const cycle of dual.cycles) yield addCycle(graph, position, cycle, sums);

  // A vertex joins before others leave, which takes one more bit.
  const words = (width >> 5) + 1;
  const freeBits = Array.from({ length: width + 1 }, (_, i) => width - i);
  const bitOf = new Int32Array(vertexCount);
  const frontier = new Int32Array(words);
  const stages: Stage[] = [];
  for (const [i, vertex] of order.entries()) {
    const bit = freeBits.pop() as number;
    bitOf[vertex] = bit;
    frontier[bit >> 5] ^= 1 << bit;
    const placed = neighbor.subarray(start[vertex], start[vertex + 1]).filter((other) => position[other] < i);
    for (const leaving of [vertex, ...placed].filter((other) => lastNeeded[other] === i)) {
      frontier[bitOf[leaving] >> 5] ^= 1 << bitOf[leaving];
      freeBits.push(bitOf[leaving]);
    }
    const anchor = placed[0] ?? vertex;
    stages.push({
      vertex,
      bit,
      anchor,
      anchorBit: bitOf[anchor],
      ...sums[i].inBits(bitOf),
      frontier: frontier.slice(),
    });
    yield;
  }
  const error = sums.reduce((total, sum) => total + sum.error, Math.sqrt(vertexCount) * Number.EPSILON * dual.bound);
  return { stages, words, bound: dual.bound + error };
}

/** Takes the vertices out of the cycle from the last to the third, each time joining the two paths that meet there. */
function addCycle(
  { tail, head }: CompactGraph,
  position: Int32Array,
  { steps, multiplier }: WeightedCycle,
  sums: readonly PairSum[],
): void {
  const count = steps.length;
  // Path i leads from vertex i to the next.
  const vertices = steps.map((step, i) => {
    const [edge, before] = [step >> 1, steps[(i + count - 1) % count] >> 1];
    return tail[edge] === tail[before] || tail[edge] === head[before] ? tail[edge] : head[edge];
  });
  const parity = steps.map((step) => step & 1);
  const next = steps.map((_, i) => (i + 1) % count);
  const previous = steps.map((_, i) => (i + count - 1) % count);
  const lastFirst = steps.map((_, i) => i).sort((i, j) => position[vertices[j]] - position[vertices[i]]);
  for (const middle of lastFirst.slice(0, -2)) {
    const [from, to] = [previous[middle], next[middle]];
    const sum = sums[position[vertices[middle]]];
    sum.add(vertices[from], vertices[middle], parity[from], multiplier);
    sum.add(vertices[middle], vertices[to], parity[middle], multiplier);
    parity[from] ^= parity[middle];
    sum.add(vertices[from], vertices[to], parity[from], -multiplier);
    next[from] = to;
    previous[to] = from;
  }
}

/** A constant, and costs for pairs of vertices that lie on different sides. */
class PairSum {
  private constant = 0;
  private readonly costs = new Map<number, number>();
  private terms = 0;
  private magnitude = 0;

  constructor(private readonly vertexCount: number) {}

  /** What rounding does to it, here and when it is evaluated. */
  get error(): number {
    return 2 * Number.EPSILON * Math.sqrt(this.terms) * this.magnitude;
  }

  /** Charges for different sides if the parity is 0, and for equal sides if it is 1. */
  add(u: number, v: number, parity: number, cost: number): void {
    const key = Math.min(u, v) * this.vertexCount + Math.max(u, v);
    this.constant += parity * cost;
    this.costs.set(key, (this.costs.get(key) ?? 0) + (parity ? -cost : cost));
    this.terms++;
    this.magnitude += Math.abs(cost);
  }

  inBits(bitOf: Int32Array): Pick<Stage, 'constant' | 'pairs' | 'costs'> {
    const { constant, vertexCount } = this;
    const ends = [...this.costs.keys()].flatMap((key) => [Math.floor(key / vertexCount), key % vertexCount]);
    return {
      constant,
      pairs: Int32Array.from(ends, (end) => bitOf[end]),
      costs: Float64Array.from(this.costs.values()),
    };
  }
}
