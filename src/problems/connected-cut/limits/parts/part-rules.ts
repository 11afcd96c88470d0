/**
 * What follows for one part S from the vertices that are fixed inside and outside it, without regard to costs.
 *
 * - S is connected, so a vertex that no path avoiding the outside joins to the inside is outside.
 * - Each component of the rest is a union of other parts. So one that is too small for a part lies inside S, and at
 *   most k - 1 of them have a vertex outside.
 * - A vertex that would take the size past a limit, by joining or by staying out, does the other.
 * - A group to keep together is all inside or all outside, and one to keep apart has at most one vertex inside.
 */
import type { LimitedInstance } from '../task.js';
import { type BoundaryFlow, type FlowState, FREE, INSIDE, OUTSIDE } from './boundary-flow.js';

export class PartRules {
  work = 0;
  private readonly queue: Int32Array;
  private readonly seen: Uint8Array;

  constructor(
    private readonly instance: LimitedInstance,
    private readonly flow: BoundaryFlow,
  ) {
    this.queue = new Int32Array(instance.graph.vertexCount);
    this.seen = new Uint8Array(instance.graph.vertexCount);
  }

  /** Fixes what follows, until nothing more does. False if no part fits. Leaves the list of free vertices compact. */
  propagate(state: FlowState, changed = INSIDE | OUTSIDE): boolean {
    this.flow.compact(state);
    let pending = changed;
    for (;;) {
      const { freeCount, insideCount } = state;
      if (!this.applyGroups(state) || !this.applySizes(state)) return false;
      this.flow.compact(state);
      if (state.insideCount > insideCount) pending |= INSIDE;
      if (freeCount - state.freeCount > state.insideCount - insideCount) pending |= OUTSIDE;
      if (state.freeCount < freeCount) continue;
      if (pending === 0) return true;
      if (!this.keepConnected(state)) return false;
      if (pending & INSIDE && !this.fillHoles(state)) return false;
      pending = 0;
      this.flow.compact(state);
      if (state.freeCount === freeCount) return true;
    }
  }

  /** For a state without free vertices: whether the components of the rest can, by their sizes, make the other parts. */
  leavesRoom({ side }: FlowState): boolean {
    const { least, most, size } = this.instance.limits;
    const others = this.instance.parts - 1;
    let [fewest, greatest] = [0, 0];
    this.seen.fill(0);
    for (let root = 0; root < side.length; root++) {
      if (side[root] === INSIDE || this.seen[root]) continue;
      const count = this.explore(side, root, INSIDE);
      let total = 0;
      for (let at = 0; at < count; at++) total += size[this.queue[at]];
      let [first, last] = [0, 0];
      for (let parts = Math.min(count, others); parts > 0; parts--) {
        if (parts * least > total || parts * most < total) continue;
        first = parts;
        last ||= parts;
      }
      if (first === 0) return false;
      fewest += first;
      greatest += last;
    }
    return fewest <= others && others <= greatest;
  }

  private applyGroups(state: FlowState): boolean {
    const { side } = state;
    const { together, apart } = this.instance.limits;
    for (const group of together) {
      const sides = group.reduce((found, vertex) => found | side[vertex], FREE);
      if (sides === (INSIDE | OUTSIDE)) return false;
      for (const vertex of group) if (side[vertex] === FREE && sides !== FREE) this.flow.fix(state, vertex, sides);
      this.work += 4 * group.length;
    }
    for (const group of apart) {
      const inside = group.filter((vertex) => side[vertex] === INSIDE).length;
      if (inside > 1 || group.filter((vertex) => side[vertex] === OUTSIDE).length >= this.instance.parts) return false;
      for (const vertex of group) if (side[vertex] === FREE && inside > 0) this.flow.fix(state, vertex, OUTSIDE);
      this.work += 8 * group.length;
    }
    return true;
  }

  private applySizes(state: FlowState): boolean {
    const { size, least, most } = this.instance.limits;
    const { free, freeCount, side } = state;
    let room = most - state.insideSize;
    let spare = state.insideSize - least;
    for (let at = 0; at < freeCount; at++) {
      if (side[free[at]] !== FREE) continue;
      if (size[free[at]] < 0) room -= size[free[at]];
      else spare += size[free[at]];
    }
    if (room < 0 || spare < 0) return false;
    for (let at = 0; at < freeCount; at++) {
      const vertex = free[at];
      if (side[vertex] !== FREE) continue;
      if (size[vertex] > room || -size[vertex] > spare) this.flow.fix(state, vertex, OUTSIDE);
      else if (size[vertex] > spare || -size[vertex] > room) this.flow.fix(state, vertex, INSIDE);
    }
    this.work += 4 * freeCount;
    return true;
  }

  private keepConnected(state: FlowState): boolean {
    const { side } = state;
    const { seen } = this;
    if (state.insideCount === 0) return state.freeCount > 0;
    seen.fill(0);
    if (this.explore(side, side.indexOf(INSIDE), OUTSIDE) === state.insideCount + state.freeCount) return true;
    for (let vertex = 0; vertex < side.length; vertex++) {
      if (seen[vertex] || side[vertex] === OUTSIDE) continue;
      if (side[vertex] === INSIDE) return false;
      this.flow.fix(state, vertex, OUTSIDE);
    }
    return true;
  }

  private fillHoles(state: FlowState): boolean {
    const { side } = state;
    const { seen, queue } = this;
    const { size, least } = this.instance.limits;
    let othersLeft = this.instance.parts - 1;
    seen.fill(0);
    // Those with a vertex outside go first, since they may leave no other part for the rest.
    for (let kind = OUTSIDE; kind >= FREE; kind -= OUTSIDE) {
      for (let root = 0; root < side.length; root++) {
        if (side[root] !== kind || seen[root]) continue;
        const count = this.explore(side, root, INSIDE);
        let capacity = 0;
        for (let at = 0; at < count; at++) if (size[queue[at]] > 0) capacity += size[queue[at]];
        const holdsPart = capacity >= least && othersLeft > 0;
        if (kind === OUTSIDE && !holdsPart) return false;
        if (kind === OUTSIDE) othersLeft--;
        for (let at = 0; at < count && !holdsPart; at++) this.flow.fix(state, queue[at], INSIDE);
      }
    }
    return true;
  }

  /** Puts into the queue what the root reaches without passing a vertex on the side `wall`, and returns how many. */
  private explore(side: Uint8Array, root: number, wall: number): number {
    const { queue, seen } = this;
    const { start, neighbor } = this.instance.graph;
    let count = 0;
    queue[count++] = root;
    seen[root] = 1;
    for (let done = 0; done < count; done++) {
      const vertex = queue[done];
      for (let slot = start[vertex], end = start[vertex + 1]; slot < end; slot++) {
        const next = neighbor[slot];
        if (seen[next] || side[next] === wall) continue;
        seen[next] = 1;
        queue[count++] = next;
      }
      this.work += 2 + start[vertex + 1] - start[vertex];
    }
    return count;
  }
}
