import { bit, Integers, integers, lowest, Words, words } from '../../../../support/assembly/bits';
import { BitGraph } from './bit-graph';
import { Cover } from './cover';
import { WeightedRefuter } from './weighted-refuter';

/** In denser graphs, propagation ends too soon to repay its cost. */
const MAX_REFUTED_DENSITY: f64 = 0.2;

/**
 * Cliques with prices, such that each covered vertex lies in cliques worth its weight: a stable set of covered
 * vertices weighs at most the total price. A vertex that needs only part of a clique's price splits it in two. In
 * a sparse graph, the vertices left over go to the `WeightedRefuter`.
 */
export class WeightedCover extends Cover {
  private count: i32 = 0;
  private total: f64 = 0;
  private readonly price: StaticArray<f64>;
  /** For each clique, the set of vertices that could join it. */
  private readonly joiners: Words;
  private readonly joined: Integers;
  /** The cliques' members are kept only for the refuter. */
  private readonly refutes: bool;
  private readonly members: Words;
  private readonly covered: Words;
  private readonly refuter: WeightedRefuter;

  constructor(private readonly graph: BitGraph) {
    super();
    const price = new StaticArray<f64>(graph.order);
    const refutes = graph.density() < MAX_REFUTED_DENSITY;
    const members = words(refutes ? graph.order * graph.width : 0);
    this.refutes = refutes;
    this.price = price;
    this.members = members;
    this.covered = words(graph.width);
    this.refuter = new WeightedRefuter(graph, members, price);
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
      this.covered[word] = sets[from + word] ^ left;
      any |= left;
    }
    return any !== 0 && (!this.refutes || this.sift(sets, to, needed));
  }

  /** Takes out of the set at `sets[at]` the first vertices that the refuter can pay for, and says whether any is left. */
  private sift(sets: Words, at: i32, limit: f64): bool {
    for (let word = 0; word < this.graph.width; word++) {
      for (let bits = sets[at + word]; bits !== 0; bits &= bits - 1) {
        const vertex = lowest(word, bits);
        const unpaid = this.refuter.unpaid(vertex, this.count, this.covered, limit - this.total);
        this.work += this.refuter.work;
        if (this.total + unpaid >= limit) return true;
        sets[at + word] ^= bit(vertex);
        this.covered[word] |= bit(vertex);
        if (unpaid > 0) this.openFor(vertex, unpaid);
      }
    }
    return false;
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
      this.openFor(vertex, unpaid);
    } else if (unpaid < 0) {
      const last = joined[joinedCount - 1];
      price[last] += unpaid;
      this.copy(joiners, last * width, joiners);
      if (this.refutes) this.copy(this.members, last * width, this.members);
      price[this.count++] = -unpaid;
    }
    for (let i = 0; i < joinedCount; i++) {
      const at = joined[i] * width;
      if (this.refutes) this.members[at + (vertex >> 6)] |= bit(vertex);
      for (let word = vertex >> 6; word < width; word++) joiners[at + word] &= rows[vertex * width + word];
    }
    return true;
  }

  private openFor(vertex: i32, price: f64): void {
    const width = this.graph.width;
    this.copy(this.graph.rows, vertex * width, this.joiners);
    if (this.refutes) {
      for (let word = 0; word < width; word++) this.members[this.count * width + word] = 0;
      this.members[this.count * width + (vertex >> 6)] = bit(vertex);
    }
    this.total += price;
    this.price[this.count++] = price;
  }

  /** Copies the set at `source[from]` to the next clique's place in `target`. */
  private copy(source: Words, from: i32, target: Words): void {
    const width = this.graph.width;
    const at = this.count * width;
    for (let word = 0; word < width; word++) target[at + word] = source[from + word];
  }
}
