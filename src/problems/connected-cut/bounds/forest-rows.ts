/**
 * Inequalities on the uncut edges, split into a spanning forest f of the parts and the others, z, which close cycles.
 *
 *     f(E(S)) - z(C) <= |S| - 2     for a set S of vertices, and a cycle C among them.
 *
 * The forest has at most |S| - 1 edges in S. If it has so many, S lies in one part. Then all of C is uncut, and not all
 * of it is in the forest.
 *
 *     z(K) >= c(k)   and   z(K) >= c(p + 1) + (c(p) - c(p + 1)) (f(K) - |K| + p + 1)     for a clique K, and p >= 1,
 *
 * where c(p) is the number of cycles that K leaves uncut when it is spread evenly over p parts. If K meets q parts, then
 * q <= k and q <= |K| - f(K), and z(K) >= c(q). Since c falls and is convex, it lies above the line through c(p) and c(p + 1).
 */
import type { CompactGraph } from '../../../graph/compact-graph.js';
import { cycleKey, OddCycleFinder } from '../../../graph/odd-cycles.js';
import { weightOf } from '../../../graph/weights.js';
import { type Clique, uncutInClique } from './cliques.js';

const LEAST_VIOLATION = 0.02;
/** Added to each edge's length. Long cycles are slow to find, and weak. */
const TOLL = 0.01;
/** A cycle that has this much slack may still grow into a violated set. */
const GROWTH_HOPE = 0.2;
/** Larger sets add little. */
const MOST_GROWN = 40;
/** The clock is not looked at during a call, so it looks at no more arcs than this. */
const WORK_LIMIT = 2e6;

/** By edge, how far it is in the forest, and how far it is uncut besides. */
export interface Point {
  readonly forest: Float64Array;
  readonly closing: Float64Array;
}

/** `slope` f(forest) - z(closing) <= `side`. */
export interface Row {
  readonly key: number;
  readonly forest: Int32Array;
  readonly slope: number;
  readonly closing: Int32Array;
  /** For a row that holds for any number of parts. Else the size of the clique K in z(K) >= c(k). */
  readonly side: number | { readonly cliqueSize: number };
}

export function sideOf({ side }: Row, parts: number): number {
  return typeof side === 'number' ? side : -cyclesIn(side.cliqueSize, parts);
}

export function violationOf(row: Row, point: Point, parts: number): number {
  const { forest, closing } = row;
  let [inForest, besides] = [0, 0];
  for (let at = 0; at < forest.length; at++) inForest += point.forest[forest[at]];
  for (let at = 0; at < closing.length; at++) besides += point.closing[closing[at]];
  return row.slope * inForest - besides - sideOf(row, parts);
}

export function isViolated(row: Row, point: Point, parts: number): boolean {
  return violationOf(row, point, parts) > LEAST_VIOLATION;
}

/** The clique's row for the most parts, and the one that is tightest at the point. */
export function cliqueRows({ members: { length: size }, edges }: Clique, point: Point): Row[] {
  const inside = Int32Array.from(edges);
  const key = cycleKey(edges);
  const pieces = Math.max(1, Math.floor(size - weightOf(edges, point.forest)));
  const slope = cyclesIn(size, pieces) - cyclesIn(size, pieces + 1);
  const side = slope * (size - pieces - 1) - cyclesIn(size, pieces + 1);
  return [
    { key: -key, forest: new Int32Array(), slope: 0, closing: inside, side: { cliqueSize: size } },
    { key: -key - pieces, forest: inside, slope, closing: inside, side },
  ];
}

function cyclesIn(size: number, parts: number): number {
  return uncutInClique(size, parts) - Math.max(0, size - parts);
}

/** For each edge in turn the shortest cycle through it, in a set that grows while that adds to the violation. */
export function cycleRows(graph: CompactGraph, point: Point, edges: Iterable<number>): { rows: Row[]; work: number } {
  const lengths = new Float64Array(2 * graph.edgeCount);
  for (let step = 0; step < lengths.length; step++)
    lengths[step] = Math.max(0, 1 - point.forest[step >> 1] + point.closing[step >> 1]);
  const finder = new OddCycleFinder(graph, { lengths, changesOnce: true }, TOLL);
  const rows: Row[] = [];
  let work = 0;
  for (const edge of edges) {
    if (finder.work > WORK_LIMIT) break;
    const cycle = finder.find(2 * edge + 1, 2 + GROWTH_HOPE)?.map((step) => step >> 1);
    if (!cycle) continue;
    const { size, inside, work: growing } = grow(graph, point, cycle);
    const key = cycleKey(inside) + 2 * cycleKey(cycle);
    rows.push({ key, forest: Int32Array.from(inside), slope: 1, closing: Int32Array.from(cycle), side: size - 2 });
    work += growing;
  }
  return { rows, work: work + finder.work };
}

/** The size and the edges of a set that has the cycle, and each vertex with more than one forest edge to it. */
function grow(graph: CompactGraph, point: Point, cycle: number[]): { size: number; inside: number[]; work: number } {
  const { tail, head, start, neighbor, incidentEdge } = graph;
  const members = new Set(cycle.flatMap((edge) => [tail[edge], head[edge]]));
  const visited = new Set<number>();
  const ties = new Map<number, number>();
  const inside: number[] = [];
  let work = 0;
  for (const vertex of members) {
    visited.add(vertex);
    for (let slot = start[vertex]; slot < start[vertex + 1]; slot++, work++) {
      const next = neighbor[slot];
      if (visited.has(next)) inside.push(incidentEdge[slot]);
      const tie = point.forest[incidentEdge[slot]] + (ties.get(next) ?? 0);
      ties.set(next, tie);
      if (tie > 1 + LEAST_VIOLATION && members.size < MOST_GROWN) members.add(next);
    }
  }
  return { size: members.size, inside, work };
}
