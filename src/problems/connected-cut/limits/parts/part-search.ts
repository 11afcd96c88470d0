// Branch-and-bound over the sets of vertices that could be one part, for those whose cost is within a threshold.

import { absoluteSum, clamp } from '../../../../linalg/vector.js';
import { typicalSize } from '../heuristics/multilevel.js';
import { type LimitedInstance, seeksLeastCut } from '../task.js';
import { BoundaryFlow, FlowState, FREE, INSIDE, OUTSIDE } from './boundary-flow.js';
import { PartRules } from './part-rules.js';

/** Most maximum flows in a node. It has fewer once they cannot prune it. */
const MOST_FLOWS = 4;
/** In branching: the edges that a typical size counts for, and the factor for a vertex that the relaxation does not split. */
const SIZE_STAKE = 2;
const WHOLE_STAKE = 0.1;
/** Each level of the recursion has a copy of the flow. Deeper nodes are handed back as open. */
const DEEPEST = 64;
/** Times the sizes, the multiplier stays within this many times all costs, so that rounding errors stay within a share of those. */
const MOST_AMPLIFICATION = 100;
const ROUNDING_ERROR = 1e-10;
/** Past this many edges, a node takes too long to be of use. */
const MOST_EDGES = 30_000;
/** The bound is good where cutting costs. Elsewhere it is the limits that prune, if the parts have few vertices. */
const SHARE = { leastCut: 4, fewVertices: 1, otherwise: 1 / 16 };
const FEW_VERTICES = 12;

export function partSearchShare({ graph, parts }: LimitedInstance): number {
  if (graph.edgeCount + graph.vertexCount > MOST_EDGES) return 0;
  if (seeksLeastCut(graph)) return SHARE.leastCut;
  return graph.vertexCount <= FEW_VERTICES * parts ? SHARE.fewVertices : SHARE.otherwise;
}

/** The parts that agree with `side` on its fixed vertices. None costs less than `bound`. */
export interface OpenParts {
  readonly side: Uint8Array;
  readonly bound: number;
}

export interface PartRequest {
  readonly prices: Float64Array;
  /** May fall during the search. */
  threshold(): number;
  /** Takes each part found, as the sides of all vertices. They are valid during the call only. */
  onPart(side: Uint8Array): void;
  readonly workLimit: number;
  readonly nodeLimit: number;
}

export class PartSearch {
  nodes = 0;
  private readonly flow: BoundaryFlow;
  private readonly rules: PartRules;
  private readonly states: FlowState[] = [];
  private readonly inSmall: Uint8Array;
  private readonly inLarge: Uint8Array;
  private readonly queue: Int32Array;
  private readonly typicalWeight: number;
  private readonly typicalSize: number;
  private request!: PartRequest;
  private open: OpenParts[] = [];
  private until = { work: 0, nodes: 0 };
  private ownWork = 0;
  /** Of the node at hand. */
  private bound = 0;
  /** The request's, plus the error. */
  private threshold = 0;
  private error = 0;
  private mostMultiplier = 0;

  constructor(private readonly instance: LimitedInstance) {
    const { vertexCount, weight } = instance.graph;
    this.typicalWeight = typicalSize(weight);
    this.typicalSize = typicalSize(instance.limits.size);
    this.flow = new BoundaryFlow(instance, this.typicalWeight);
    this.rules = new PartRules(instance, this.flow);
    this.inSmall = new Uint8Array(vertexCount);
    this.inLarge = new Uint8Array(vertexCount);
    this.queue = new Int32Array(vertexCount);
  }

  get work(): number {
    return this.flow.work + this.rules.work + this.ownWork;
  }

  /** What a computed cost or bound may be off by. The search allows for it. */
  errorAt(prices: Float64Array): number {
    return ROUNDING_ERROR * (absoluteSum(this.instance.graph.weight) + absoluteSum(prices));
  }

  /** Whether the search could find this set, in which no vertex is free. */
  admits(side: Uint8Array): boolean {
    const state = this.start(side, new Float64Array(side.length));
    return this.rules.propagate(state) && this.rules.leavesRoom(state);
  }

  /** Depth first, up to the request's limits. Returns what is left, with the next to explore last. */
  explore({ side, bound }: OpenParts, request: PartRequest): OpenParts[] {
    this.request = request;
    this.open = [];
    this.error = this.errorAt(request.prices);
    this.mostMultiplier =
      (MOST_AMPLIFICATION * this.error) / ROUNDING_ERROR / (absoluteSum(this.instance.limits.size) || 1);
    this.start(side, request.prices);
    this.until = { work: this.work + request.workLimit, nodes: this.nodes + request.nodeLimit };
    this.visit(0, INSIDE | OUTSIDE, bound);
    return this.open.reverse();
  }

  private start(side: Uint8Array, prices: Float64Array): FlowState {
    const state = this.stateAt(0);
    this.flow.reset(state, prices);
    for (let vertex = 0; vertex < side.length; vertex++)
      if (side[vertex] !== FREE) this.flow.fix(state, vertex, side[vertex]);
    return state;
  }

  private stateAt(depth: number): FlowState {
    this.states[depth] ??= new FlowState(this.instance.graph);
    return this.states[depth];
  }

