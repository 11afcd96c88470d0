import { lowestBit } from '../../../support/bits.js';
import type { BitGraph } from './bit-graph.js';
import type { Cover } from './cover.js';

/**
 * Cliques with prices, such that each covered vertex lies in cliques worth its weight: a stable set of covered
 * vertices weighs at most the total price. A vertex that needs only part of a clique's price splits it in two.
 */
export class WeightedCover implements Cover {
  work = 0;
  private count = 0;
  private total = 0;
  private readonly price: Float64Array;
  /** For each clique, the set of vertices that could join it. */
  private readonly joiners: Int32Array;
  private readonly joined: Int32Array;

  constructor(private readonly graph: BitGraph) {
    this.price = new Float64Array(graph.order);
    this.joiners = new Int32Array(graph.order * graph.words);
    this.joined = new Int32Array(graph.order);
  }

  split(sets: Int32Array, from: number, to: number, needed: number): boolean {
    this.count = 0;
    this.total = 0;
    let any = 0;
    for (let word = 0; word < this.graph.words; word++) {
      let left = 0;
      for (let bits = sets[from + word]; bits !== 0; bits &= bits - 1) {
        if (!this.cover((word << 5) + lowestBit(bits), needed)) left |= bits & -bits;
      }
      sets[to + word] = left;
      any |= left;
    }
    return any !== 0;
  }

  /** A bound on the stable sets within the set at `sets[from]`. Overwrites the set at `sets[scratch]`. */
  bound(sets: Int32Array, from: number, scratch: number): number {
    this.split(sets, from, scratch, Infinity);
    return this.total;
  }

  /** Covers a vertex, unless that takes the total price to `limit`. */
  private cover(vertex: number, limit: number): boolean {
    const { price, joiners, joined, count } = this;
    const { words, rows, weights } = this.graph;
    const row = vertex * words;
    const bit = 1 << vertex;
    let unpaid = weights[vertex];
    let joinedCount = 0;
    for (let clique = 0, at = vertex >> 5; clique < count && unpaid > 0; clique++, at += words) {
      if ((joiners[at] & bit) === 0) continue;
      joined[joinedCount++] = clique;
      unpaid -= price[clique];
    }
    this.work += 4 + count + joinedCount * words;
    if (unpaid > 0) {
      if (this.total + unpaid >= limit) return false;
      this.total += unpaid;
      this.open(unpaid, rows, row);
    } else if (unpaid < 0) {
      const last = joined[joinedCount - 1];
      price[last] += unpaid;
      this.open(-unpaid, joiners, last * words);
    }
    for (let i = 0; i < joinedCount; i++) {
      const at = joined[i] * words;
      for (let word = vertex >> 5; word < words; word++) joiners[at + word] &= rows[row + word];
    }
    return true;
  }

  private open(price: number, source: Int32Array, offset: number): void {
    const { joiners } = this;
    const { words } = this.graph;
    const at = this.count * words;
    for (let word = 0; word < words; word++) joiners[at + word] = source[offset + word];
    this.price[this.count++] = price;
  }
}
