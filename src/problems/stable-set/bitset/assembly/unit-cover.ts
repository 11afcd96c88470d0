import { ALL, bit, has, Integers, integers, lowest, NONE, Words, words } from '../../../../support/assembly/bits';
import { BitGraph } from './bit-graph';
import { Cover } from './cover';
import { Refuter } from './refuter';

/**
 * The cover for equal weights: as many disjoint cliques as can be afforded, filled greedily. A vertex left over may
 * take the place of one that can move to another clique (Tomita et al.), and failing that goes to the `Refuter`.
 */
export class UnitCover extends Cover {
  private count: i32 = 0;
  /** Cliques are linked lists that end with `NONE`. */
  private readonly first: Integers;
  private readonly next: Integers;
  private readonly cliqueOf: Integers;
  /** For each clique, the set of vertices that could join it. */
  private readonly joiners: Words;
  /** A superset of the covered vertices that could join another clique. */
  private readonly movable: Words;
  private readonly refuter: Refuter;

  constructor(private readonly graph: BitGraph) {
    super();
    this.first = integers(graph.order);
    this.next = integers(graph.order);
    this.cliqueOf = integers(graph.order);
    this.joiners = words(graph.order * graph.width);
    this.movable = words(graph.width);
    this.refuter = new Refuter(graph);
  }

  split(sets: Words, from: i32, to: i32, needed: f64): bool {
    const graph = this.graph;
    const affordable = max<f64>(0, min<f64>(graph.order, ceil(needed / graph.weights[0]) - 1));
    if (!this.fill(sets, from, to, <i32>affordable)) return false;
    if (this.count < 2) return true;
    let any: u64 = 0;
    for (let word = 0; word < graph.width; word++) {
      for (let bits = sets[to + word]; bits !== 0; bits &= bits - 1) {
        if (this.swapIn(lowest(word, bits), sets, from, to)) sets[to + word] ^= bits & -bits;
      }
      any |= sets[to + word];
    }
    if (any === 0) return false;
    this.refuter.load(this.count, this.first, this.next);
    const isOpen = this.refuter.sift(sets, to);
    this.work += this.refuter.work;
    return isOpen;
  }

  /** Fills up to `limit` cliques, leaves the other vertices at `sets[to]`, and says whether there are any. */
  private fill(sets: Words, from: i32, to: i32, limit: i32): bool {
    const joiners = this.joiners;
    const movable = this.movable;
    const width = this.graph.width;
    const rows = this.graph.rows;
    for (let word = 0; word < width; word++) {
      sets[to + word] = sets[from + word];
      movable[word] = 0;
    }
    let covered = 0;
    let firstWord = 0;
    let count = 0;
    for (; ; count++) {
      while (firstWord < width && sets[to + firstWord] === 0) firstWord++;
      if (firstWord === width || count >= limit) break;
      const at = count * width;
      let head = NONE;
      for (let word = 0; word < width; word++) joiners[at + word] = ALL;
      for (let word = firstWord; word < width; word++) {
        for (let bits = sets[to + word] & joiners[at + word]; bits !== 0; bits &= joiners[at + word]) {
          const vertex = lowest(word, bits);
          for (let other = 0; other < width; other++) joiners[at + other] &= rows[vertex * width + other];
          sets[to + word] ^= bit(vertex);
          this.cliqueOf[vertex] = count;
          this.next[vertex] = head;
          head = vertex;
          covered++;
        }
      }
      this.first[count] = head;
      for (let word = 0; word < width; word++) movable[word] |= joiners[at + word];
    }
    this.count = count;
    this.work += 10 + (covered + count) * (width + 2);
    return firstWord < width;
  }

  private swapIn(vertex: i32, sets: Words, from: i32, to: i32): bool {
    const width = this.graph.width;
    this.work += 4 * width;
    for (let word = 0; word < width; word++) {
      let bits = this.movable[word] & sets[from + word] & ~sets[to + word] & ~this.graph.rows[vertex * width + word];
      for (; bits !== 0; bits &= bits - 1) {
        const blocker = lowest(word, bits);
        if (!this.blocksAlone(blocker, vertex)) continue;
        const refuge = this.cliqueOpenTo(blocker);
        if (refuge === NONE) continue;
        const clique = this.cliqueOf[blocker];
        this.remove(blocker);
        this.insert(blocker, refuge);
        this.insert(vertex, clique);
        return true;
      }
    }
    return false;
  }

  private blocksAlone(blocker: i32, vertex: i32): bool {
    const row = vertex * this.graph.width;
    for (let member = this.first[this.cliqueOf[blocker]]; member !== NONE; member = this.next[member]) {
      if (member !== blocker && !has(this.graph.rows, row, member)) return false;
    }
    return true;
  }

  private cliqueOpenTo(vertex: i32): i32 {
    const width = this.graph.width;
    for (let clique = this.count - 1; clique >= 0; clique--) {
      if (has(this.joiners, clique * width, vertex)) return clique;
    }
    return NONE;
  }

  private remove(vertex: i32): void {
    const width = this.graph.width;
    const clique = this.cliqueOf[vertex];
    let member = this.first[clique];
    this.first[clique] = NONE;
    for (let word = 0; word < width; word++) this.joiners[clique * width + word] = ALL;
    while (member !== NONE) {
      const following = this.next[member];
      if (member !== vertex) this.insert(member, clique);
      member = following;
    }
  }

  private insert(vertex: i32, clique: i32): void {
    const width = this.graph.width;
    const rows = this.graph.rows;
    for (let word = 0; word < width; word++) this.joiners[clique * width + word] &= rows[vertex * width + word];
    this.cliqueOf[vertex] = clique;
    this.next[vertex] = this.first[clique];
    this.first[clique] = vertex;
  }
}