  private visit(depth: number, changed: number, inherited: number): void {
    const state = this.states[depth];
    if (inherited > this.request.threshold()) return;
    if (this.work >= this.until.work || this.nodes >= this.until.nodes || depth === DEEPEST) {
      this.open.push({ side: state.side.slice(), bound: inherited });
      return;
    }
    this.nodes++;
    this.threshold = this.request.threshold() + this.error;
    if (!this.settle(state, changed)) return;
    if (state.freeCount === 0) {
      if (state.constant <= this.threshold && this.rules.leavesRoom(state)) this.request.onPart(state.side);
      return;
    }
    const bound = Math.max(inherited, this.bound - this.error);
    const vertex = this.choose(state);
    const child = this.stateAt(depth + 1);
    for (const to of this.inLarge[vertex] ? [INSIDE, OUTSIDE] : [OUTSIDE, INSIDE]) {
      child.copy(state);
      this.flow.fix(child, vertex, to);
      this.visit(depth + 1, to, bound);
    }
  }

  /** Propagates, bounds and fixes by costs. False if nothing is left. */
  private settle(state: FlowState, changed: number): boolean {
    if (!this.rules.propagate(state, changed) || !this.raiseBound(state)) return false;
    const { freeCount } = state;
    if (!this.fixByTerms(state)) return false;
    if (state.freeCount === freeCount) return true;
    return this.rules.propagate(state) && this.flow.bound(state) <= this.threshold;
  }

  /** Newton's method on the multiplier, between a set that is too small and one that is too large. */
  private raiseBound(state: FlowState): boolean {
    const { flow, inSmall, inLarge } = this;
    const { height, top } = flow;
    const { size, least, most } = this.instance.limits;
    const { free, freeCount, term } = state;
    const { threshold } = this;
    let smallCost = state.constant;
    let smallSize = state.insideSize;
    let largeCost = smallCost;
    let largeSize = smallSize;
    for (let at = 0; at < freeCount; at++) {
      const vertex = free[at];
      inSmall[vertex] = 0;
      inLarge[vertex] = 1;
      largeCost += term[vertex] + state.multiplier * size[vertex];
      largeSize += size[vertex];
    }
    this.bound = -Infinity;
    for (let step = 1; ; step++) {
      const before = flow.bound(state);
      if (before > threshold || flow.maximize(state, threshold - before)) return false;
      const bound = flow.bound(state);
      this.bound = Math.max(this.bound, bound);
      const { multiplier } = state;
      let cutSize = state.insideSize;
      for (let at = 0; at < freeCount; at++) if (height[free[at]] === top) cutSize += size[free[at]];
      const cutCost = bound + multiplier * (cutSize - (multiplier > 0 ? least : most));
      const isSmall = cutSize <= (multiplier < 0 ? most : multiplier > 0 ? least : most);
      const isLarge = cutSize >= (multiplier < 0 ? most : least);
      if (isSmall) {
        smallCost = cutCost;
        smallSize = cutSize;
        for (let at = 0; at < freeCount; at++) inSmall[free[at]] = Number(height[free[at]] === top);
      }
      if (isLarge) {
        largeCost = cutCost;
        largeSize = cutSize;
        for (let at = 0; at < freeCount; at++) inLarge[free[at]] = Number(height[free[at]] === top);
      }
      if (step === MOST_FLOWS || largeSize <= smallSize) return true;
      let next = (largeCost - smallCost) / (largeSize - smallSize);
      if (next > 0 ? smallSize >= least : largeSize <= most) next = 0;
      const target = next > 0 ? least : most;
      const promised = Math.min(smallCost - next * (smallSize - target), largeCost - next * (largeSize - target));
      if (promised - bound <= 0.01 * this.typicalWeight || promised <= threshold) return true;
      flow.setMultiplier(state, clamp(next, -this.mostMultiplier, this.mostMultiplier));
    }
  }

  /** A vertex on the side that its term disfavours adds the term's size to the bound. */
  private fixByTerms(state: FlowState): boolean {
    const { flow } = this;
    const { free, term } = state;
    for (;;) {
      const slack = this.threshold - flow.bound(state);
      if (slack < 0) return false;
      const { freeCount } = state;
      for (let at = 0; at < freeCount; at++) {
        const vertex = free[at];
        this.queue[at] = term[vertex] > slack ? OUTSIDE : term[vertex] < -slack ? INSIDE : FREE;
      }
      for (let at = 0; at < freeCount; at++) if (this.queue[at] !== FREE) flow.fix(state, free[at], this.queue[at]);
      flow.compact(state);
      this.ownWork += 3 * freeCount;
      if (state.freeCount === freeCount) return true;
    }
  }

  /** The vertex with the most at stake, by its edges to free vertices and its size. */
  private choose({ free, freeCount, side }: FlowState): number {
    const { inSmall, inLarge } = this;
    const { start, neighbor, incidentEdge, weight } = this.instance.graph;
    const { size } = this.instance.limits;
    let best = free[0];
    let bestScore = -1;
    for (let at = 0; at < freeCount; at++) {
      const vertex = free[at];
      let capacity = this.typicalWeight;
      for (let slot = start[vertex]; slot < start[vertex + 1]; slot++)
        if (side[neighbor[slot]] === FREE) capacity += Math.abs(weight[incidentEdge[slot]]);
      const stake = capacity / this.typicalWeight + (SIZE_STAKE * Math.abs(size[vertex])) / this.typicalSize;
      const score = inSmall[vertex] === inLarge[vertex] ? WHOLE_STAKE * stake : stake;
      if (score > bestScore) {
        best = vertex;
        bestScore = score;
      }
    }
    this.ownWork += 12 * freeCount;
    return best;
  }
}
