import { Integers, integers, lowest, NONE, Words, words } from '../../../../support/assembly/bits';
import { BitGraph } from './bit-graph';

const SEVERAL = -2;

/**
 * MaxSAT reasoning on priced cliques, after Jiang, Li, Liu and Manyà. Suppose that a further vertex is chosen, and with
 * it the last live member of any clique. If that leaves some clique without a member, no stable set holds the vertex
 * and meets all the k cliques involved. So an amount taken from the vertex's weight and from each of their prices
 * earns at most k times that amount, which the cliques have already added to the bound: the vertex gets it for free.
 */
export class WeightedRefuter {
  /** Elementary steps of the last `unpaid`. */
  work: i64 = 0;
  /** For each step of the propagation, the vertices that are live after it, and the clique that forced it. */
  private readonly live: Words;
  private readonly reasons: Integers;
  private steps: i32 = 0;
  /** The cliques that may yet force something. */
  private readonly open: Integers;
  /** The vertices whose exclusion is yet to be explained, and the steps that explain it. */
  private readonly wanted: Words;
  private readonly culprits: Integers;

  constructor(
    private readonly graph: BitGraph,
    private readonly members: Words,
    private readonly price: StaticArray<f64>,
  ) {
    this.live = words((graph.order + 1) * graph.width);
    this.reasons = integers(graph.order + 1);
    this.open = integers(graph.order);
    this.wanted = words(graph.width);
    this.culprits = integers(graph.order + 1);
  }

  /** Lowers the prices of the first `count` cliques to pay for a vertex, until less than `slack` is left to pay. */
  unpaid(vertex: i32, count: i32, covered: Words, slack: f64): f64 {
    const price = this.price;
    const width = this.graph.width;
    for (let word = 0; word < width; word++) this.live[word] = covered[word] & ~this.graph.rows[vertex * width + word];
    this.steps = 0;
    this.work = 0;
    let unpaid = this.graph.weights[vertex];
    while (unpaid >= slack) {
      const empty = this.propagate(count);
      if (empty === NONE) break;
      const size = this.explain(empty);
      let amount = min(unpaid, price[empty]);
      for (let i = 0; i < size; i++) amount = min(amount, price[this.reasons[this.culprits[i]]]);
      unpaid -= amount;
      price[empty] -= amount;
      // The latest step comes first. Those before the earliest clique that is used up still stand.
      for (let i = 0; i < size; i++) {
        const clique = this.reasons[this.culprits[i]];
        price[clique] -= amount;
        if (price[clique] === 0) this.steps = this.culprits[i] - 1;
      }
    }
    return unpaid;
  }

  /** Returns a clique that is left without a live member, if that happens. */
  private propagate(count: i32): i32 {
    const open = this.open;
    let size = 0;
    for (let clique = 0; clique < count; clique++) {
      open[size] = clique;
      size += <i32>(this.price[clique] > 0);
    }
    for (let before = -1; before < this.steps; ) {
      before = this.steps;
      let kept = 0;
      for (let i = 0; i < size; i++) {
        const clique = open[i];
        const member = this.soleLiveMember(clique);
        if (member === NONE) {
          this.work += i * (this.graph.width + 2);
          return clique;
        }
        if (member === SEVERAL) open[kept++] = clique;
        else this.choose(member, clique);
      }
      this.work += size * (this.graph.width + 2);
      size = kept;
    }
    return NONE;
  }

  private soleLiveMember(clique: i32): i32 {
    const width = this.graph.width;
    const live = this.live;
    const members = this.members;
    const at = this.steps * width;
    let count = 0;
    for (let word = 0; word < width; word++) count += <i32>popcnt(members[clique * width + word] & live[at + word]);
    if (count !== 1) return count === 0 ? NONE : SEVERAL;
    let word = 0;
    while ((members[clique * width + word] & live[at + word]) === 0) word++;
    return lowest(word, members[clique * width + word] & live[at + word]);
  }

  /** A choice that excludes nothing is not recorded, so each step has a vertex of its own. */
  private choose(vertex: i32, reason: i32): void {
    const width = this.graph.width;
    const live = this.live;
    const at = this.steps * width;
    let excluded: u64 = 0;
    for (let word = 0; word < width; word++) {
      const row = this.graph.rows[vertex * width + word];
      excluded |= live[at + word] & row;
      live[at + width + word] = live[at + word] & ~row;
    }
    if (excluded !== 0) this.reasons[++this.steps] = reason;
  }

  /** Lists the steps that have emptied a clique, and those that forced them; returns their number. */
  private explain(empty: i32): i32 {
    const width = this.graph.width;
    const live = this.live;
    const wanted = this.wanted;
    for (let word = 0; word < width; word++) wanted[word] = this.members[empty * width + word];
    let size = 0;
    for (let step = this.steps; step > 0; step--) {
      let hit: u64 = 0;
      for (let word = 0; word < width; word++)
        hit |= wanted[word] & live[(step - 1) * width + word] & ~live[step * width + word];
      if (hit === 0) continue;
      this.culprits[size++] = step;
      for (let word = 0; word < width; word++) wanted[word] |= this.members[this.reasons[step] * width + word];
    }
    this.work += this.steps * (width + 2);
    return size;
  }
}
