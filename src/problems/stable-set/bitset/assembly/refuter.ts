import { bit, has, Integers, integers, lowest, NONE, Words, words } from '../../../../support/assembly/bits';
import { BitGraph } from './bit-graph';

/** A tally packs the number of a clause's live literals below the sum of their ids, which names the last one left. */
const ID_SHIFT = 14;
const COUNT_MASK = (1 << ID_SHIFT) - 1;
const RELAXERS_PER_VERTEX = 3;
/** A vertex that cannot be absorbed makes success with the later ones unlikely. */
const MAX_FAILURES = 2;

/** What is left after some choices. */
class State {
  readonly live: Words;
  /** By clause. */
  readonly tally: Integers;

  constructor(graph: BitGraph) {
    this.live = words(graph.width);
    this.tally = integers(graph.order + 1);
  }

  copy(source: State, width: i32, clauses: i32): void {
    for (let word = 0; word < width; word++) this.live[word] = source.live[word];
    const pairs = changetype<Words>(this.tally);
    const sourcePairs = changetype<Words>(source.tally);
    for (let pair = 0; 2 * pair < clauses; pair++) pairs[pair] = sourcePairs[pair];
  }
}

/**
 * MaxSAT reasoning after Li, Jiang and Manyà. Each clique of a cover is a clause, "choose one of these", and a stable
 * set is as large as the number of clauses that it satisfies. A further vertex comes as a clause of its own. If
 * propagation then finds clauses that cannot all hold, one of them must fail, and the vertex has not raised the bound.
 * Those clauses stay in play: each gets a fresh literal, a relaxer, of which only one may be true (Fu and Malik).
 */
export class Refuter {
  /** Elementary steps since `load`. */
  work: i64 = 0;
  private clauseCount: i32 = 0;
  /** Literals below the graph's order are vertices; the others are relaxers. */
  private literalCount: i32 = 0;
  private readonly first: Integers;
  private readonly next: Integers;
  private readonly clauseOf: Integers;
  /** A relaxer's rivals are the literals from `rivalsFrom` up to `rivalsTo`. */
  private readonly rivalsFrom: Integers;
  private readonly rivalsTo: Integers;
  /** Before any choice, now, and before a probe. */
  private readonly initial: State;
  private readonly state: State;
  private readonly saved: State;
  /** The clause whose choice killed a literal. */
  private readonly killer: Integers;
  private readonly queue: Integers;
  private queued: i32 = 0;
  /** The clauses that cannot all hold; `inCore` and `traced` are stamps. */
  private readonly core: Integers;
  private coreSize: i32 = 0;
  private readonly inCore: Integers;
  private readonly traced: Integers;
  private coreStamp: i32 = 0;
  private traceStamp: i32 = 0;

  constructor(private readonly graph: BitGraph) {
    const clauses = graph.order + 1;
    const literals = (1 + RELAXERS_PER_VERTEX) * graph.order;
    this.initial = new State(graph);
    this.state = new State(graph);
    this.saved = new State(graph);
    this.first = integers(clauses);
    this.queue = integers(clauses);
    this.core = integers(clauses);
    this.inCore = integers(clauses);
    this.traced = integers(clauses);
    this.next = integers(literals);
    this.clauseOf = integers(literals);
    this.rivalsFrom = integers(literals);
    this.rivalsTo = integers(literals);
    this.killer = integers(literals);
  }

  /** Starts afresh from cliques given as linked lists. */
  load(count: i32, first: Integers, next: Integers): void {
    for (let word = 0; word < this.graph.width; word++) this.initial.live[word] = 0;
    this.literalCount = this.graph.order;
    this.clauseCount = 0;
    this.work = 0;
    for (let clique = 0; clique < count; clique++) {
      const clause = this.addClause();
      for (let vertex = first[clique]; vertex !== NONE; vertex = next[vertex]) this.addVertex(vertex, clause);
    }
  }

  /** Takes out of the set at `sets[at]` the vertices that do not raise the bound, and says whether any is left. */
  sift(sets: Words, at: i32): bool {
    let failures = 0;
    for (let word = 0; word < this.graph.width; word++) {
      for (let bits = sets[at + word]; bits !== 0; bits &= bits - 1) {
        if (this.absorb(lowest(word, bits))) sets[at + word] ^= bits & -bits;
        else if (++failures >= MAX_FAILURES) return true;
      }
    }
    return failures > 0;
  }

  private absorb(vertex: i32): bool {
    const own = this.addClause();
    this.addVertex(vertex, own);
    this.state.copy(this.initial, this.graph.width, this.clauseCount);
    const tally = this.initial.tally;
    const queue = this.queue;
    let queued = 0;
    queue[queued++] = own;
    for (let clause = 0; clause < own; clause++) if ((tally[clause] & COUNT_MASK) === 1) queue[queued++] = clause;
    this.queued = queued;
    this.work += own;
    this.startCore();
    const empty = this.propagate();
    if (empty !== NONE) this.trace(empty);
    if ((empty !== NONE || this.probe()) && this.relaxCore()) return true;
    this.clauseCount--;
    this.initial.live[vertex >> 6] ^= bit(vertex);
    return false;
  }

