import { lowestBit } from '../../../support/bits.js';
import type { BitGraph } from './bit-graph.js';

/** A tally packs the number of a clause's live literals below the sum of their ids, which names the last one left. */
const ID_SHIFT = 14;
const COUNT_MASK = (1 << ID_SHIFT) - 1;
const RELAXERS_PER_VERTEX = 3;
const NONE = -1;
/** A vertex that cannot be absorbed makes success with the later ones unlikely. */
const MAX_FAILURES = 2;

/**
 * MaxSAT reasoning after Li, Jiang and Manyà. Each clique of a cover is a clause, "choose one of these", and a stable
 * set is as large as the number of clauses that it satisfies. A further vertex comes as a clause of its own. If
 * propagation then finds clauses that cannot all hold, one of them must fail, and the vertex has not raised the bound.
 * Those clauses stay in play: each gets a fresh literal, a relaxer, of which only one may be true (Fu and Malik).
 */
export class Refuter {
  work = 0;
  private clauseCount = 0;
  /** Literals below the graph's order are vertices; the others are relaxers. */
  private literalCount = 0;
  private readonly first: Int32Array;
  private readonly next: Int32Array;
  private readonly clauseOf: Int32Array;
  /** A relaxer's rivals are the literals from `rivalsFrom` up to `rivalsTo`. */
  private readonly rivalsFrom: Int32Array;
  private readonly rivalsTo: Int32Array;
  /** The set of live vertices, then each clause's tally: before any choice, now, and before a probe. */
  private readonly initial: Int32Array;
  private readonly state: Int32Array;
  private readonly saved: Int32Array;
  /** The clause whose choice killed a literal. */
  private readonly killer: Int32Array;
  private readonly queue: Int32Array;
  private queued = 0;
  /** The clauses that cannot all hold; `inCore` and `traced` are stamps. */
  private readonly core: Int32Array;
  private coreSize = 0;
  private readonly inCore: Int32Array;
  private readonly traced: Int32Array;
  private coreStamp = 0;
  private traceStamp = 0;

  constructor(private readonly graph: BitGraph) {
    const { order, words } = graph;
    const literals = (1 + RELAXERS_PER_VERTEX) * order;
    const perClause = (): Int32Array => new Int32Array(order + words);
    const perLiteral = (): Int32Array => new Int32Array(literals);
    this.first = perClause();
    this.initial = perClause();
    this.state = perClause();
    this.saved = perClause();
    this.queue = perClause();
    this.core = perClause();
    this.inCore = perClause();
    this.traced = perClause();
    this.next = perLiteral();
    this.clauseOf = perLiteral();
    this.rivalsFrom = perLiteral();
    this.rivalsTo = perLiteral();
    this.killer = perLiteral();
  }

  /** Starts afresh from cliques given as linked lists. Clauses are numbered by their place in the state. */
  load(count: number, first: Int32Array, next: Int32Array): void {
    const { order, words } = this.graph;
    for (let word = 0; word < words; word++) this.initial[word] = 0;
    this.literalCount = order;
    this.clauseCount = words;
    for (let clique = 0; clique < count; clique++) {
      const clause = this.addClause();
      for (let vertex = first[clique]; vertex >= 0; vertex = next[vertex]) this.addVertex(vertex, clause);
    }
  }

  /** Takes out of the set at `sets[at]` the vertices that do not raise the bound, and says whether any is left. */
  sift(sets: Int32Array, at: number): boolean {
    let failures = 0;
    for (let word = 0; word < this.graph.words; word++) {
      for (let bits = sets[at + word]; bits !== 0; bits &= bits - 1) {
        if (this.absorb((word << 5) + lowestBit(bits))) sets[at + word] ^= bits & -bits;
        else if (++failures >= MAX_FAILURES) return true;
      }
    }
    return failures > 0;
  }

  private absorb(vertex: number): boolean {
    const { initial, state, queue } = this;
    const { words } = this.graph;
    const own = this.addClause();
    this.addVertex(vertex, own);
    let queued = 0;
    queue[queued++] = own;
    for (let word = 0; word < words; word++) state[word] = initial[word];
    for (let clause = words; clause < own; clause++) {
      state[clause] = initial[clause];
      if ((initial[clause] & COUNT_MASK) === 1) queue[queued++] = clause;
    }
    state[own] = initial[own];
    this.queued = queued;
    this.work += 2 * own;
    this.startCore();
    const empty = this.propagate();
    if (empty !== NONE) this.trace(empty);
    if ((empty !== NONE || this.probe()) && this.relaxCore()) return true;
    this.clauseCount--;
    initial[vertex >> 5] ^= 1 << vertex;
    return false;
  }

  /** Chooses the last literal of every queued clause; returns a clause left without any, if that happens. */
  private propagate(): number {
    for (let head = 0; head < this.queued; head++) {
      const clause = this.queue[head];
      const empty = this.choose(this.state[clause] >>> ID_SHIFT, clause);
      if (empty !== NONE) return empty;
    }
    return NONE;
  }

