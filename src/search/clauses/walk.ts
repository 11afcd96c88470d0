import type { Random } from '../../support/random.js';
import type { Literal } from './propagator.js';

/** A flip is this many times less likely for each clause that it breaks. Balint and Schöning's value for 3-SAT. */
const BASE = 2.5;
const ODDS = Float64Array.from({ length: 32 }, (_, breaks) => BASE ** -breaks);
/** Of a flip, besides the clauses that it looks at. */
const FLIP_WORK = 25;

/** Local search on clauses (probSAT): it flips a variable of a random false clause, mostly one that breaks few others. */
export class ClauseWalk {
  /** The assignment that has had the fewest false clauses. */
  readonly best: Uint8Array;
  private fewest: number;
  private readonly clauses: Int32Array[];
  /** By literal. */
  private readonly occurrences: Int32Array[];
  /** By clause: its true literals. */
  private readonly support: Int32Array;
  /** The false clauses, and the place of each in that list. */
  private readonly broken: Int32Array;
  private readonly placeOf: Int32Array;
  private brokenCount = 0;
  private readonly odds: Float64Array;

  /** `signs` holds the low bit of each variable's true literal. The walk starts from it. */
  constructor(
    clauses: readonly (readonly Literal[])[],
    private readonly signs: Uint8Array,
  ) {
    const occurrences = Array.from({ length: 2 * signs.length }, (): number[] => []);
    this.support = new Int32Array(clauses.length);
    this.broken = new Int32Array(clauses.length);
    this.placeOf = new Int32Array(clauses.length);
    clauses.forEach((literals, clause) => {
      for (const literal of literals) {
        occurrences[literal].push(clause);
        this.support[clause] += Number(signs[literal >> 1] === (literal & 1));
      }
      if (this.support[clause] === 0) this.noteBroken(clause);
    });
    this.clauses = clauses.map((literals) => Int32Array.from(literals));
    this.occurrences = occurrences.map((list) => Int32Array.from(list));
    this.odds = new Float64Array(signs.length);
    this.best = signs.slice();
    this.fewest = this.brokenCount;
  }

  get isSolved(): boolean {
    return this.brokenCount === 0;
  }

  advance(work: number, random: Random): void {
    const { support, odds } = this;
    for (let left = work; left > 0 && this.brokenCount > 0; left -= FLIP_WORK) {
      const literals = this.clauses[this.broken[random.below(this.brokenCount)]];
      let total = 0;
      for (let i = 0; i < literals.length; i++) {
        const atRisk = this.occurrences[literals[i] ^ 1];
        let breaks = 0;
        for (let j = 0; j < atRisk.length; j++) breaks += Number(support[atRisk[j]] === 1);
        total += ODDS[Math.min(breaks, ODDS.length - 1)];
        odds[i] = total;
        left -= 2 * atRisk.length;
      }
      const draw = total * random.next();
      let chosen = 0;
      while (odds[chosen] < draw) chosen++;
      this.makeTrue(literals[chosen]);
      if (this.brokenCount >= this.fewest) continue;
      this.fewest = this.brokenCount;
      this.best.set(this.signs);
      left -= this.signs.length >> 5;
    }
  }

  private makeTrue(literal: Literal): void {
    const { support, broken, placeOf } = this;
    const [gaining, losing] = [this.occurrences[literal], this.occurrences[literal ^ 1]];
    this.signs[literal >> 1] = literal & 1;
    for (let i = 0; i < gaining.length; i++) {
      if (support[gaining[i]]++ > 0) continue;
      const last = broken[--this.brokenCount];
      placeOf[last] = placeOf[gaining[i]];
      broken[placeOf[last]] = last;
    }
    for (let i = 0; i < losing.length; i++) if (--support[losing[i]] === 0) this.noteBroken(losing[i]);
  }

  private noteBroken(clause: number): void {
    this.placeOf[clause] = this.brokenCount;
    this.broken[this.brokenCount++] = clause;
  }
}
