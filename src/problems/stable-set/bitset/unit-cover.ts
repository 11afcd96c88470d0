import { lowestBit } from '../../../support/bits.js';
import type { BitGraph } from './bit-graph.js';
import type { Cover } from './cover.js';
import { Refuter } from './refuter.js';

/**
 * The cover for equal weights: as many disjoint cliques as can be afforded, filled greedily. A vertex left over may
 * take the place of one that can move to another clique (Tomita et al.), and failing that goes to the `Refuter`.
 */
export class UnitCover implements Cover {
  private ownWork = 0;
  private count = 0;
  /** Cliques are linked lists that end with -1. */
  private readonly first: Int32Array;
  private readonly next: Int32Array;
  private readonly cliqueOf: Int32Array;
  /** For each clique, the set of vertices that could join it. */
  private readonly joiners: Int32Array;
  /** A superset of the covered vertices that could join another clique. */
  private readonly movable: Int32Array;
  private readonly refuter: Refuter;

  constructor(private readonly graph: BitGraph) {
    this.first = new Int32Array(graph.order);
    this.next = new Int32Array(graph.order);
    this.cliqueOf = new Int32Array(graph.order);
    this.joiners = new Int32Array(graph.order * graph.words);
    this.movable = new Int32Array(graph.words);
    this.refuter = new Refuter(graph);
  }

  get work(): number {
    return this.ownWork + this.refuter.work;
  }

  split(sets: Int32Array, from: number, to: number, needed: number): boolean {
    const { words, weights, order } = this.graph;
    if (!this.fill(sets, from, to, Math.min(order, Math.ceil(needed / weights[0]) - 1))) return false;
    if (this.count < 2) return true;
    let any = 0;
    for (let word = 0; word < words; word++) {
      for (let bits = sets[to + word]; bits !== 0; bits &= bits - 1) {
        if (this.swapIn((word << 5) + lowestBit(bits), sets, from, to)) sets[to + word] ^= bits & -bits;
      }
      any |= sets[to + word];
    }
    if (any === 0) return false;
    this.refuter.load(this.count, this.first, this.next);
    return this.refuter.sift(sets, to);
  }

  /** Fills up to `limit` cliques, leaves the other vertices at `sets[to]`, and says whether there are any. */
  private fill(sets: Int32Array, from: number, to: number, limit: number): boolean {
    const { first, next, cliqueOf, joiners, movable } = this;
    const { words, rows } = this.graph;
    for (let word = 0; word < words; word++) {
      sets[to + word] = sets[from + word];
      movable[word] = 0;
    }
    let covered = 0;
    let lowest = 0;
    let count = 0;
    for (; ; count++) {
      while (lowest < words && sets[to + lowest] === 0) lowest++;
      if (lowest === words || count >= limit) break;
      const at = count * words;
      let head = -1;
      for (let word = 0; word < words; word++) joiners[at + word] = -1;
      for (let word = lowest; word < words; word++) {
        for (let bits = sets[to + word] & joiners[at + word]; bits !== 0; bits &= joiners[at + word]) {
          const vertex = (word << 5) + lowestBit(bits);
          const row = vertex * words;
          for (let other = 0; other < words; other++) joiners[at + other] &= rows[row + other];
          sets[to + word] ^= 1 << vertex;
          cliqueOf[vertex] = count;
          next[vertex] = head;
          head = vertex;
          covered++;
        }
      }
      first[count] = head;
      for (let word = 0; word < words; word++) movable[word] |= joiners[at + word];
    }
    this.count = count;
    this.ownWork += 10 + (covered + count) * (words + 4);
    return lowest < words;
  }

  private swapIn(vertex: number, sets: Int32Array, from: number, to: number): boolean {
    const { movable } = this;
    const { words, rows } = this.graph;
    this.ownWork += 4 * words;
    for (let word = 0; word < words; word++) {
      let bits = movable[word] & sets[from + word] & ~sets[to + word] & ~rows[vertex * words + word];
      for (; bits !== 0; bits &= bits - 1) {
        const blocker = (word << 5) + lowestBit(bits);
        if (!this.blocksAlone(blocker, vertex)) continue;
        const refuge = this.cliqueOpenTo(blocker);
        if (refuge < 0) continue;
        const clique = this.cliqueOf[blocker];
        this.remove(blocker);
        this.insert(blocker, refuge);
        this.insert(vertex, clique);
        return true;
      }
    }
    return false;
  }

  private blocksAlone(blocker: number, vertex: number): boolean {
    const { words, rows } = this.graph;
    for (let member = this.first[this.cliqueOf[blocker]]; member >= 0; member = this.next[member]) {
      if (member !== blocker && (rows[vertex * words + (member >> 5)] & (1 << member)) === 0) return false;
    }
    return true;
  }

  private cliqueOpenTo(vertex: number): number {
    const { words } = this.graph;
    for (let clique = this.count - 1; clique >= 0; clique--) {
      if (this.joiners[clique * words + (vertex >> 5)] & (1 << vertex)) return clique;
    }
    return -1;
  }

  private remove(vertex: number): void {
    const { first, next, joiners } = this;
    const { words } = this.graph;
    const clique = this.cliqueOf[vertex];
    let member = first[clique];
    first[clique] = -1;
    for (let word = 0; word < words; word++) joiners[clique * words + word] = -1;
    while (member >= 0) {
      const following = next[member];
      if (member !== vertex) this.insert(member, clique);
      member = following;
    }
  }

  private insert(vertex: number, clique: number): void {
    const { joiners } = this;
    const { words, rows } = this.graph;
    for (let word = 0; word < words; word++) joiners[clique * words + word] &= rows[vertex * words + word];
    this.cliqueOf[vertex] = clique;
    this.next[vertex] = this.first[clique];
    this.first[clique] = vertex;
  }
}
