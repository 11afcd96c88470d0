import { type CompactGraph, compactGraph } from '../../../graph/compact-graph.js';
import { weightsOf } from '../../../graph/weights.js';
import type { Kernel } from '../task.js';

/** Passes of the costlier rules. Each is a scan of the graph, and later ones find little. */
const MAX_PASSES = 20;
const MAX_FORCED = 30;
/** Neighbours past which a vertex keeps them in a set as well. */
const HUB_DEGREE = 64;
const NONE = -1;
const SEVERAL = -2;

/** Shrinks a weighted graph by rules that look at a vertex and its neighbours, and keep an optimal set. */
export function applyLocalRules(graph: CompactGraph, weights: Float64Array): Kernel {
  const reducer = new Reducer(graph, weights);
  reducer.settleLowDegrees();
  for (let pass = 0; pass < MAX_PASSES && reducer.sweep(); pass++);
  return reducer.isUnchanged
    ? { reduced: { graph, weights }, offset: 0, lift: (vertices) => [...vertices] }
    : reducer.kernel();
}

class Reducer {
  private offset = 0;
  private readonly weights: Float64Array;
  /** May list removed vertices. */
  private readonly adjacent: number[][];
  private readonly hubs = new Map<number, Set<number>>();
  private readonly degree: Int32Array;
  private readonly removed: Uint8Array;
  private readonly pending: number[] = [];
  /** Each extends a solution over the vertices that one rule took away; they run in reverse. */
  private readonly undo: ((inside: Uint8Array) => void)[] = [];
  private readonly reachedIn: Int32Array;
  private readonly blockedWeight: Float64Array;
  private stamp = 0;
  /** Keeps the costlier rules from taking cubic time on graphs made of huge cliques. */
  private stepsLeft: number;

