import { grown } from '../../support/grown.js';
import { ActivityOrder } from './activity-order.js';
import { type ColorClasses, FALSE, GIVEN, HEADER, type Literal, NO_CLAUSE, Propagator, TRUE } from './propagator.js';

/** Clauses that span more decision levels than this cost other threads more than they help. */
const SHARED_LEVELS = 8;
const RESTART_INTERVAL = 100;
const MINIMIZE_DEPTH = 30;
/** Making and undoing one, which counts where there are thousands. */
const ASSUMPTION_WORK = 30;

/** Marks of conflict analysis. */
const IMPLIED = 1;
const NOT_IMPLIED = 2;

/** Conflict-driven clause learning. What it learns holds under any assumptions, so it carries over between calls. */
export class Learner {
  conflicts = 0;
  private contradicted = false;
  private readonly state: Propagator;
  private readonly order: ActivityOrder;
  private mark: Uint8Array;
  private readonly marked: number[] = [];
  private readonly news: number[] = [];
  private adopted = 0;
  private restarts = 0;
  private forgetAt = 2000;
  /** The assumption that the last search found to be false. */
  private failed: Literal | undefined;

  /**
   * By variable: the sign of the literal that a decision takes, which is the one that it had last. With colour classes
   * it stays positive: giving a vertex a colour has many consequences, and denying it one has hardly any.
   */
  private phase: Uint8Array;
  private readonly savesPhases: boolean;

  constructor(
    private variableCount: number,
    classes?: ColorClasses,
  ) {
    this.phase = new Uint8Array(variableCount);
    this.savesPhases = !classes;
    this.state = new Propagator(variableCount, classes);
    this.order = new ActivityOrder(variableCount);
    this.mark = new Uint8Array(variableCount);
  }

  get work(): number {
    return this.state.work;
  }

  /** After `satisfied`: whether the literal holds in the solution. */
  holds(literal: Literal): boolean {
    return this.state.value[literal] === TRUE;
  }

  /** A new variable, which decisions first try as false. */
  addVariable(): number {
    const variable = this.variableCount++;
    if (variable === this.mark.length) {
      const capacity = 2 * this.variableCount;
      this.state.grow(capacity);
      this.order.grow(capacity);
      this.mark = grown(this.mark, capacity);
      this.phase = grown(this.phase, capacity);
    }
    this.phase[variable] = 1;
    this.order.insert(variable);
    return variable;
  }

  /** After `refuted`: some of the assumptions that cannot all hold. None if the clauses contradict each other. */
  core(): Literal[] {
    const { state, mark, failed } = this;
    if (this.contradicted || failed === undefined) return [];
    const { arena, level, trail } = state;
    const core = [failed];
    this.setMark(failed >> 1, IMPLIED);
    for (let place = state.trailSize - 1; place >= 0 && level[trail[place] >> 1] > 0; place--) {
      if (!mark[trail[place] >> 1]) continue;
      const clause = state.reasonFor(trail[place] >> 1);
      if (clause === NO_CLAUSE) core.push(trail[place]);
      else for (let at = 1; at < arena[clause]; at++) this.setMark(arena[clause + HEADER + at] >> 1, IMPLIED);
    }
    for (const variable of this.marked.splice(0)) mark[variable] = 0;
    return core;
  }

  /** No variable may occur twice. */
  impose(literals: readonly Literal[], rank = GIVEN): void {
    const { state } = this;
    this.backtrack(0);
    if (literals.some((literal) => state.value[literal] === TRUE)) return;
    const open = literals.filter((literal) => state.value[literal] === 0);
    if (open.length === 0) this.contradicted = true;
    else if (open.length === 1) state.assign(open[0], NO_CLAUSE);
    else state.addClause(open, rank);
  }

  /** The clauses worth sharing that were learnt since the last call, each as its length, its rank and its literals. */
  takeNews(): Int32Array {
    return new Int32Array(this.news.splice(0));
  }

  /** In the form of `takeNews`. */
  allLearnt(): Int32Array {
    this.backtrack(0);
    return this.state.learnt();
  }

  /** Takes over the news of another learner on the same variables. */
  adopt(news: Int32Array): void {
    for (let at = 0; at < news.length; at += HEADER + news[at]) {
      this.impose(Array.from(news.subarray(at + HEADER, at + HEADER + news[at])), news[at + 1]);
      this.adopted++;
    }
  }

