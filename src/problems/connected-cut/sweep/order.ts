/**
 * The order of a sweep. The states after a step multiply with each vertex on the boundary, and thin out with each cycle
 * behind it, since a cycle that must be cut twice uses up some of the weight that is allowed. So a good order keeps the
 * boundary short, and begins where the graph is densest and heaviest. Annealing minimises that estimate of the states.
 */
import type { CompactGraph } from '../../../graph/compact-graph.js';
import type { Random } from '../../../support/random.js';

export interface SweepOrder {
  readonly order: Int32Array;
  /** The most vertices on a boundary. */
  readonly width: number;
  /** The estimate, by which to compare two orders of one graph. */
  readonly cost: number;
}

/** What a vertex on the boundary adds to the logarithm of the states, and a cycle of typical edges behind it. */
const GROWTH = { vertex: 0.6, cycle: -0.2 };
/** A vertex behind the boundary takes one edge that closes no cycle, and adds ways to connect the pieces. */
const EDGES_PER_VERTEX = 1.3;
/** Only this share of all cycles counts, or the end of the order would be left to chance. */
const COUNTED_CYCLES = 0.55;
/** Weights are rounded to this many levels for the typical one, and to at most the second. */
const LEVELS = { typical: 10, most: 30 };
/** For each vertex, the moves of one cooling; and its temperatures, as shares of the cost. */
const MOVES = 60;
const HOT = 0.08;
const COLD = 0.003;

/** About what `sweepOrder` costs. */
export function sweepOrderWork({ vertexCount, edgeCount }: CompactGraph, starts: number): number {
  return (2 * starts - 1) * MOVES * (4 * vertexCount ** 2 + 30 * edgeCount);
}

/** Where an order begins is settled early and by chance, so the best of several starts is cooled again, more slowly. */
export function sweepOrder(graph: CompactGraph, starts: number, random: Random): SweepOrder {
  const moves = MOVES * graph.vertexCount;
  const orders = Array.from({ length: starts }, () => new MovingOrder(graph, random).cool(HOT, moves));
  return orders
    .reduce((best, next) => (next.cost < best.cost ? next : best))
    .cool(HOT / 2, (starts - 1) * moves)
    .result();
}

/** An order in which one vertex at a time is taken out and put back, with the costs of all places found in one pass. */
class MovingOrder {
  cost = Infinity;
  private readonly order: Int32Array;
  /** -1 for the vertex that is out. */
  private readonly position: Int32Array;
  /** By vertex: the last of itself and its neighbours, with which it leaves the boundary, and how many leave with it. */
  private readonly last: Int32Array;
  private readonly leaving: Int32Array;
  /** By slot, the level of the edge's weight. By vertex: so many of its lightest edges. */
  private readonly level: Int32Array;
  private readonly lightest: Int32Array;
  /** By vertex: the levels of its edges to earlier ones, less the lightest. */
  private readonly closing: Int32Array;
  /** The factors of the estimate. Sums of `closing` begin at `noCycles`, so that none is negative. */
  private readonly byWidth: Float64Array;
  private readonly byCycles: Float64Array;
  private readonly noCycles: number;
  /** By vertex: how many that leave with it would wait for the one that is out, and the level of its edge to that, plus 1. */
  private readonly waiting: Int32Array;
  private readonly tie: Int32Array;
  /** By place: the cost of putting the vertex there, and the states right after it. */
  private readonly costs: Float64Array;
  private readonly states: Float64Array;

