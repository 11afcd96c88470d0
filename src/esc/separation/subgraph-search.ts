// Gaar and Rendl's search for violated subgraphs: local search on a quadratic assignment problem proposes candidates,
// and their distances from their polytopes rank them.
import type { Random } from '../../support/random.js';
import type { Run } from '../../support/run.js';
import { unpack } from '../packed.js';
import { type Subgraph, subgraphOf } from '../polytope.js';
import { type Projection, project } from '../projection.js';
import type { Relaxation } from '../relaxation.js';
import { drawPatterns } from './patterns.js';
import { LEAST_VIOLATION } from './violated-facets.js';

/** A subgraph on which the point is not exact. `residual` is the normal of a separating hyperplane. */
export interface Violation extends Projection {
  readonly subgraph: Subgraph;
}

export interface SearchRequest {
  /** Vertices per subgraph. */
  readonly size: number;
  readonly candidateCount: number;
  /** Whether colouring polytopes count the colours. */
  readonly extended: boolean;
  readonly random: Random;
  readonly run: Run;
}

/** Violated subgraphs, farthest from their polytopes first. */
export async function findViolations(
  relaxation: Relaxation,
  primal: Float64Array,
  { size, candidateCount, extended, random, run }: SearchRequest,
): Promise<Violation[]> {
  const { vertexCount } = relaxation;
  const matrix = unpack(primal, vertexCount);
  const patterns = drawPatterns(relaxation, size, random);
  const seen = new Set<string>();
  const violations: Violation[] = [];
  // Where local search repeats itself, random subgraphs make up the number.
  for (let attempt = 0; attempt < 2 * candidateCount && seen.size < candidateCount; attempt++) {
    if (attempt % 32 === 0 && (await run.checkpoint())) break;
    const vertices = randomVertices(vertexCount, size, random);
    if (attempt < candidateCount) climb(matrix, vertexCount, patterns[attempt % patterns.length], vertices);
    const key = String(vertices.sort((a, b) => a - b));
    if (seen.has(key)) continue;
    seen.add(key);
    const violation = violationOf(subgraphOf(relaxation, vertices, extended), primal);
    if (violation.distance > LEAST_VIOLATION) violations.push(violation);
  }
  return violations.sort((a, b) => b.distance - a.distance);
}

/** Projects the point's entries onto the subgraph's polytope. */
export function violationOf(subgraph: Subgraph, primal: Float64Array): Violation {
  const { entries, polytope, countsColors } = subgraph;
  const target = new Float64Array(entries.length);
  for (let axis = 0; axis < entries.length; axis++) target[axis] = primal[entries[axis]];
  const projection = project(polytope, target, { negligible: LEAST_VIOLATION });
  const hasSpareColors = countsColors && projection.residual[entries.length - 1] > LEAST_VIOLATION;
  return hasSpareColors ? withoutColorCount(subgraph, target, projection) : { ...projection, subgraph };
}

/** Spare colours violate nothing, so the last coordinate is flattened out of the polytope and the target. */
function withoutColorCount(subgraph: Subgraph, target: Float64Array, { support }: Projection): Violation {
  const { polytope } = subgraph;
  const value = polytope.value.slice();
  for (let point = 1; point <= polytope.pointCount; point++) value[polytope.start[point] - 1] = 0;
  target[target.length - 1] = 0;
  return { ...project({ ...polytope, value }, target, { negligible: LEAST_VIOLATION, support }), subgraph };
}

function randomVertices(vertexCount: number, size: number, random: Random): number[] {
  const vertices: number[] = [];
  while (vertices.length < size) {
    const vertex = random.below(vertexCount);
    if (!vertices.includes(vertex)) vertices.push(vertex);
  }
  return vertices;
}

/** Gives each position in turn its best vertex, until <pattern, X_I> stops rising. */
function climb(matrix: Float64Array, vertexCount: number, pattern: Float64Array, vertices: number[]): void {
  const size = vertices.length;
  const gain = new Float64Array(vertexCount);
  for (let p = 0, settled = 0; settled < size; p = (p + 1) % size, settled++) {
    const own = pattern[p * size + p] / 2;
    for (let v = 0; v < vertexCount; v++) gain[v] = own * matrix[v * vertexCount + v];
    for (let q = 0; q < size; q++) {
      if (q === p) continue;
      const weight = pattern[p * size + q];
      const row = vertices[q] * vertexCount;
      if (weight !== 0) for (let v = 0; v < vertexCount; v++) gain[v] += weight * matrix[row + v];
      gain[vertices[q]] = -Infinity;
    }
    let best = gain[vertices[p]] + 1e-9;
    for (let v = 0; v < vertexCount; v++) {
      if (!(gain[v] > best)) continue;
      best = gain[v];
      vertices[p] = v;
      settled = 0;
    }
  }
}
