// (b . s)^2 >= 1 for whole numbers b with an odd sum. Sums of 3, 5 and 7 signs give the triangle, pentagonal and
// heptagonal inequalities: the facets that matter most, found here without any projection.
import type { Random } from '../../support/random.js';
import type { Run } from '../../support/run.js';
import type { Cut } from '../cut.js';
import { hypermetricInequality } from '../facets.js';
import type { Relaxation } from '../relaxation.js';
import { signCut } from './signs.js';
import type { SignSum } from './triangles.js';

/** A sum whose square exceeds 1 by more is not worth growing. */
const PROMISING_SLACK = 0.1;

export interface GrowthRequest {
  /** Violated or nearly violated sums to start from. */
  readonly seeds: readonly SignSum[];
  readonly trials: number;
  /** The trials end early once they have found this many. */
  readonly enough: number;
  readonly maxTerms: number;
  readonly leastExcess: number;
  readonly random: Random;
  readonly run: Run;
}

/** Distinct violated sums, deepest first, found by adding two terms at a time to a seed and then exchanging terms. */
export async function growSums(signs: Float64Array, order: number, request: GrowthRequest): Promise<SignSum[]> {
  const { seeds, trials, enough, run } = request;
  const sum = new MovingSum(signs, order);
  const found = new Map<number, SignSum>();
  for (let trial = 0; trial < trials && found.size < enough && seeds.length > 0; trial++) {
    if (trial % 256 === 0 && (await run.checkpoint())) return [];
    growSeed(sum, request, found);
  }
  return [...found.values()].sort((a, b) => b.excess / b.terms.length - a.excess / a.terms.length);
}

function growSeed(sum: MovingSum, request: GrowthRequest, found: Map<number, SignSum>): void {
  const { seeds, maxTerms, leastExcess, random } = request;
  sum.reset(seeds[random.below(seeds.length)].terms);
  while (sum.terms.length < maxTerms && sum.square < 1 + PROMISING_SLACK && sum.grow(random)) {
    sum.descend();
    const excess = 1 - sum.square;
    if (excess > leastExcess) found.set(sum.key(), { terms: sum.terms.slice(), excess });
  }
}

export function hypermetricCut(relaxation: Relaxation, { terms }: SignSum): Cut {
  const rows: number[] = [];
  const b: number[] = [];
  for (const term of terms) {
    const known = rows.indexOf(rowOf(term));
    if (known >= 0) b[known] += signOf(term);
    else {
      rows.push(rowOf(term));
      b.push(signOf(term));
    }
  }
  return signCut(relaxation, rows, hypermetricInequality(b));
}

const rowOf = (term: number): number => (term < 0 ? ~term : term);
const signOf = (term: number): number => (term < 0 ? -1 : 1);

/** A sum of signs under local search. Terms may repeat but never cancel, or every sum would shrink to one term. */
class MovingSum {
  readonly terms: number[] = [];
  /** b'Mb. */
  square = 0;
  private readonly b: Int32Array;
  /** Mb. */
  private readonly product: Float64Array;

  constructor(
    private readonly signs: Float64Array,
    private readonly order: number,
  ) {
    this.b = new Int32Array(order);
    this.product = new Float64Array(order);
  }

  reset(terms: readonly number[]): void {
    for (const term of this.terms) this.b[rowOf(term)] = 0;
    this.product.fill(0);
    this.square = 0;
    this.terms.length = 0;
    for (const term of terms) this.push(term);
  }

  /** Adds a random row and the term that suits it best. False when there is none. */
  grow(random: Random): boolean {
    const row = random.below(this.order);
    this.push((this.b[row] || -this.product[row]) > 0 ? row : ~row);
    const partner = this.bestTerm(0, 0, -1);
    if (partner !== undefined) this.push(partner);
    return partner !== undefined;
  }

  /** Exchanges single terms while that lowers the square. */
  descend(): void {
    const { terms, product } = this;
    for (let slot = 0, settled = 1; settled < terms.length; slot = (slot + 1) % terms.length, settled++) {
      const row = rowOf(terms[slot]);
      const sign = signOf(terms[slot]);
      const better = this.bestTerm(row, sign, 1 - sign * product[row] + 1e-7);
      if (better === undefined) continue;
      this.shift(row, -sign);
      this.shift(rowOf(better), signOf(better));
      terms[slot] = better;
      settled = 0;
    }
  }

  /** Equal for a sum and its negative. */
  key(): number {
    let hash = 0;
    for (const term of this.terms) {
      const mixed = Math.imul(rowOf(term) + 1, 0x9e3779b1);
      hash += signOf(term) * (Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >> 6);
    }
    return Math.abs(hash);
  }

  /** The term that pulls hardest against the sum less `sign` times `row`, if one pulls harder than `least`. */
  private bestTerm(row: number, sign: number, least: number): number | undefined {
    const { signs, order, product, b } = this;
    let best: number | undefined;
    let hardest = least;
    for (let other = 0, at = row * order; other < order; other++, at++) {
      const pull = product[other] - sign * signs[at];
      if (Math.abs(pull) > hardest && b[other] * pull <= 0) {
        hardest = Math.abs(pull);
        best = pull > 0 ? ~other : other;
      }
    }
    return best;
  }

  private push(term: number): void {
    this.terms.push(term);
    this.shift(rowOf(term), signOf(term));
  }

  private shift(row: number, sign: number): void {
    const { signs, order, product } = this;
    this.square += 2 * sign * product[row] + 1;
    this.b[row] += sign;
    for (let other = 0, at = row * order; other < order; other++, at++) product[other] += sign * signs[at];
  }
}