  /**
   * Searches from one restart to the next, or up to one of the limits if that is sooner. Without a verdict it
   * returns the literal that it would have tried first after the assumptions.
   */
  search(assumptions: readonly Literal[], conflictLimit: number, workLimit: number): 'satisfied' | 'refuted' | Literal {
    const { state } = this;
    const pauseAt = this.conflicts + Math.min(conflictLimit, RESTART_INTERVAL * luby(++this.restarts));
    const workAtPause = state.work + workLimit;
    let pausing = false;
    this.backtrack(0);
    while (!this.contradicted) {
      const conflict = state.propagate();
      const level = state.levelStarts.length;
      if (conflict !== NO_CLAUSE) {
        this.learnFrom(conflict);
        pausing = this.conflicts >= pauseAt || state.work >= workAtPause;
        if (pausing) this.backtrack(assumptions.length);
        continue;
      }
      if (level === 0 && this.conflicts + this.adopted >= this.forgetAt) {
        state.forget();
        const learnt = this.conflicts + this.adopted;
        this.forgetAt = learnt + 1000 + 15 * Math.sqrt(learnt);
      }
      const literal = level < assumptions.length ? assumptions[level] : this.pickLiteral();
      if (literal < 0) return 'satisfied';
      if (state.value[literal] === FALSE) {
        this.failed = literal;
        return 'refuted';
      }
      state.levelStarts.push(state.trailSize);
      if (state.value[literal] === 0) state.assign(literal, NO_CLAUSE);
      if (level < assumptions.length) state.work += ASSUMPTION_WORK;
      if (pausing && level >= assumptions.length) return literal;
    }
    return 'refuted';
  }

  private pickLiteral(): Literal {
    for (let variable = this.order.pop(); variable >= 0; variable = this.order.pop()) {
      if (this.state.value[2 * variable] === 0) return 2 * variable + this.phase[variable];
    }
    return -1;
  }

  private readonly release = (literal: Literal): void => {
    this.order.insert(literal >> 1);
    if (this.savesPhases) this.phase[literal >> 1] = literal & 1;
  };

  private backtrack(level: number): void {
    this.state.backtrack(level, this.release);
  }

  /** Learns a clause, and jumps back to the level at which it forces its first literal. */
  private learnFrom(conflict: number): void {
    const { state } = this;
    const { level } = state;
    this.conflicts++;
    if (state.levelStarts.length === 0) {
      this.contradicted = true;
      return;
    }
    const clause = this.resolve(conflict).filter((literal, i) => i === 0 || !this.isImplied(literal >> 1, 0));
    state.work += 200 + 40 * this.marked.length;
    for (const variable of this.marked.splice(0)) this.mark[variable] = 0;
    this.order.decay();
    clause.sort((a, b) => level[b >> 1] - level[a >> 1]);
    const levels = clause.filter((literal, i) => i === 0 || level[literal >> 1] < level[clause[i - 1] >> 1]).length;
    this.backtrack(clause.length > 1 ? level[clause[1] >> 1] : 0);
    state.assign(clause[0], clause.length > 1 ? state.addClause(clause, levels) : NO_CLAUSE);
    if (levels <= SHARED_LEVELS) this.news.push(clause.length, levels, ...clause);
  }

  /** Resolves a conflict with the reasons of the current level until one literal of that level, the first, is left. */
  private resolve(conflict: number): Literal[] {
    const { state, mark } = this;
    const { arena, level, trail } = state;
    const learnt: Literal[] = [0];
    let unresolved = 0;
    let place = state.trailSize;
    for (let clause = conflict; ; clause = state.reasonFor(trail[place] >> 1)) {
      for (let at = clause + HEADER; at < clause + HEADER + arena[clause]; at++) {
        const variable = arena[at] >> 1;
        if (mark[variable] || level[variable] === 0) continue;
        this.setMark(variable, IMPLIED);
        this.order.bump(variable);
        if (level[variable] === state.levelStarts.length) unresolved++;
        else learnt.push(arena[at]);
      }
      do place--;
      while (!mark[trail[place] >> 1]);
      if (--unresolved === 0) break;
    }
    learnt[0] = trail[place] ^ 1;
    return learnt;
  }

  /** Whether the learnt clause's other literals force this variable, which makes its own needless. */
  private isImplied(variable: number, depth: number): boolean {
    const { state, mark } = this;
    const { arena, level } = state;
    const clause = state.reasonFor(variable);
    if (clause === NO_CLAUSE || depth > MINIMIZE_DEPTH) return false;
    for (let at = clause + HEADER + 1, end = clause + HEADER + arena[clause]; at < end; at++) {
      const cause = arena[at] >> 1;
      if (level[cause] === 0) continue;
      if (!mark[cause]) this.setMark(cause, this.isImplied(cause, depth + 1) ? IMPLIED : NOT_IMPLIED);
      if (mark[cause] === NOT_IMPLIED) return false;
    }
    return true;
  }

  private setMark(variable: number, mark: number): void {
    this.mark[variable] = mark;
    this.marked.push(variable);
  }
}

/** Term `index` of 1, 1, 2, 1, 1, 2, 4, ..., counting from 1. */
function luby(index: number): number {
  const power = 2 ** Math.floor(Math.log2(index + 1));
  return index + 1 === power ? power / 2 : luby(index + 1 - power);
}
