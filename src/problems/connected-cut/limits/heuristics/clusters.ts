import type { CompactGraph } from '../../../../graph/compact-graph.js';
import { Heap } from '../../../../support/heap.js';
import type { Random } from '../../../../support/random.js';
import type { Labels } from '../../partition.js';

/** Connected sets of vertices that grow by merging. Each is known by one of its vertices. */
export class Clusters {
  count: number;
  /** By vertex. */
  readonly clusterOf: Int32Array;
  /** The vertices of a cluster form a ring. */
  private readonly next: Int32Array;
  private readonly length: Int32Array;
  private readonly mass: Float64Array;
  /** The groups of `apart` that a cluster has a vertex of. */
  private readonly groups = new Map<number, Set<number>>();

  /** No two vertices of a group of `apart` are ever merged. */
  constructor(
    private readonly graph: CompactGraph,
    mass: Float64Array,
    apart: readonly (readonly number[])[],
  ) {
    this.count = graph.vertexCount;
    this.clusterOf = new Int32Array(graph.vertexCount).map((_, vertex) => vertex);
    this.next = this.clusterOf.slice();
    this.length = new Int32Array(graph.vertexCount).fill(1);
    this.mass = mass.slice();
    for (const [group, vertices] of apart.entries())
      for (const vertex of vertices) this.groups.set(vertex, (this.groups.get(vertex) ?? new Set()).add(group));
  }

  mayMerge(a: number, b: number): boolean {
    const own = this.groups.size > 0 && a !== b ? this.groups.get(a) : undefined;
    const other = own && this.groups.get(b);
    return !other || ![...own].some((group) => other.has(group));
  }

  /** Returns the merged cluster. */
  merge(a: number, b: number): number {
    if (a === b) return a;
    const { clusterOf, next, length, groups } = this;
    const kept = length[a] < length[b] ? b : a;
    const gone = a + b - kept;
    for (let vertex = gone; clusterOf[vertex] === gone; vertex = next[vertex]) clusterOf[vertex] = kept;
    [next[kept], next[gone]] = [next[gone], next[kept]];
    length[kept] += length[gone];
    this.mass[kept] += this.mass[gone];
    if (groups.has(gone)) groups.set(kept, new Set([...(groups.get(kept) ?? []), ...(groups.get(gone) ?? [])]));
    this.count--;
    return kept;
  }

  /**
   * Merges the lightest cluster into a neighbour, again and again, until those among `vertices` number `count` or none
   * can merge. It prefers light neighbours, and edges that are best left uncut; `typical` is the size of a weight.
   */
  mergeDownTo(count: number, vertices: Iterable<number>, typical: number, random: Random, within?: Labels): void {
    const { clusterOf, next, mass } = this;
    const { start, neighbor, incidentEdge, weight } = this.graph;
    const queue = new Heap<{ cluster: number; mass: number; key: number }>((a, b) => a.key < b.key);
    const enqueue = (cluster: number): void =>
      queue.push({ cluster, mass: mass[cluster], key: mass[cluster] * (1 + random.next() / 2) });
    for (const vertex of vertices) if (clusterOf[vertex] === vertex) enqueue(vertex);
    const between = new Map<number, number>();
    for (let left = queue.size, top = queue.pop(); top && left > count; top = queue.pop()) {
      const { cluster } = top;
      if (clusterOf[cluster] !== cluster || mass[cluster] !== top.mass) continue;
      between.clear();
      for (let seen = 0, vertex = cluster; seen < this.length[cluster]; seen++, vertex = next[vertex]) {
        for (let slot = start[vertex]; slot < start[vertex + 1]; slot++) {
          const other = clusterOf[neighbor[slot]];
          if (other !== cluster && within?.[other] === within?.[cluster])
            between.set(other, (between.get(other) ?? 0) + weight[incidentEdge[slot]] / typical);
        }
      }
      let [partner, bestRating] = [-1, 0];
      for (const [other, gain] of between) {
        const rating =
          ((gain < 0 ? 0.1 - gain : 0.1 / (1 + gain)) * (1 + random.next())) / (mass[cluster] + mass[other]);
        if (rating >= bestRating && this.mayMerge(cluster, other)) [partner, bestRating] = [other, rating];
      }
      if (partner < 0) continue;
      enqueue(this.merge(cluster, partner));
      left--;
    }
  }

  /** Each vertex's cluster, numbered from 0. */
  labels(): Labels {
    const numbers = new Int32Array(this.clusterOf.length).fill(-1);
    let next = 0;
    return this.clusterOf.map((cluster) => {
      if (numbers[cluster] < 0) numbers[cluster] = next++;
      return numbers[cluster];
    });
  }
}
