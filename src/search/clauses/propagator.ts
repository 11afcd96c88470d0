import { type CompactGraph, compactGraph } from '../../graph/compact-graph.js';
import { grown } from '../../support/grown.js';

/** Literal `2 * variable` says that the variable is true, and `literal ^ 1` is the opposite. */
export type Literal = number;

export const TRUE = 1;
export const FALSE = -1;
export const NO_CLAUSE = -1;

/** A clause in the arena is its length, its rank, and its literals, of which the first two are watched. */
export const HEADER = 2;
/** The rank of a clause that was not learnt. That of the others is the number of decision levels that they span. */
export const GIVEN = 0;
/** Clauses up to this rank are kept for good (Audemard and Simon). */
const GLUE = 2;
/** The clause at the start of the arena, into which an edge is written when it has to explain something. */
const EDGE_CLAUSE = 0;

/**
 * Variable `color * n + vertex` gives the vertex that colour, and no two neighbours have the same; any other variables
 * follow. The edges act straight from the graph, as they would make a clause for every colour.
 */
export interface ColorClasses {
  readonly graph: CompactGraph;
  readonly colors: number;
}

/** A partial assignment and the clauses that extend it. */
export class Propagator {
  work = 0;
  /** By literal: `TRUE`, `FALSE` or 0. */
  value: Int8Array;
  level: Int32Array;
  trail: Int32Array;
  trailSize = 0;
  /** Where each decision level starts on the trail. */
  readonly levelStarts: number[] = [];
  arena = new Int32Array(1 << 12);
  private arenaSize = HEADER + 2;
  private propagated = 0;
  /** By variable: its clause, `NO_CLAUSE`, or `-2 - literal` for the true literal of a neighbour. */
  private reason: Int32Array;
  /** By literal: pairs of a clause that watches it and another of that clause's literals. */
  private readonly watches: (Int32Array | undefined)[];
  private watchCount: Int32Array;
  private readonly graph: CompactGraph;
  private readonly colorVariables: number;

  constructor(variableCount: number, { graph, colors }: ColorClasses = { graph: compactGraph(0, [], []), colors: 0 }) {
    this.graph = graph;
    this.colorVariables = colors * graph.vertexCount;
    this.value = new Int8Array(2 * variableCount);
    this.level = new Int32Array(variableCount);
    this.trail = new Int32Array(variableCount);
    this.reason = new Int32Array(variableCount);
    this.watches = new Array(2 * variableCount).fill(undefined);
    this.watchCount = new Int32Array(2 * variableCount);
    this.arena[EDGE_CLAUSE] = 2;
  }

  /** Makes room for this many variables. */
  grow(capacity: number): void {
    this.value = grown(this.value, 2 * capacity);
    this.level = grown(this.level, capacity);
    this.trail = grown(this.trail, capacity);
    this.reason = grown(this.reason, capacity);
    this.watchCount = grown(this.watchCount, 2 * capacity);
    while (this.watches.length < 2 * capacity) this.watches.push(undefined);
  }

  assign(literal: Literal, reason: number): void {
    this.value[literal] = TRUE;
    this.value[literal ^ 1] = FALSE;
    this.level[literal >> 1] = this.levelStarts.length;
    this.reason[literal >> 1] = reason;
    this.trail[this.trailSize++] = literal;
  }

  /** Undoes the decision levels above `level`, and tells `onUndo` of each literal. */
  backtrack(level: number, onUndo: (literal: Literal) => void): void {
    if (this.levelStarts.length <= level) return;
    for (const end = this.levelStarts[level]; this.trailSize > end; ) {
      const literal = this.trail[--this.trailSize];
      this.value[literal] = this.value[literal ^ 1] = 0;
      onUndo(literal);
    }
    this.levelStarts.length = level;
    this.propagated = this.trailSize;
  }

  /** The clause that forced a variable, with its literal first; `NO_CLAUSE` for a decision. Valid until the next call. */
  reasonFor(variable: number): number {
    const reason = this.reason[variable];
    return reason >= NO_CLAUSE ? reason : this.edgeClause(2 * variable + 1, (-2 - reason) ^ 1);
  }

  /** Stores two or more literals. The first two must be unassigned, or the last to have become false. */
  addClause(literals: ArrayLike<Literal>, rank: number): number {
    const clause = this.arenaSize;
    this.arenaSize += HEADER + literals.length;
    if (this.arenaSize > this.arena.length) this.arena = grown(this.arena, 2 * this.arenaSize);
    this.arena[clause] = literals.length;
    this.arena[clause + 1] = rank;
    this.arena.set(literals, clause + HEADER);
    this.watch(literals[0], clause, literals[1]);
    this.watch(literals[1], clause, literals[0]);
    return clause;
  }