  constructor({ vertexCount, edgeCount, start, neighbor }: CompactGraph, weights: Float64Array) {
    this.weights = weights.slice();
    const listed = Array.from(neighbor);
    this.adjacent = Array.from({ length: vertexCount }, (_, vertex) => listed.slice(start[vertex], start[vertex + 1]));
    this.degree = Int32Array.from(this.adjacent, (list) => list.length);
    this.removed = new Uint8Array(vertexCount);
    this.reachedIn = new Int32Array(vertexCount);
    this.blockedWeight = new Float64Array(vertexCount);
    this.stepsLeft = Math.min(1000 * edgeCount, 5e7 + 30 * edgeCount);
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      if (weights[vertex] <= 0) this.remove(vertex);
      else this.pending.push(vertex);
    }
  }

  /** Every rule removes a vertex. */
  get isUnchanged(): boolean {
    return !this.removed.includes(1);
  }

  settleLowDegrees(): void {
    for (let vertex = this.pending.pop(); vertex !== undefined; vertex = this.pending.pop()) {
      if (this.removed[vertex] || this.degree[vertex] > 2) continue;
      const around = this.neighbors(vertex);
      if (around.length < 2 || this.areAdjacent(around[0], around[1])) this.transfer(vertex, around);
      else if (!this.takeIfHeavy(vertex)) this.fold(vertex, around[0], around[1]);
    }
  }

  /** Tries the costlier rules on every vertex, and says whether any applied. */
  sweep(): boolean {
    let changed = false;
    for (let vertex = 0; vertex < this.removed.length && this.stepsLeft > 0; vertex++) {
      if (this.removed[vertex] || !(this.takeIfHeavy(vertex) || this.removeIfUnconfined(vertex))) continue;
      changed = true;
      this.settleLowDegrees();
    }
    return changed;
  }

  kernel(): Kernel {
    const { removed, undo, offset } = this;
    const kept = [...removed.keys()].filter((vertex) => !removed[vertex]);
    const position = new Int32Array(removed.length);
    const tails: number[] = [];
    const heads: number[] = [];
    kept.forEach((vertex, place) => {
      position[vertex] = place;
      for (const other of this.neighbors(vertex)) {
        if (other > vertex) continue;
        tails.push(position[other]);
        heads.push(place);
      }
    });
    const lift = (vertices: Iterable<number>): number[] => {
      const inside = new Uint8Array(removed.length);
      for (const vertex of vertices) inside[kept[vertex]] = 1;
      for (let step = undo.length - 1; step >= 0; step--) undo[step](inside);
      return [...inside.keys()].filter((vertex) => inside[vertex]);
    };
    return {
      reduced: { graph: compactGraph(kept.length, tails, heads), weights: weightsOf(kept, this.weights) },
      offset,
      lift,
    };
  }

  /** A vertex whose neighbours form a clique is taken unless one of them is, which then gains only the difference. */
  private transfer(vertex: number, around: readonly number[]): void {
    const weight = this.weights[vertex];
    this.offset += weight;
    this.remove(vertex);
    for (const other of around) {
      this.weights[other] -= weight;
      if (this.weights[other] <= 0) this.remove(other);
    }
    this.undo.push((inside) => {
      inside[vertex] = around.some((other) => inside[other]) ? 0 : 1;
    });
  }

  /** A vertex that outweighs all its neighbours together can replace them in any set. */
  private takeIfHeavy(vertex: number): boolean {
    const around = this.neighbors(vertex);
    let spare = this.weights[vertex];
    for (let i = 0; i < around.length && spare >= 0; i++) spare -= this.weights[around[i]];
    if (spare < 0) return false;
    this.offset += this.weights[vertex];
    this.remove(vertex);
    for (const other of around) this.remove(other);
    this.undo.push((inside) => {
      inside[vertex] = 1;
    });
    return true;
  }

  /** If a vertex outweighs each of its two neighbours, some optimal set has it or both of them: the three merge. */
  private fold(vertex: number, one: number, other: number): void {
    const { weights, degree } = this;
    if (weights[vertex] < Math.max(weights[one], weights[other])) return;
    const [kept, merged] = degree[one] >= degree[other] ? [one, other] : [other, one];
    this.offset += weights[vertex];
    weights[kept] = weights[kept] + weights[merged] - weights[vertex];
    this.remove(vertex);
    for (const far of this.neighbors(merged)) {
      if (this.areAdjacent(kept, far)) continue;
      this.link(kept, far);
      this.link(far, kept);
    }
    this.remove(merged);
    if (weights[kept] <= 0) this.remove(kept);
    else if (degree[kept] <= 2) this.pending.push(kept, ...this.neighbors(kept));
    this.undo.push((inside) => {
      inside[merged] = inside[kept];
      inside[vertex] = 1 - inside[kept];
    });
  }

  /**
   * Xiao and Nagamochi's test. Suppose that every optimal set holds the vertex, and so all of a growing set `forced`.
   * A rival that outweighs its neighbours in `forced` could replace them, unless the optimal set holds another of its
   * neighbours. With one such neighbour to choose from, that is forced too; with none, the supposition is false.
   */
  private removeIfUnconfined(vertex: number): boolean {
    const { weights, reachedIn, blockedWeight } = this;
    const stamp = ++this.stamp;
    const rivals: number[] = [];
    for (let forced: number | undefined = vertex, size = 0; forced !== undefined && size < MAX_FORCED; size++) {
      reachedIn[forced] = stamp;
      const around = this.neighbors(forced);
      for (let i = 0; i < around.length; i++) {
        const other = around[i];
        if (reachedIn[other] !== stamp) {
          reachedIn[other] = stamp;
          blockedWeight[other] = 0;
          rivals.push(other);
        }
        blockedWeight[other] += weights[forced];
      }
      forced = undefined;
      this.stepsLeft -= rivals.length;
      for (let i = 0; i < rivals.length; i++) {
        const rival = rivals[i];
        if (weights[rival] < blockedWeight[rival]) continue;
        const outlet = this.soleUnreachedNeighbor(rival);
        if (outlet === NONE) {
          this.remove(vertex);
          return true;
        }
        if (outlet !== SEVERAL) forced ??= outlet;
      }
    }
    return false;
  }

  private soleUnreachedNeighbor(vertex: number): number {
    const { reachedIn, removed, stamp } = this;
    let found = NONE;
    const around = this.adjacent[vertex];
    for (let i = 0; i < around.length; i++) {
      const other = around[i];
      this.stepsLeft--;
      if (reachedIn[other] === stamp || removed[other]) continue;
      if (found !== NONE) return SEVERAL;
      found = other;
    }
    return found;
  }

  private remove(vertex: number): void {
    this.removed[vertex] = 1;
    for (const other of this.adjacent[vertex]) {
      if (--this.degree[other] <= 2 && !this.removed[other]) this.pending.push(other);
    }
  }

  /** The live neighbours of a live vertex. Later removals leave the returned list as it is. */
  private neighbors(vertex: number): number[] {
    if (this.adjacent[vertex].length > this.degree[vertex]) {
      this.adjacent[vertex] = this.adjacent[vertex].filter((other) => !this.removed[other]);
    }
    return this.adjacent[vertex];
  }

  private areAdjacent(u: number, v: number): boolean {
    const { adjacent, hubs } = this;
    if (adjacent[u].length > adjacent[v].length) return this.areAdjacent(v, u);
    if (adjacent[u].length <= HUB_DEGREE) return adjacent[u].includes(v);
    const around = hubs.get(u) ?? new Set(adjacent[u]);
    hubs.set(u, around);
    return around.has(v);
  }

  private link(vertex: number, neighbor: number): void {
    this.adjacent[vertex].push(neighbor);
    this.hubs.get(vertex)?.add(neighbor);
    this.degree[vertex]++;
  }
}
