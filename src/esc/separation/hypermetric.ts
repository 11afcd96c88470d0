// (b . s)^2 >= 1 for whole numbers b with an odd sum. Sums of 3, 5 and 7 signs give the triangle, pentagonal and
// heptagonal inequalities: the facets that matter most, found here without any projection.
import type { Kernels } from '../../linalg/index.js';
import { clamp } from '../../linalg/vector.js';
import type { Singles, Workspace } from '../../linalg/workspace.js';
import type { Random } from '../../support/random.js';
import type { Run } from '../../support/run.js';
import type { Cut } from '../cut.js';
import { hypermetricInequality } from '../facets.js';
import type { Relaxation } from '../relaxation.js';
import { signCut } from './signs.js';
import type { SignSum } from './triangles.js';

/** A sum whose square exceeds 1 by more is not worth growing. */
const PROMISING_SLACK = 0.1;
/** Well above the rounding errors of single precision, so that exchanges end. */
const LEAST_GAIN = 1e-4;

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
  readonly kernels: Kernels;
}

/** Distinct violated sums, deepest first, found by adding two terms at a time to a seed and then exchanging terms. */
export async function growSums(signs: Float64Array, order: number, request: GrowthRequest): Promise<SignSum[]> {
  const { seeds, trials, enough, run, kernels } = request;
  const found = new Map<number, SignSum>();
  const space = await kernels.workspace((order + 4) ** 2);
  try {
    const sum = new MovingSum(signs, order, space);
    for (let trial = 0; trial < trials && found.size < enough && seeds.length > 0; trial++) {
      if (trial % 256 === 0 && (await run.checkpoint())) return [];
      growSeed(sum, request, found);
    }
  } finally {
    space.release();
  }
  return [...found.values()].sort(deepestFirst);
}

function deepestFirst(a: SignSum, b: SignSum): number {
  return Math.sign(b.excess * a.terms.length - a.excess * b.terms.length) | 0;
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
  const rows = terms.map(rowOf);
  const b = terms.map(signOf);
  for (let slot = rows.length - 1; slot > 0; slot--) {
    const first = rows.indexOf(rows[slot]);
    if (first === slot) continue;
    b[first] += b[slot];
    rows.splice(slot, 1);
    b.splice(slot, 1);
  }
  return signCut(relaxation, rows, hypermetricInequality(b));
}

const rowOf = (term: number): number => (term < 0 ? ~term : term);
const signOf = (term: number): number => (term < 0 ? -1 : 1);

/** A wild iterate must not make rounding errors outgrow the least gain. */
function copyTamed(target: Float32Array, source: Float64Array): void {
  for (let i = 0; i < source.length; i++) target[i] = clamp(source[i], -2, 2);
}

/** A sum of signs under local search. Terms may repeat but never cancel, or every sum would shrink to one term. */
class MovingSum {
  readonly terms: number[] = [];
  /** b'Mb. */
  square = 0;
  private readonly b: Singles;
  /** Mb. */
  private readonly product: Singles;
  private readonly rows: Singles[] = [];

  constructor(
    signs: Float64Array,
    private readonly order: number,
    private readonly space: Workspace,
  ) {
    const padded = (order + 3) & ~3;
    this.b = space.singles(padded);
    this.product = space.singles(padded);
    for (let row = 0; row < order; row++) {
      this.rows.push(space.singles(padded));
      copyTamed(this.rows[row].entries, signs.subarray(row * order, (row + 1) * order));
    }
  }

  reset(terms: readonly number[]): void {
    while (this.terms.length > 0) this.b.entries[rowOf(this.terms.pop() as number)] = 0;
    this.product.entries.fill(0);
    this.square = 0;
    for (const term of terms) this.push(term);
  }

  /** Adds a random row and the term that suits it best. False when there is none. */
  grow(random: Random): boolean {
    const row = random.below(this.order);
    this.push((this.b.entries[row] || -this.product.entries[row]) > 0 ? row : ~row);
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
      const better = this.bestTerm(row, sign, 1 - sign * product.entries[row] + LEAST_GAIN);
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
    const { rows, product } = this;
    // The padding pulls with 0, which must not count.
    const best = this.space.peak(product, -sign, rows[row], this.b, Math.max(0, least));
    if (best < 0) return undefined;
    return product.entries[best] > sign * rows[row].entries[best] ? ~best : best;
  }

  private push(term: number): void {
    this.terms.push(term);
    this.shift(rowOf(term), signOf(term));
  }

  private shift(row: number, sign: number): void {
    this.square += 2 * sign * this.product.entries[row] + 1;
    this.b.entries[row] += sign;
    this.space.addSingles(this.product, sign, this.rows[row]);
  }
}