  constructor(
    private readonly graph: CompactGraph,
    private readonly random: Random,
  ) {
    const { vertexCount, edgeCount, weight, start, incidentEdge } = graph;
    const byVertex = (): Int32Array => new Int32Array(vertexCount);
    this.order = random.shuffle(byVertex().map((_, vertex) => vertex));
    this.position = byVertex();
    for (const [place, vertex] of this.order.entries()) this.position[vertex] = place;
    [this.last, this.leaving, this.closing, this.waiting, this.tie] = Array.from({ length: 5 }, byVertex);
    this.costs = new Float64Array(vertexCount);
    this.states = new Float64Array(vertexCount);

    const typical = weight.map(Math.abs).sort()[edgeCount >> 1] || 1;
    this.level = incidentEdge.map((edge) =>
      Math.min(LEVELS.most, Math.round((LEVELS.typical * Math.abs(weight[edge])) / typical)),
    );
    this.lightest = byVertex().map((_, vertex) =>
      Math.round(EDGES_PER_VERTEX * Math.min(...this.level.subarray(start[vertex], start[vertex + 1]))),
    );
    this.noCycles = this.lightest.reduce((total, next) => total + next, 0);
    const allLevels = this.level.reduce((total, next) => total + next, 0) / 2;
    const counted = COUNTED_CYCLES * (allLevels - this.noCycles / EDGES_PER_VERTEX);
    this.byWidth = Float64Array.from({ length: vertexCount + 1 }, (_, width) => Math.exp(GROWTH.vertex * width));
    this.byCycles = Float64Array.from({ length: this.noCycles + allLevels + 1 }, (_, sum) =>
      Math.exp((GROWTH.cycle * Math.min(sum - this.noCycles, counted)) / LEVELS.typical),
    );
    this.leaving[0] = vertexCount;
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      this.findLast(vertex);
      this.closing[vertex] = this.closingOf(vertex);
    }
  }

  cool(hot: number, moves: number): this {
    for (let move = 0; move < moves; move++)
      this.move(this.random.below(this.order.length), hot * (COLD / hot) ** (move / moves));
    return this;
  }

  result(): SweepOrder {
    let [current, width] = [0, 0];
    for (const vertex of this.order) {
      current += 1 - this.leaving[vertex];
      width = Math.max(width, current);
    }
    return { order: this.order, width, cost: this.cost };
  }

  /** Slice sampling: the vertex goes to any of the places that cost less than a random limit above its present one. */
  private move(vertex: number, temperature: number): void {
    const { costs, random } = this;
    const from = this.position[vertex];
    this.takeOut(vertex, from);
    this.ratePlaces(vertex);

    const limit = costs[from] * (1 - random.next()) ** -temperature;
    let count = 0;
    for (let place = 0; place < costs.length; place++) if (costs[place] <= limit) count++;
    let to = -1;
    for (let skipped = random.below(count); skipped >= 0; ) if (costs[++to] <= limit) skipped--;
    this.cost = costs[to];
    this.putBack(vertex, from, to);
  }

  private takeOut(vertex: number, from: number): void {
    const { order, position, last, closing, level } = this;
    const { start, neighbor } = this.graph;
    order.copyWithin(from, from + 1);
    position[vertex] = -1;
    for (let slot = start[vertex]; slot < start[vertex + 1]; slot++) {
      if (position[neighbor[slot]] > from) closing[neighbor[slot]] -= level[slot];
      if (last[neighbor[slot]] === vertex) this.findLast(neighbor[slot]);
    }
  }

  private putBack(vertex: number, from: number, to: number): void {
    const { order, position, last, closing, level } = this;
    const { start, neighbor } = this.graph;
    order.copyWithin(to + 1, to);
    order[to] = vertex;
    for (let place = Math.min(from, to); place <= Math.max(from, to); place++) position[order[place]] = place;
    for (let slot = start[vertex]; slot < start[vertex + 1]; slot++) {
      if (position[neighbor[slot]] > to) closing[neighbor[slot]] += level[slot];
      if (position[last[neighbor[slot]]] < to) this.findLast(neighbor[slot]);
    }
    this.findLast(vertex);
    closing[vertex] = this.closingOf(vertex);
  }

  /** Fills `costs` for the vertex that is out. The steps before its place lack it, and those from there on have it. */
  private ratePlaces(vertex: number): void {
    const { order, last, leaving, closing, waiting, tie, costs, states, byWidth, byCycles } = this;
    const { start, neighbor } = this.graph;
    for (let slot = start[vertex]; slot < start[vertex + 1]; slot++) {
      waiting[last[neighbor[slot]]]++;
      tie[neighbor[slot]] = this.level[slot] + 1;
    }
    leaving[last[vertex]]--;
    let neighborsAhead = start[vertex + 1] - start[vertex];
    let ownCycles = -this.lightest[vertex];
    let cycles = this.noCycles;
    let width = 0;
    let held = 0;
    costs[0] = 0;
    states[0] = byWidth[1] * byCycles[cycles + ownCycles];
    for (let place = 1; place < order.length; place++) {
      const next = order[place - 1];
      width += 1 - leaving[next];
      cycles += closing[next];
      held += waiting[next];
      if (tie[next] > 0) {
        neighborsAhead--;
        ownCycles += tie[next] - 1;
      }
      waiting[next] = tie[next] = 0;
      costs[place] = costs[place - 1] + byWidth[width + held] * byCycles[cycles];
      states[place] = byWidth[neighborsAhead > 0 ? width + 1 : width] * byCycles[cycles + ownCycles];
    }
    leaving[last[vertex]]++;
    for (let place = order.length - 1, later = 0; place >= 0; place--) {
      later += states[place];
      costs[place] += later;
    }
  }

  private findLast(vertex: number): void {
    const { position } = this;
    const { start, neighbor } = this.graph;
    let last = vertex;
    for (let slot = start[vertex]; slot < start[vertex + 1]; slot++)
      if (position[neighbor[slot]] > position[last]) last = neighbor[slot];
    this.leaving[this.last[vertex]]--;
    this.leaving[last]++;
    this.last[vertex] = last;
  }

  private closingOf(vertex: number): number {
    const { start, neighbor } = this.graph;
    let closing = -this.lightest[vertex];
    for (let slot = start[vertex]; slot < start[vertex + 1]; slot++)
      if (this.position[neighbor[slot]] < this.position[vertex]) closing += this.level[slot];
    return closing;
  }
}
