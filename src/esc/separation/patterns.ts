// A pattern is a symmetric matrix U of the subgraph's order. Where <U, X_I> is large, the subgraph I is likely violated.
import type { Random } from '../../support/random.js';
import { facetOrbits, hypermetricInequality, MAX_FACET_POINTS, type SignInequality, switched } from '../facets.js';
import { entry } from '../packed.js';
import type { Relaxation } from '../relaxation.js';

const PATTERN_COUNT = 50;

/** Dense patterns: mostly normals of valid inequalities, and some copositive and random matrices. */
export function drawPatterns(relaxation: Relaxation, size: number, random: Random): Float64Array[] {
  const isBordered = relaxation.order > relaxation.vertexCount;
  const points = size + (isBordered ? 1 : 0);
  return Array.from({ length: PATTERN_COUNT }, (_, draw) => {
    if (draw % 10 === 0) return symmetric(size, () => random.normal());
    if (draw % 10 === 1 && isBordered) return negatedCopositive(size);
    const useFacet = draw % 2 === 0 && points <= MAX_FACET_POINTS;
    const inequality = useFacet ? randomFacet(points, random) : randomHypermetric(points, random);
    return normalOf(switched(inequality, random.below(1 << points)), size, points);
  });
}

function symmetric(size: number, valueAt: (p: number, q: number) => number): Float64Array {
  const matrix = new Float64Array(size * size);
  for (let p = 0; p < size; p++) {
    for (let q = 0; q <= p; q++) {
      matrix[p * size + q] = valueAt(p, q);
      matrix[q * size + p] = matrix[p * size + q];
    }
  }
  return matrix;
}

/** Horn's matrix at order 5, and Hoffman and Pereira's at order 7: -1 along a cycle, 1 on the diagonal and two steps on. */
function negatedCopositive(size: number): Float64Array {
  return symmetric(size, (p, q) => [-1, 1, -1][Math.min(p - q, size - p + q)] ?? 0);
}

function randomFacet(points: number, random: Random): SignInequality {
  const pick = <Item>(list: readonly Item[]): Item => list[random.below(list.length)];
  return pick(pick(facetOrbits(points)));
}

function randomHypermetric(points: number, random: Random): SignInequality {
  const b = new Array<number>(points).fill(1);
  // The last point is the border, where there is one, and may then take any coefficient.
  b[points - 1] = points % 2 === 1 ? 1 : 2 * random.below(2);
  return hypermetricInequality(b);
}

/** Without a border, the coefficients themselves; with one, those that `signCut` gives X. */
function normalOf({ coefficients }: SignInequality, size: number, points: number): Float64Array {
  const at = (p: number, q: number): number => (p === q ? 0 : coefficients[entry(Math.max(p, q) - 1, Math.min(p, q))]);
  return symmetric(size, (p, q) => {
    if (p !== q || points === size) return at(p, q);
    let rowSum = 0;
    for (let other = 0; other < points; other++) rowSum += at(p, other);
    return -rowSum;
  });
}
