import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { CoreSearch } from '../../src/search/clauses/cores.js';
import { Counter } from '../../src/search/clauses/counter.js';
import { Learner } from '../../src/search/clauses/learner.js';
import { ClauseWalk } from '../../src/search/clauses/walk.js';
import { bitCount } from '../../src/support/bits.js';
import { Random } from '../../src/support/random.js';
import { randomClauses } from '../stable-set/graphs.js';

const VARIABLES = 10;
const ASSIGNMENTS = [...Array(2 ** VARIABLES).keys()].map(
  (signs) => (literal) => ((signs >> (literal >> 1)) & 1) === (literal & 1),
);
const failures = (clauses, holds) => clauses.filter((clause) => !clause.some(holds)).length;
const isSatisfiable = (clauses) => ASSIGNMENTS.some((holds) => clauses.every((clause) => clause.some(holds)));
const formulas = (least: number, most: number, length: number) =>
  fc
    .noBias(fc.tuple(fc.integer({ min: least, max: most }), fc.nat()))
    .map(([count, seed]) => randomClauses(VARIABLES, count, length, new Random(seed)));

function learnerFor(clauses) {
  const learner = new Learner(VARIABLES);
  for (const clause of clauses) learner.impose(clause);
  return learner;
}

function verdictOf(learner: Learner, assumptions) {
  for (;;) {
    const verdict = learner.search(assumptions, 3, Infinity);
    if (typeof verdict === 'string') return verdict;
  }
}

describe('the clause learner', () => {
  it('gives an assignment, or assumptions that cannot all hold, call after call', () =>
    fc.assert(
      fc.property(formulas(15, 55, 3), formulas(4, 4, 4), (clauses, questions) => {
        const learner = learnerFor(clauses);
        for (const assumptions of questions) {
          if (verdictOf(learner, assumptions) === 'satisfied') {
            const all = [...clauses, ...assumptions.map((literal) => [literal])];
            expect(failures(all, (literal) => learner.holds(literal))).toBe(0);
          } else {
            const core = learner.core();
            expect(assumptions).toEqual(expect.arrayContaining(core));
            expect(isSatisfiable([...clauses, ...core.map((literal) => [literal])])).toBe(false);
          }
        }
      }),
    ));

  it('counts true literals', () =>
    fc.assert(
      fc.property(fc.nat(2 ** VARIABLES - 1), fc.integer({ min: 1, max: VARIABLES }), (signs, count) => {
        const learner = learnerFor([]);
        const literals = Array.from({ length: VARIABLES }, (_, variable) => 2 * variable);
        const fewer = new Counter(learner, literals).atLeast(count) ^ 1;
        const assumptions = literals.map((literal, variable) => literal + ((signs >> variable) & 1));
        expect(verdictOf(learner, [fewer, ...assumptions]) === 'satisfied').toBe(VARIABLES - bitCount(signs) < count);
      }),
    ));
});

it('cores count the soft clauses that must fail, also if the search is rebuilt from its history', () =>
  fc.assert(
    fc.property(formulas(0, 20, 3), formulas(10, 60, 2), fc.boolean(), (hard, soft, rebuilds) => {
      const feasible = ASSIGNMENTS.filter((holds) => failures(hard, holds) === 0);
      fc.pre(feasible.length > 0);
      let search = new CoreSearch(learnerFor(hard), soft, []);
      let fewest = Infinity;
      while (search.cores < fewest) {
        search.step(Infinity, Infinity, () => {
          const holds = (literal) => search.learner.holds(literal);
          expect(failures(hard, holds)).toBe(0);
          fewest = Math.min(fewest, failures(soft, holds));
        });
        if (rebuilds) search = new CoreSearch(learnerFor(hard), soft, search.history);
      }
      expect([search.cores, fewest]).toEqual([fewest, Math.min(...feasible.map((holds) => failures(soft, holds)))]);
    }),
    { numRuns: 60 },
  ));

it('the walk satisfies exactly the formulas that can be satisfied', () =>
  fc.assert(
    fc.property(formulas(20, 60, 3), (clauses) => {
      const walk = new ClauseWalk(clauses, new Uint8Array(VARIABLES));
      walk.advance(2e6, new Random(1));
      const holds = (literal) => walk.best[literal >> 1] === (literal & 1);
      expect([walk.isSolved, failures(clauses, holds) === 0]).toEqual(Array(2).fill(isSatisfiable(clauses)));
    }),
    { numRuns: 40 },
  ));
