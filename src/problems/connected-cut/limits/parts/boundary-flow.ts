/**
 * A bound on the cost of a set S of vertices, some of which are fixed inside or outside: the cost of its boundary, less
 * the prices of its vertices. That cost is kept in the form
 *
 *     constant + sum over free v in S of term[v] + sum over free u in S, v not in S of residual[u -> v],
 *
 * with no negative residual, so it is at least the constant plus the negative terms. Pushing flow along an edge keeps
 * the form and cancels terms of opposite signs; after a maximum flow the bound is a minimum cut. The limits on the size
 * enter with a Lagrange multiplier, which the terms include.
 *
 * An edge that gains g when cut costs `-g x[u] - g x[v] + 2 g x[u] x[v]`. The product counts once an end is inside.
 */
import type { CompactGraph } from '../../../../graph/compact-graph.js';
import type { LimitedInstance } from '../task.js';

export const FREE = 0;
export const INSIDE = 1;
export const OUTSIDE = 2;

/** Terms and residuals below this share of a typical edge's cost are not worth a push. */
const NEGLIGIBLE = 1e-7;

/** After this many relabellings for each free vertex, all heights are measured again. */
const RELABELS = 0.5;

/** All that changes from node to node, in one buffer so that it is copied at once. */
export class FlowState {
  constant = 0;
  multiplier = 0;
  insideSize = 0;
  insideCount = 0;
  freeCount = 0;
  readonly term: Float64Array;
  /** By slot of the graph. */
  readonly residual: Float64Array;
  /** Its first `freeCount` entries include all free vertices. */
  readonly free: Int32Array;
  readonly side: Uint8Array;
  private readonly bytes: Uint8Array;

  constructor({ vertexCount, edgeCount }: CompactGraph) {
    const reals = 8 * (vertexCount + 2 * edgeCount);
    const buffer = new ArrayBuffer(reals + 5 * vertexCount);
    this.term = new Float64Array(buffer, 0, vertexCount);
    this.residual = new Float64Array(buffer, 8 * vertexCount, 2 * edgeCount);
    this.free = new Int32Array(buffer, reals, vertexCount);
    this.side = new Uint8Array(buffer, reals + 4 * vertexCount);
    this.bytes = new Uint8Array(buffer);
  }

  copy(from: FlowState): void {
    this.bytes.set(from.bytes);
    this.constant = from.constant;
    this.multiplier = from.multiplier;
    this.insideSize = from.insideSize;
    this.insideCount = from.insideCount;
    this.freeCount = from.freeCount;
  }
}

export class BoundaryFlow {
  /** Slots looked at so far. */
  work = 0;
  /** After `maximize`, the free vertices with the height `top` are inside a minimum cut. */
  readonly height: Int32Array;
  readonly top: number;
  /** By slot: the same edge from its other end, and twice what cutting it gains. */
  private readonly reverse: Int32Array;
  private readonly product: Float64Array;
  private readonly queue: Int32Array;
  private readonly negligible: number;

  constructor(
    private readonly instance: LimitedInstance,
    typicalWeight: number,
  ) {
    const { vertexCount, edgeCount, incidentEdge, weight } = instance.graph;
    this.top = vertexCount + 1;
    this.height = new Int32Array(vertexCount);
    this.queue = new Int32Array(vertexCount + 1);
    this.negligible = NEGLIGIBLE * typicalWeight;
    this.product = Float64Array.from(incidentEdge, (edge) => 2 * Math.max(0, weight[edge]));
    this.reverse = new Int32Array(2 * edgeCount);
    const firstSlot = new Int32Array(edgeCount).fill(-1);
    for (const [slot, edge] of incidentEdge.entries()) {
      if (firstSlot[edge] < 0) firstSlot[edge] = slot;
      this.reverse[slot] = firstSlot[edge];
      this.reverse[firstSlot[edge]] = slot;
    }
  }