  /** Chooses the last literal of every queued clause; returns a clause left without any, if that happens. */
  private propagate(): i32 {
    for (let head = 0; head < this.queued; head++) {
      const clause = this.queue[head];
      const empty = this.choose(this.state.tally[clause] >>> ID_SHIFT, clause);
      if (empty !== NONE) return empty;
    }
    return NONE;
  }

  private choose(literal: i32, clause: i32): i32 {
    const width = this.graph.width;
    this.work += 14 + width;
    if (literal >= this.graph.order) {
      for (let rival = this.rivalsFrom[literal]; rival < this.rivalsTo[literal]; rival++) {
        if (rival !== literal && this.kill(rival, clause)) return this.clauseOf[rival];
      }
      return NONE;
    }
    const live = this.state.live;
    const rows = this.graph.rows;
    for (let word = 0; word < width; word++) {
      let bits = live[word] & rows[literal * width + word];
      live[word] ^= bits;
      for (; bits !== 0; bits &= bits - 1) {
        const neighbor = lowest(word, bits);
        if (this.kill(neighbor, clause)) return this.clauseOf[neighbor];
      }
    }
    return NONE;
  }

  /** True when that empties the literal's clause. */
  private kill(literal: i32, killer: i32): bool {
    const clause = this.clauseOf[literal];
    const tally = this.state.tally[clause] - (literal << ID_SHIFT) - 1;
    this.state.tally[clause] = tally;
    this.killer[literal] = killer;
    const live = tally & COUNT_MASK;
    // Written always and kept at times, as a branch here could not be predicted.
    this.queue[this.queued] = clause;
    this.queued += <i32>(live === 1);
    return live === 0;
  }

  /** Looks for a clause with two live vertices, each of which leads to an empty clause. */
  private probe(): bool {
    const saved = this.saved;
    const order = this.graph.order;
    saved.copy(this.state, this.graph.width, this.clauseCount);
    for (let clause = this.clauseCount - 1; clause >= 0; clause--) {
      if ((saved.tally[clause] & COUNT_MASK) !== 2) continue;
      let one = this.first[clause];
      while (one >= order || (one !== NONE && !has(saved.live, 0, one))) one = this.next[one];
      if (one === NONE) continue;
      const other = (saved.tally[clause] >>> ID_SHIFT) - one;
      this.startCore();
      if (this.fails(other, one, clause) && this.fails(one, other, clause)) return true;
    }
    return false;
  }

  /** Tries `literal` as the choice of a clause whose only other live literal is `other`. */
  private fails(literal: i32, other: i32, clause: i32): bool {
    this.queued = 0;
    if (other < this.graph.order) {
      this.state.live[other >> 6] ^= bit(other);
      this.kill(other, clause);
    } else {
      // A relaxer has no live flag, so it must be left for its rivals to kill.
      this.killer[other] = clause;
      this.killer[literal] = clause;
    }
    let empty = this.queued === 0 ? this.choose(literal, clause) : NONE;
    if (empty === NONE) empty = this.propagate();
    if (empty !== NONE) this.trace(empty);
    this.state.copy(this.saved, this.graph.width, this.clauseCount);
    this.work += this.clauseCount >> 1;
    return empty !== NONE;
  }

  private startCore(): void {
    this.coreSize = 0;
    this.coreStamp++;
  }

  /** Adds to the core an empty clause and all the clauses whose choices emptied it. */
  private trace(empty: i32): void {
    const queue = this.queue;
    const traced = this.traced;
    const stamp = ++this.traceStamp;
    let size = 0;
    queue[size++] = empty;
    traced[empty] = stamp;
    while (size > 0) {
      const clause = queue[--size];
      if (this.inCore[clause] !== this.coreStamp) this.core[this.coreSize++] = clause;
      this.inCore[clause] = this.coreStamp;
      const tally = this.state.tally[clause];
      const chosen = (tally & COUNT_MASK) === 1 ? tally >>> ID_SHIFT : NONE;
      for (let literal = this.first[clause]; literal !== NONE; literal = this.next[literal]) {
        const killer = this.killer[literal];
        if (literal === chosen || traced[killer] === stamp) continue;
        traced[killer] = stamp;
        queue[size++] = killer;
      }
    }
  }

  /** False when there is no room for more relaxers. */
  private relaxCore(): bool {
    const from = this.literalCount;
    const to = from + this.coreSize;
    if (to > this.next.length) return false;
    for (let relaxer = from; relaxer < to; relaxer++) {
      this.rivalsFrom[relaxer] = from;
      this.rivalsTo[relaxer] = to;
      this.addLiteral(relaxer, this.core[relaxer - from]);
    }
    this.literalCount = to;
    this.work += 14 * this.coreSize;
    return true;
  }

  private addClause(): i32 {
    this.first[this.clauseCount] = NONE;
    this.initial.tally[this.clauseCount] = 0;
    return this.clauseCount++;
  }

  private addVertex(vertex: i32, clause: i32): void {
    this.initial.live[vertex >> 6] |= bit(vertex);
    this.addLiteral(vertex, clause);
  }

  private addLiteral(literal: i32, clause: i32): void {
    this.clauseOf[literal] = clause;
    this.next[literal] = this.first[clause];
    this.first[clause] = literal;
    this.initial.tally[clause] += (literal << ID_SHIFT) + 1;
  }
}
