import type { CompactGraph } from '../../../graph/compact-graph.js';
import type { Random } from '../../../support/random.js';
import type { LocalSearchControl } from '../../local-search.js';
import { colorCount, withoutGaps } from '../colors.js';

const WORK_BETWEEN_CHECKPOINTS = 2e6;
/** The tabu searches keep two tables of vertices by colours. */
const MAX_TABLE_SIZE = 3e7;

/** A local search for a colouring with a fixed number of colours. */
export interface Recoloring {
  readonly colors: Int32Array;
  readonly isProper: boolean;
  /** Moves until the colouring is proper, or for about this much work. Returns the work done. */
  advance(work: number): number;
}

/** In `start`, the colours below `count` are proper, and the other vertices have the colour `count`. */
export type RecoloringKind = new (graph: CompactGraph, start: Int32Array, count: number, random: Random) => Recoloring;

/** A proper colouring with no more colours than `start`: drop the smallest class, recolour, and repeat. */
export async function descend(
  Search: RecoloringKind,
  graph: CompactGraph,
  { run, random, work, target = 0 }: LocalSearchControl,
  start: Int32Array,
): Promise<Int32Array> {
  let best = start;
  let left = work;
  for (let count = colorCount(best); count > Math.max(2, target); count = colorCount(best)) {
    if (graph.vertexCount * count > MAX_TABLE_SIZE) break;
    const search = new Search(graph, smallestClassLast(best, count), count - 1, random);
    left -= graph.edgeCount + graph.vertexCount * count;
    do {
      if (left <= 0 || (await run.checkpoint())) return best;
      left -= search.advance(Math.min(left, WORK_BETWEEN_CHECKPOINTS));
    } while (!search.isProper);
    best = withoutGaps(search.colors);
  }
  return best;
}

function smallestClassLast(colors: Int32Array, count: number): Int32Array {
  const sizes = new Int32Array(count);
  for (const color of colors) sizes[color]++;
  const smallest = sizes.reduce((least, size, color) => (size <= sizes[least] ? color : least), 0);
  return colors.map((color) => (color === smallest ? count - 1 : color === count - 1 ? smallest : color));
}