  /** All vertices free, and no flow. */
  reset(state: FlowState, prices: Float64Array): void {
    const { vertexCount, start, incidentEdge, weight } = this.instance.graph;
    Object.assign(state, { constant: 0, multiplier: 0, insideSize: 0, insideCount: 0, freeCount: vertexCount });
    state.side.fill(FREE);
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      state.free[vertex] = vertex;
      state.term[vertex] = -prices[vertex];
      for (let slot = start[vertex]; slot < start[vertex + 1]; slot++) {
        state.residual[slot] = Math.max(0, -weight[incidentEdge[slot]]);
        state.term[vertex] -= this.product[slot] / 2;
      }
    }
    this.work += incidentEdge.length;
  }

  /** The vertex's edges become terms of its free neighbours. */
  fix(state: FlowState, vertex: number, to: number): void {
    const { reverse, product } = this;
    const { start, neighbor } = this.instance.graph;
    const { term, residual, side } = state;
    side[vertex] = to;
    if (to === INSIDE) {
      const size = this.instance.limits.size[vertex];
      state.constant += term[vertex] + state.multiplier * size;
      state.insideSize += size;
      state.insideCount++;
    }
    for (let slot = start[vertex]; slot < start[vertex + 1]; slot++) {
      const next = neighbor[slot];
      if (side[next] !== FREE) continue;
      if (to === INSIDE) {
        state.constant += residual[slot];
        term[next] += product[slot] - residual[slot];
      } else term[next] += residual[reverse[slot]];
      residual[slot] = 0;
      residual[reverse[slot]] = 0;
    }
    this.work += 4 + 2 * (start[vertex + 1] - start[vertex]);
  }

  /** Drops the fixed vertices from the list of free ones. */
  compact(state: FlowState): void {
    const { free, side } = state;
    let count = 0;
    for (let at = 0; at < state.freeCount; at++) if (side[free[at]] === FREE) free[count++] = free[at];
    state.freeCount = count;
  }

  setMultiplier(state: FlowState, multiplier: number): void {
    const { size } = this.instance.limits;
    const { free, term, freeCount } = state;
    const change = multiplier - state.multiplier;
    for (let at = 0; at < freeCount; at++) term[free[at]] -= change * size[free[at]];
    state.multiplier = multiplier;
  }

  /** The list of free vertices must be compact. */
  bound({ constant, multiplier, insideSize, free, freeCount, term }: FlowState): number {
    const { least, most } = this.instance.limits;
    let bound = constant + multiplier * ((multiplier > 0 ? least : most) - insideSize);
    for (let at = 0; at < freeCount; at++) if (term[free[at]] < 0) bound += term[free[at]];
    this.work += freeCount;
    return bound;
  }

  /** Push-relabel, first in first out, from negative terms to positive ones. True as soon as the bound has risen by more than `enough`. */
  maximize(state: FlowState, enough: number): boolean {
    const { height, queue, reverse, negligible, top } = this;
    const { start, neighbor } = this.instance.graph;
    const { term, residual, free, freeCount } = state;
    let missing = enough;
    for (let isStale = true; isStale; ) {
      this.measureHeights(state);
      let head = 0;
      let tail = 0;
      for (let at = 0; at < freeCount; at++)
        if (term[free[at]] < -negligible && height[free[at]] < top) queue[tail++] = free[at];
      let relabelsLeft = 2 + RELABELS * freeCount;
      let work = 0;
      while (head !== tail && relabelsLeft > 0) {
        const vertex = queue[head];
        head = head + 1 === queue.length ? 0 : head + 1;
        let excess = -term[vertex];
        while (excess > 0 && height[vertex] < top) {
          const own = height[vertex];
          let lowest = top;
          for (let slot = start[vertex], end = start[vertex + 1]; slot < end && excess > 0; slot++) {
            if (residual[slot] <= negligible) continue;
            const next = neighbor[slot];
            if (height[next] >= own) {
              if (height[next] < lowest) lowest = height[next];
              continue;
            }
            const amount = Math.min(excess, residual[slot]);
            const before = term[next];
            residual[slot] -= amount;
            residual[reverse[slot]] += amount;
            excess -= amount;
            term[next] = before - amount;
            if (before > 0) missing -= Math.min(before, amount);
            if (before >= -negligible && before - amount < -negligible) {
              queue[tail] = next;
              tail = tail + 1 === queue.length ? 0 : tail + 1;
            }
          }
          work += 4 + start[vertex + 1] - start[vertex];
          if (excess === 0) break;
          height[vertex] = lowest < freeCount ? lowest + 1 : top;
          relabelsLeft--;
        }
        term[vertex] = -excess;
        if (missing < 0) break;
      }
      this.work += work;
      if (missing < 0) return true;
      isStale = work > 0;
    }
    return false;
  }

  /** Each free vertex's distance to a positive term, along edges with a residual. */
  private measureHeights({ term, residual, free, freeCount }: FlowState): void {
    const { height, queue, reverse, negligible, top } = this;
    const { start, neighbor } = this.instance.graph;
    let count = 0;
    for (let at = 0; at < freeCount; at++) {
      const vertex = free[at];
      height[vertex] = term[vertex] > negligible ? 0 : top;
      if (term[vertex] > negligible) queue[count++] = vertex;
    }
    for (let done = 0; done < count && count < freeCount; done++) {
      const vertex = queue[done];
      for (let slot = start[vertex], end = start[vertex + 1]; slot < end; slot++) {
        const next = neighbor[slot];
        if (height[next] !== top || residual[reverse[slot]] <= negligible) continue;
        height[next] = height[vertex] + 1;
        queue[count++] = next;
      }
      this.work += start[vertex + 1] - start[vertex];
    }
    this.work += 2 * freeCount;
  }
}