  private choose(literal: number, clause: number): number {
    const { state } = this;
    const { order, words, rows } = this.graph;
    this.work += 20 + words;
    if (literal >= order) {
      for (let rival = this.rivalsFrom[literal]; rival < this.rivalsTo[literal]; rival++) {
        if (rival !== literal && this.kill(rival, clause)) return this.clauseOf[rival];
      }
      return NONE;
    }
    for (let word = 0, row = literal * words; word < words; word++) {
      let bits = state[word] & rows[row + word];
      state[word] ^= bits;
      for (; bits !== 0; bits &= bits - 1) {
        const neighbor = (word << 5) + lowestBit(bits);
        if (this.kill(neighbor, clause)) return this.clauseOf[neighbor];
      }
    }
    return NONE;
  }

  /** True when that empties the literal's clause. */
  private kill(literal: number, killer: number): boolean {
    const clause = this.clauseOf[literal];
    const tally = (this.state[clause] - (literal << ID_SHIFT) - 1) | 0;
    this.state[clause] = tally;
    this.killer[literal] = killer;
    const live = tally & COUNT_MASK;
    if (live === 1) this.queue[this.queued++] = clause;
    return live === 0;
  }

  /** Looks for a clause with two live vertices, each of which leads to an empty clause. */
  private probe(): boolean {
    const { state, saved, clauseCount } = this;
    const { order, words } = this.graph;
    for (let at = 0; at < clauseCount; at++) saved[at] = state[at];
    for (let clause = clauseCount - 1; clause >= words; clause--) {
      if ((saved[clause] & COUNT_MASK) !== 2) continue;
      let one = this.first[clause];
      while (one >= order || (one >= 0 && (saved[one >> 5] & (1 << one)) === 0)) one = this.next[one];
      if (one < 0) continue;
      const other = (saved[clause] >>> ID_SHIFT) - one;
      this.startCore();
      if (this.fails(other, one, clause) && this.fails(one, other, clause)) return true;
    }
    return false;
  }

  /** Tries `literal` as the choice of a clause whose only other live literal is `other`. */
  private fails(literal: number, other: number, clause: number): boolean {
    const { state, saved, clauseCount } = this;
    this.queued = 0;
    if (other < this.graph.order) {
      state[other >> 5] ^= 1 << other;
      this.kill(other, clause);
    } else {
      // A relaxer has no live flag, so it must be left for its rivals to kill.
      this.killer[other] = this.killer[literal] = clause;
    }
    let empty = this.queued === 0 ? this.choose(literal, clause) : NONE;
    if (empty === NONE) empty = this.propagate();
    if (empty !== NONE) this.trace(empty);
    for (let at = 0; at < clauseCount; at++) state[at] = saved[at];
    this.work += clauseCount;
    return empty !== NONE;
  }

  private startCore(): void {
    this.coreSize = 0;
    this.coreStamp++;
  }

  /** Adds to the core an empty clause and all the clauses whose choices emptied it. */
  private trace(empty: number): void {
    const { queue, traced, state, next, killer } = this;
    const stamp = ++this.traceStamp;
    let size = 0;
    queue[size++] = empty;
    traced[empty] = stamp;
    while (size > 0) {
      const clause = queue[--size];
      if (this.inCore[clause] !== this.coreStamp) this.core[this.coreSize++] = clause;
      this.inCore[clause] = this.coreStamp;
      const chosen = (state[clause] & COUNT_MASK) === 1 ? state[clause] >>> ID_SHIFT : NONE;
      for (let literal = this.first[clause]; literal >= 0; literal = next[literal]) {
        if (literal === chosen || traced[killer[literal]] === stamp) continue;
        traced[killer[literal]] = stamp;
        queue[size++] = killer[literal];
      }
    }
  }

  /** False when there is no room for more relaxers. */
  private relaxCore(): boolean {
    const from = this.literalCount;
    const to = from + this.coreSize;
    if (to > this.next.length) return false;
    for (let relaxer = from; relaxer < to; relaxer++) {
      this.rivalsFrom[relaxer] = from;
      this.rivalsTo[relaxer] = to;
      this.addLiteral(relaxer, this.core[relaxer - from]);
    }
    this.literalCount = to;
    this.work += 20 * this.coreSize;
    return true;
  }

  private addClause(): number {
    this.first[this.clauseCount] = NONE;
    this.initial[this.clauseCount] = 0;
    return this.clauseCount++;
  }

  private addVertex(vertex: number, clause: number): void {
    this.initial[vertex >> 5] |= 1 << vertex;
    this.addLiteral(vertex, clause);
  }

  private addLiteral(literal: number, clause: number): void {
    this.clauseOf[literal] = clause;
    this.next[literal] = this.first[clause];
    this.first[clause] = literal;
    this.initial[clause] += (literal << ID_SHIFT) + 1;
  }
}
