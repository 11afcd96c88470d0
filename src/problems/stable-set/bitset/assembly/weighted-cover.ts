import { bit, Integers, integers, lowest, Words, words } from '../../../../support/assembly/bits';
import { BitGraph } from './bit-graph';
import { Cover } from './cover';

/**
 * Cliques with prices, such that each covered vertex lies in cliques worth its weight: a stable set of covered
 * vertices weighs at most the total price. A vertex that needs only part of a clique's price splits it in two.
 */
export class WeightedCover extends Cover {
  private count: i32 = 0;
  private total: f64 = 0;
  private readonly price: StaticArray<f64>;
  /** For each clique, the set of vertices that could join it. */
  private readonly joiners: Words;
  private readonly joined: Integers;

  constructor(private readonly graph: BitGraph) {
    super();
    this.price = new StaticArray<f64>(graph.order);
    this.joiners = words(graph.order * graph.width);
    this.joined = integers(graph.order);
  }

  split(sets: Words, from: i32, to: i32, needed: f64): bool {
    this.count = 0;
    this.total = 0;
    let any: u64 = 0;
    for (let word = 0; word < this.graph.width; word++) {
      let left: u64 = 0;
      for (let bits = sets[from + word]; bits !== 0; bits &= bits - 1) {
        if (!this.cover(lowest(word, bits), needed)) left |= bits & -bits;
      }
      sets[to + word] = left;
      any |= left;
    }
    return any !== 0;
  }

  /** A bound on the stable sets within the set at `sets[from]`. Overwrites the set at `sets[scratch]`. */
  bound(sets: Words, from: i32, scratch: i32): f64 {
    this.split(sets, from, scratch, Infinity);
    return this.total;
  }

  /** Covers a vertex, unless that takes the total price to `limit`. */
  private cover(vertex: i32, limit: f64): bool {
    const price = this.price;
    const joiners = this.joiners;
    const joined = this.joined;
    const count = this.count;
    const width = this.graph.width;
    const rows = this.graph.rows;
    let unpaid = this.graph.weights[vertex];
    let joinedCount = 0;
    for (let clique = 0, at = vertex >> 6; clique < count && unpaid > 0; clique++, at += width) {
      if ((joiners[at] & bit(vertex)) === 0) continue;
      joined[joinedCount++] = clique;
      unpaid -= price[clique];
    }
    this.work += 4 + (count >> 1) + joinedCount * width;
    if (unpaid > 0) {
      if (this.total + unpaid >= limit) return false;
      this.total += unpaid;
      this.open(unpaid, rows, vertex * width);
    } else if (unpaid < 0) {
      const last = joined[joinedCount - 1];
      price[last] += unpaid;
      this.open(-unpaid, joiners, last * width);
    }
    for (let i = 0; i < joinedCount; i++) {
      const at = joined[i] * width;
      for (let word = vertex >> 6; word < width; word++) joiners[at + word] &= rows[vertex * width + word];
    }
    return true;
  }

  private open(price: f64, source: Words, offset: i32): void {
    const joiners = this.joiners;
    const width = this.graph.width;
    const at = this.count * width;
    for (let word = 0; word < width; word++) joiners[at + word] = source[offset + word];
    this.price[this.count++] = price;
  }
}
