import { type CompactGraph, compactGraph } from '../../../graph/compact-graph.js';
import { weightsOf } from '../../../graph/weights.js';
import { grown } from '../../../support/grown.js';
import type { Kernel } from '../task.js';

/** Neighbours past which a vertex keeps them in a set as well. */
const HUB_DEGREE = 64;

/** A weighted graph that rules change, with what it takes to lift a solution back. No vertex's number is used again. */
export class ShrinkingGraph {
  /** What the optimum has lost. */
  offset = 0;
  /** Elementary steps of the costlier rules. */
  work = 0;
  /** The arrays by vertex are replaced when vertices are added. */
  weights: Float64Array;
  degree: Int32Array;
  removed: Uint8Array;
  /** Set whenever a vertex loses or gains a neighbour. */
  changed: Uint8Array;
  /** Free for a rule to mark vertices with a number from `newStamp`. */
  stamps: Int32Array;
  /** May list removed vertices. */
  readonly adjacent: number[][];
  /** Vertices whose degree may be two or less. */
  readonly pending: number[] = [];
  /** Each extends a solution over the vertices that one rule took away; they run in reverse. */
  readonly undo: ((inside: Uint8Array) => void)[] = [];
  private readonly hubs = new Map<number, Set<number>>();
  private stamp = 0;

  constructor(
    private readonly original: CompactGraph,
    weights: Float64Array,
  ) {
    const { vertexCount, start, neighbor } = original;
    const listed = Array.from(neighbor);
    this.weights = weights.slice();
    this.adjacent = Array.from({ length: vertexCount }, (_, vertex) => listed.slice(start[vertex], start[vertex + 1]));
    this.degree = Int32Array.from(this.adjacent, (list) => list.length);
    this.removed = new Uint8Array(vertexCount);
    this.changed = new Uint8Array(vertexCount).fill(1);
    this.stamps = new Int32Array(vertexCount);
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      if (weights[vertex] <= 0) this.remove(vertex);
      else this.pending.push(vertex);
    }
  }

  newStamp(): number {
    return ++this.stamp;
  }

  /** The live neighbours of a live vertex. Later removals leave the returned list as it is. */
  neighbors(vertex: number): number[] {
    if (this.adjacent[vertex].length > this.degree[vertex]) {
      this.adjacent[vertex] = this.adjacent[vertex].filter((other) => !this.removed[other]);
    }
    return this.adjacent[vertex];
  }

  areAdjacent(u: number, v: number): boolean {
    const { adjacent, hubs } = this;
    if (adjacent[u].length > adjacent[v].length) return this.areAdjacent(v, u);
    if (adjacent[u].length <= HUB_DEGREE) return adjacent[u].includes(v);
    const around = hubs.get(u) ?? new Set(adjacent[u]);
    hubs.set(u, around);
    return around.has(v);
  }

  remove(vertex: number): void {
    this.removed[vertex] = 1;
    for (const other of this.adjacent[vertex]) {
      this.changed[other] = 1;
      if (--this.degree[other] <= 2 && !this.removed[other]) this.pending.push(other);
    }
  }

  addVertex(weight: number): number {
    const vertex = this.adjacent.push([]) - 1;
    if (vertex === this.weights.length) {
      this.weights = grown(this.weights, 2 * vertex);
      this.degree = grown(this.degree, 2 * vertex);
      this.removed = grown(this.removed, 2 * vertex);
      this.changed = grown(this.changed, 2 * vertex);
      this.stamps = grown(this.stamps, 2 * vertex);
    }
    this.weights[vertex] = weight;
    this.pending.push(vertex);
    return vertex;
  }

  addEdge(u: number, v: number): void {
    this.link(u, v);
    this.link(v, u);
  }

  kernel(): Kernel {
    const { removed, undo, offset, original } = this;
    const order = this.adjacent.length;
    const kept = [...this.adjacent.keys()].filter((vertex) => !removed[vertex]);
    // Every rule removes a vertex.
    if (kept.length === order)
      return { reduced: { graph: original, weights: this.weights }, offset, lift: (set) => set };
    const position = new Int32Array(order);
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
      const inside = new Uint8Array(order);
      for (const vertex of vertices) inside[kept[vertex]] = 1;
      for (let step = undo.length - 1; step >= 0; step--) undo[step](inside);
      return [...inside.keys()].filter((vertex) => inside[vertex] && vertex < original.vertexCount);
    };
    return {
      reduced: { graph: compactGraph(kept.length, tails, heads), weights: weightsOf(kept, this.weights) },
      offset,
      lift,
    };
  }

  private link(vertex: number, neighbor: number): void {
    this.adjacent[vertex].push(neighbor);
    this.hubs.get(vertex)?.add(neighbor);
    this.degree[vertex]++;
    this.changed[vertex] = 1;
  }
}