  /** At level 0: forgets the clauses that hold already, and the worse half of those that may be forgotten. */
  forget(): void {
    const old = this.arena.slice(0, this.arenaSize);
    const clauses: number[] = [];
    for (let clause = HEADER + 2; clause < old.length; clause += HEADER + old[clause]) clauses.push(clause);
    const learnt = clauses.filter((clause) => old[clause + 1] > GLUE);
    learnt.sort((a, b) => old[b + 1] - old[a + 1] || a - b);
    for (const clause of learnt.slice(0, learnt.length >> 1)) old[clause + 1] = -1;
    this.arenaSize = HEADER + 2;
    this.watchCount.fill(0);
    for (const clause of clauses) {
      if (old[clause + 1] < 0) continue;
      const literals = old.subarray(clause + HEADER, clause + HEADER + old[clause]);
      if (literals.some((literal) => this.value[literal] === TRUE)) continue;
      this.addClause(
        literals.filter((literal) => this.value[literal] === 0),
        old[clause + 1],
      );
    }
    this.work += 10 * old.length;
  }

  /** At level 0: the fixed literals and the learnt clauses, each as its length, its rank and its literals. */
  learnt(): Int32Array {
    const { arena } = this;
    const listed = [...this.trail.subarray(0, this.trailSize)].flatMap((literal) => [1, 1, literal]);
    for (let clause = HEADER + 2; clause < this.arenaSize; clause += HEADER + arena[clause]) {
      if (arena[clause + 1] === GIVEN) continue;
      for (let at = clause; at < clause + HEADER + arena[clause]; at++) listed.push(arena[at]);
    }
    return new Int32Array(listed);
  }

  /** Draws all consequences; returns a clause that has become false, or `NO_CLAUSE`. */
  propagate(): number {
    while (this.propagated < this.trailSize) {
      const literal = this.trail[this.propagated++];
      let conflict =
        (literal & 1) === 0 && literal < 2 * this.colorVariables ? this.excludeNeighbors(literal) : NO_CLAUSE;
      if (conflict === NO_CLAUSE) conflict = this.visitWatchers(literal ^ 1);
      if (conflict !== NO_CLAUSE) return conflict;
    }
    return NO_CLAUSE;
  }

  private excludeNeighbors(literal: Literal): number {
    const { value } = this;
    const { start, neighbor, vertexCount } = this.graph;
    const vertex = (literal >> 1) % vertexCount;
    const base = literal - 2 * vertex + 1;
    this.work += start[vertex + 1] - start[vertex];
    for (let slot = start[vertex]; slot < start[vertex + 1]; slot++) {
      const excluded = base + 2 * neighbor[slot];
      if (value[excluded] === FALSE) return this.edgeClause(excluded, literal ^ 1);
      if (value[excluded] === 0) this.assign(excluded, -2 - literal);
    }
    return NO_CLAUSE;
  }

  private visitWatchers(falsified: Literal): number {
    const { value, arena } = this;
    const list = this.watches[falsified];
    if (!list) return NO_CLAUSE;
    const count = this.watchCount[falsified];
    let kept = 0;
    let conflict = NO_CLAUSE;
    this.work += 8 + count;
    for (let i = 0; i < count; i += 2) {
      const clause = list[i];
      let other = list[i + 1];
      if (value[other] !== TRUE && conflict === NO_CLAUSE) {
        const first = clause + HEADER;
        other = arena[first] ^ arena[first + 1] ^ falsified;
        if (value[other] !== TRUE) {
          const end = first + arena[clause];
          let at = first + 2;
          while (at < end && value[arena[at]] === FALSE) at++;
          arena[first] = other;
          if (at < end) {
            arena[first + 1] = arena[at];
            arena[at] = falsified;
            this.watch(arena[first + 1], clause, other);
            continue;
          }
          arena[first + 1] = falsified;
          if (value[other] === FALSE) conflict = clause;
          else this.assign(other, clause);
        }
      }
      list[kept++] = clause;
      list[kept++] = other;
    }
    this.watchCount[falsified] = kept;
    return conflict;
  }

  private watch(literal: Literal, clause: number, other: Literal): void {
    const count = this.watchCount[literal];
    let list = this.watches[literal];
    if (!list || count === list.length) {
      list = list ? grown(list, 2 * count + 4) : new Int32Array(4);
      this.watches[literal] = list;
    }
    list[count] = clause;
    list[count + 1] = other;
    this.watchCount[literal] = count + 2;
  }

  private edgeClause(first: Literal, second: Literal): number {
    this.arena[EDGE_CLAUSE + HEADER] = first;
    this.arena[EDGE_CLAUSE + HEADER + 1] = second;
    return EDGE_CLAUSE;
  }
}
