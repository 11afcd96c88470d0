// The facets of the order's complete polytope serve every subgraph: on its edges X is zero anyway (Gaar).
import { type Cut, fingerprint } from '../cut.js';
import { facetOrbits, type SignInequality, switched } from '../facets.js';
import type { Relaxation } from '../relaxation.js';
import { signCut } from './signs.js';

/** Violations below this are put down to the back end's inaccuracy. */
export const LEAST_VIOLATION = 5e-5;

/** The distinct facets that the subgraph violates, worst first. `signs` is the `signMatrix` of the point. */
export function violatedFacets(
  relaxation: Relaxation,
  signs: Float64Array,
  vertices: readonly number[],
  limit = Infinity,
): Cut[] {
  const { order, vertexCount } = relaxation;
  const rows = order > vertexCount ? [...vertices, vertexCount] : vertices;
  const products = Float64Array.from(
    rows.flatMap((row, p) => rows.slice(0, p).map((other) => signs[row * order + other])),
  );
  const cuts = new Map<number, Cut>();
  for (const { facet, mask } of scanFacets(rows.length, products)) {
    if (cuts.size >= limit) break;
    const cut = signCut(relaxation, rows, switched(facet, mask));
    if (cut.index.length > 0) cuts.set(fingerprint(cut), cut);
  }
  return [...cuts.values()];
}

interface ViolatedFacet {
  readonly facet: SignInequality;
  readonly mask: number;
  readonly depth: number;
}

/** The worst switching of each class of facets, where it is violated. */
function scanFacets(points: number, products: Float64Array): ViolatedFacet[] {
  const found: ViolatedFacet[] = [];
  const heights = new Float64Array(1 << points);
  const pairMasks = Array.from({ length: points }, (_, p) =>
    Array.from({ length: p }, (_, q) => (1 << p) | (1 << q)),
  ).flat();
  for (const facet of facetOrbits(points).flat()) {
    const { coefficients, upper } = facet;
    let reach = 0;
    let squares = 0;
    for (let pair = 0; pair < products.length; pair++) {
      reach += Math.abs(coefficients[pair] * products[pair]);
      squares += coefficients[pair] ** 2;
    }
    if (reach <= upper + LEAST_VIOLATION) continue;
    heights.fill(0);
    for (let pair = 0; pair < products.length; pair++) heights[pairMasks[pair]] = coefficients[pair] * products[pair];
    hadamardTransform(heights);
    let mask = 0;
    for (const other of facet.switchings) if (heights[other] > heights[mask]) mask = other;
    const excess = heights[mask] - upper;
    if (excess > LEAST_VIOLATION) found.push({ facet, mask, depth: excess / Math.sqrt(squares) });
  }
  return found.sort((a, b) => b.depth - a.depth);
}

/** Turns the coefficients of a polynomial in signs into its values at all switchings. */
function hadamardTransform(values: Float64Array): void {
  for (let half = 1; half < values.length; half *= 2) {
    for (let block = 0; block < values.length; block += 2 * half) {
      for (let i = block; i < block + half; i++) {
        const high = values[i + half];
        values[i + half] = values[i] - high;
        values[i] += high;
      }
    }
  }
}
