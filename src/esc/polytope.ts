import type { Cut } from './cut.js';
import { entry } from './packed.js';
import { cornerOf, type Relaxation } from './relaxation.js';

/** The convex hull of some points. Point p has the non-zeros `start[p]` up to `start[p + 1]`. */
export interface Polytope {
  readonly dimension: number;
  readonly pointCount: number;
  readonly start: Int32Array;
  readonly coordinate: Uint8Array;
  readonly value: Int8Array;
}

/** The exact subgraph constraint: these entries of Y form a point of the polytope. */
export interface Subgraph {
  /** In rising order. */
  readonly vertices: readonly number[];
  /** The entries that no equation fixes, one for each coordinate. */
  readonly entries: readonly number[];
  readonly polytope: Polytope;
  /** The last coordinate counts colours, and the corner of Y may exceed it: the extended colouring inequality. */
  readonly countsColors: boolean;
}

/** Polytopes depend on the subgraph's edges alone, and few edge patterns recur often. */
const polytopes = new Map<string, Polytope>();
const MAX_CACHED_NON_ZEROS = 8e6;
let cachedNonZeros = 0;

/** The constraint of the subgraph on `vertices`, which must rise. `extended` matters for colouring only. */
export function subgraphOf(relaxation: Relaxation, vertices: readonly number[], extended = true): Subgraph {
  const countsColors = extended && relaxation.problem === 'color';
  const neighborhoods = vertices.map(() => 0);
  const entries: number[] = [];
  const ends: number[] = [];
  for (let p = 0; p < vertices.length; p++) {
    for (let q = 0; q <= p; q++) {
      const position = entry(vertices[p], vertices[q]);
      if (Number.isNaN(relaxation.fixed[position])) {
        entries.push(position);
        ends.push(p, q);
      } else if (p !== q) {
        neighborhoods[p] |= 1 << q;
        neighborhoods[q] |= 1 << p;
      }
    }
  }
  if (countsColors) entries.push(cornerOf(relaxation));
  const key = `${relaxation.problem} ${countsColors} ${neighborhoods}`;
  const polytope = polytopes.get(key) ?? remember(key, enumerate(relaxation, neighborhoods, ends, countsColors));
  return { vertices, entries, polytope, countsColors };
}

function remember(key: string, polytope: Polytope): Polytope {
  cachedNonZeros += polytope.value.length + 256;
  if (cachedNonZeros > MAX_CACHED_NON_ZEROS) {
    polytopes.clear();
    cachedNonZeros = 0;
  }
  polytopes.set(key, polytope);
  return polytope;
}

function enumerate(relaxation: Relaxation, neighborhoods: number[], ends: number[], countsColors: boolean): Polytope {
  const pairCount = ends.length / 2;
  const start = [0];
  const coordinate: number[] = [];
  const value: number[] = [];
  relaxation.forEachSolution(neighborhoods, (labels, corner) => {
    for (let pair = 0; pair < pairCount; pair++) {
      const product = relaxation.product(labels[ends[2 * pair]], labels[ends[2 * pair + 1]]);
      if (product === 0) continue;
      coordinate.push(pair);
      value.push(product);
    }
    if (countsColors) {
      coordinate.push(pairCount);
      value.push(corner);
    }
    start.push(value.length);
  });
  return {
    dimension: pairCount + (countsColors ? 1 : 0),
    pointCount: start.length - 1,
    start: new Int32Array(start),
    coordinate: new Uint8Array(coordinate),
    value: new Int8Array(value),
  };
}

/** The point with the largest inner product with `direction`, and that product. */
export function extremePoint(polytope: Polytope, direction: Float64Array): { point: number; height: number } {
  const { pointCount, start, coordinate, value } = polytope;
  let point = 0;
  let height = -Infinity;
  for (let candidate = 0, term = 0; candidate < pointCount; candidate++) {
    let product = 0;
    for (const end = start[candidate + 1]; term < end; term++) product += value[term] * direction[coordinate[term]];
    if (product > height) {
      point = candidate;
      height = product;
    }
  }
  return { point, height };
}

/** The tightest valid inequality with this normal. Enumeration gives its right-hand side, so any normal is safe. */
export function supportingCut({ vertices, entries, polytope, countsColors }: Subgraph, normal: Float64Array): Cut {
  const direction = normal.slice();
  // The whole graph may need more colours than the subgraph, so more colours must never violate the cut.
  if (countsColors) direction[entries.length - 1] = Math.min(0, direction[entries.length - 1]);
  const index: number[] = [];
  const value: number[] = [];
  let magnitude = 0;
  for (let axis = 0; axis < entries.length; axis++) {
    if (direction[axis] === 0) continue;
    index.push(entries[axis]);
    value.push(direction[axis]);
    magnitude += Math.abs(direction[axis]);
  }
  const roundingError = 2 * entries.length * vertices.length * Number.EPSILON * magnitude;
  const upper = extremePoint(polytope, direction).height + roundingError;
  return { index, value, lower: -Infinity, upper, subgraph: vertices };
}
