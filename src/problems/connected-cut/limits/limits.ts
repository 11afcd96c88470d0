import type { Labels } from '../partition.js';

/** What a partition must meet beyond being connected. Plain data. */
export interface Limits {
  /** By vertex: whole numbers of any sign, whose sums are exact. All 0 when the sizes are not limited. */
  readonly size: Float64Array;
  /** Each part's size lies from `least` to `most`. Both are finite, and allow for what the other parts can take. */
  readonly least: number;
  readonly most: number;
  /** Disjoint groups of vertices, each within one part. */
  readonly together: readonly (readonly number[])[];
  /** Groups of vertices, no two of a group in one part. */
  readonly apart: readonly (readonly number[])[];
}

export function noLimits(vertexCount: number): Limits {
  return { size: new Float64Array(vertexCount), least: 0, most: 0, together: [], apart: [] };
}

export function limitsSizes({ size, least, most }: Limits): boolean {
  return least > 0 || most < 0 || size.some((each) => each !== 0);
}

export function hasLimits(limits: Limits): boolean {
  return limitsSizes(limits) || limits.together.length + limits.apart.length > 0;
}

/** A set of vertices is then at least as large as each of its subsets. */
export function hasNoNegativeSize({ size }: Limits): boolean {
  return size.every((each) => each >= 0);
}

export function totalOf(numbers: Iterable<number>): number {
  let total = 0;
  for (const number of numbers) total += number;
  return total;
}

export function partSizes(size: Float64Array, labels: Labels, parts: number): Float64Array {
  const sizes = new Float64Array(parts);
  for (let vertex = 0; vertex < labels.length; vertex++) sizes[labels[vertex]] += size[vertex];
  return sizes;
}

/** The parts that break a limit. */
export function faultyParts(
  { size, least, most, together, apart }: Limits,
  labels: Labels,
  parts: number,
): Set<number> {
  const faulty = new Set<number>();
  for (const [part, total] of partSizes(size, labels, parts).entries())
    if (total < least || total > most) faulty.add(part);
  for (const group of together)
    if (group.some((vertex) => labels[vertex] !== labels[group[0]])) faulty.add(labels[group[0]]);
  for (const group of apart) {
    const seen = new Set<number>();
    for (const vertex of group) (seen.has(labels[vertex]) ? faulty : seen).add(labels[vertex]);
  }
  return faulty;
}

export function meetsLimits(limits: Limits, labels: Labels, parts: number): boolean {
  return faultyParts(limits, labels, parts).size === 0;
}

/** The numbers of parts, up to `parts`, into which a set of vertices could fall by its size. They are consecutive. */
export function possibleCounts({ size, least, most }: Limits, vertices: readonly number[], parts: number): number[] {
  const total = totalOf(vertices.map((vertex) => size[vertex]));
  return Array.from({ length: Math.min(parts, vertices.length) }, (_, fewer) => fewer + 1).filter(
    (count) => count * least <= total && total <= count * most,
  );
}
