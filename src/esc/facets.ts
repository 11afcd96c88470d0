// Facets of the cut polytope on up to 7 points, which the covariance map turns into those of the squared stable set
// polytope of order up to 6. Relabelling points and switching signs map facets to facets, so one representative
// generates each orbit; Grishukhin showed that the eleven below are all.
import { entry, packedSize } from './packed.js';

export const MAX_FACET_POINTS = 7;

/** The inequality `sum over p > q of coefficients[entry(p - 1, q)] * s_p * s_q <= upper` on signs s in {-1, 1}. */
export interface SignInequality {
  readonly coefficients: readonly number[];
  readonly upper: number;
}

/** A facet that stands for all its switchings. */
export interface FacetClass extends SignInequality {
  /** The sets of points to switch, as bit masks, that give distinct facets. */
  readonly switchings: readonly number[];
}

type Coefficient = (p: number, q: number) => number;

const hypermetric =
  (...b: number[]): Coefficient =>
  (p, q) =>
    -(b[p] ?? 0) * (b[q] ?? 0);

/** The hypermetric form, less a cycle through the points where b is positive. */
const cliqueWeb = (...b: number[]): Coefficient => {
  const last = b.findLastIndex((value) => value > 0);
  return (p, q) => -b[p] * b[q] + (p <= last && (p === q + 1 || (p === last && q === 0)) ? 1 : 0);
};

/** Coefficients by pairs of points, each pair as two digits. */
const listed =
  (pairs: Record<number, string>): Coefficient =>
  (p, q) =>
    Number(Object.entries(pairs).find(([, list]) => list.includes(`${q}${p}`))?.[0] ?? 0);

/** Each representative, after the number of points that it involves. */
const REPRESENTATIVES: readonly (readonly [number, Coefficient])[] = [
  [3, hypermetric(1, 1, 1)],
  [5, hypermetric(1, 1, 1, 1, 1)],
  [6, hypermetric(2, 1, 1, 1, 1, 1)],
  [7, hypermetric(1, 1, 1, 1, 1, 1, 1)],
  [7, hypermetric(2, 2, 1, 1, 1, 1, 1)],
  [7, hypermetric(3, 1, 1, 1, 1, 1, 1)],
  [7, cliqueWeb(1, 1, 1, 1, 1, -1, -1)],
  [7, cliqueWeb(2, 2, 1, 1, -1, -1, -1)],
  [7, cliqueWeb(3, 2, 2, -1, -1, -1, -1)],
  // The parachute inequality, and Grishukhin's.
  [7, listed({ [-1]: '12 23 34 45 56', 1: '02 03 04 05 14 15 16 26 36' })],
  [7, listed({ [-1]: '01 02 03 12 13 23 45 46', 1: '56 05 25 16 36', 2: '04 14 24 34' })],
];

const orbitsByPoints = new Map<number, readonly FacetClass[][]>();

/** The facets of the cut polytope on 3 to 7 points, orbit by orbit, generated on first use. */
export function facetOrbits(points: number): readonly FacetClass[][] {
  let orbits = orbitsByPoints.get(points);
  if (!orbits) {
    orbits = REPRESENTATIVES.filter(([used]) => used <= points).map(([, coefficient]) => orbit(points, coefficient));
    orbitsByPoints.set(points, orbits);
  }
  return orbits;
}

/** (b . s)^2 >= 1, for whole numbers b with an odd sum. */
export function hypermetricInequality(b: readonly number[]): SignInequality {
  const coefficients = new Array<number>(packedSize(b.length) - b.length);
  let squares = 0;
  for (let p = 0, pair = 0; p < b.length; p++) {
    for (let q = 0; q < p; q++) coefficients[pair++] = 0 - b[p] * b[q];
    squares += b[p] * b[p];
  }
  return { coefficients, upper: (squares - 1) / 2 };
}

/** The inequality after the points in the mask change sign. */
export function switched({ coefficients, upper }: SignInequality, mask: number): SignInequality {
  const flipped: number[] = [];
  for (let p = 1; flipped.length < coefficients.length; p++) {
    for (let q = 0; q < p; q++) {
      const coefficient = coefficients[flipped.length];
      flipped.push(((mask >> p) ^ (mask >> q)) & 1 ? 0 - coefficient : coefficient);
    }
  }
  return { coefficients: flipped, upper };
}

/** Closes a representative under swaps of neighbouring points, which generate all relabellings. */
function orbit(points: number, coefficient: Coefficient): FacetClass[] {
  const pairs = Array.from({ length: points }, (_, p) => Array.from({ length: p }, (_, q) => [p, q])).flat();
  const masks = Array.from({ length: 1 << (points - 1) }, (_, mask) => mask);
  const representative = { coefficients: pairs.map(([p, q]) => coefficient(p, q) + 0), upper: 0 };
  const upper = Math.max(
    ...masks.map((mask) => switched(representative, mask).coefficients.reduce((sum, value) => sum + value)),
  );
  const first = canonical({ ...representative, upper }, pairs);
  const found = new Map([[String(first.coefficients), first]]);
  for (const { coefficients } of found.values()) {
    for (let left = 0; left + 1 < points; left++) {
      const swap = (p: number): number => (p === left || p === left + 1 ? 2 * left + 1 - p : p);
      const relabelled = pairs.map(([p, q]) => {
        const [a, b] = [swap(p), swap(q)];
        return coefficients[entry(Math.max(a, b) - 1, Math.min(a, b))];
      });
      const next = canonical({ coefficients: relabelled, upper }, pairs);
      const key = String(next.coefficients);
      if (!found.has(key)) found.set(key, next);
    }
  }
  return [...found.values()];
}

/** The switching that makes the coefficients of a spanning tree positive. The support of a facet is connected. */
function canonical(inequality: SignInequality, pairs: readonly number[][]): FacetClass {
  const support = pairs.flatMap(([p, q], pair) =>
    inequality.coefficients[pair] === 0 ? [] : [{ p, q, negative: inequality.coefficients[pair] < 0 ? 1 : 0 }],
  );
  const root = 1 << support[0].q;
  let reached = root;
  let mask = 0;
  for (let before = 0; before !== reached; ) {
    before = reached;
    for (const { p, q, negative } of support) {
      if ((((reached >> p) ^ (reached >> q)) & 1) === 0) continue;
      const [known, fresh] = (reached >> p) & 1 ? [p, q] : [q, p];
      reached |= 1 << fresh;
      mask |= (((mask >> known) & 1) ^ negative) << fresh;
    }
  }
  const free = reached & ~root;
  const switchings = [0];
  for (let subset = free; subset > 0; subset = (subset - 1) & free) switchings.push(subset);
  return { ...switched(inequality, mask), switchings };
}
