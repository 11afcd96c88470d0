import { eliminationOrder } from '../../../../graph/elimination-order.js';
import { runProgramme } from '../../dynamic-programme/programme.js';
import { growParts } from '../../heuristics/growth.js';
import { type Region, regionOf } from '../../heuristics/region.js';
import type { Labels } from '../../partition.js';
import { usesShortcut } from '../../techniques.js';
import type { Entry } from '../block.js';
import type { Task } from '../task.js';
import { narrow } from '../traits.js';
import { runAnnealing } from './annealing.js';

const LONGEST_LADDER = 16;
/** A block too wide for the programme is searched in regions of this many vertices, or as many as are narrow enough. */
const REGION_SIZE = 400;
const REGION_WIDTH = 12;

/** How hard to search the first rung of the ladder. Rung r gets an r-th of the passes. */
export interface Effort {
  readonly tableLimit: number;
  /** Passes in a row without a gain, after which to stop. */
  readonly patience: number;
  /** The vertices to go over in all passes together. */
  readonly work: number;
}

/**
 * Runs the dynamic programme on the partitions near a good one. It climbs from two parts to the task's number, one at
 * a time: a few large parts that wind around each other, with small ones cut out of them, are hard to find otherwise.
 */
export async function runNeighborhoodSearch(task: Task, { tableLimit, patience, work }: Effort): Promise<void> {
  const { entries } = task.block;
  const { random, selection } = task.context;
  const top = entries.indexOf(task.entry);
  const passes = work / ((await narrow(task)) ? task.graph.vertexCount : REGION_SIZE);
  const first = top > LONGEST_LADDER ? top : 1;
  for (let rung = first; rung <= top && !task.settled; rung++) {
    const [below, entry] = [entries[rung - 1], entries[rung]];
    if (entry.lower >= entry.upper || entry.searchedWith === tableLimit) continue;
    if (rung > 1 && below.labels) await searchAround(task, entry, below, tableLimit);
    else if (rung < top && !entry.searchedWith && usesShortcut(selection, 'annealing')) {
      await runAnnealing(task, { workPerEdge: 50_000, runs: 1, mostWork: (await narrow(task)) ? 1e7 : 2e8 }, entry);
    }
    if (!entry.labels) task.offer(growParts(task.graph, entry.parts, random));
    entry.searchedWith = tableLimit;
    const share = 1 / (rung - first + 1);
    for (let pass = 0, lastGain = 0; pass < share * passes && pass - lastGain < share * patience; pass++) {
      if (entry.lower >= entry.upper || task.settled) break;
      const before = entry.lower;
      await searchAround(task, entry, entry, tableLimit);
      if (entry.lower > before) lastGain = pass + 1;
    }
  }
}

/** Looks for a partition that is no worse than either entry's, near that of `start`. */
async function searchAround(task: Task, { parts, lower }: Entry, start: Entry, tableLimit: number): Promise<void> {
  const { board, random, resolution } = task.context;
  const region = await narrowRegion(task, start.labels as Labels);
  if (!region) return;
  const { graph, image, labels: guide, order } = region;
  const wanted = Math.max(lower, start.lower) - resolution / 2;
  const result = await runProgramme(graph, {
    order,
    parts,
    wanted,
    tableLimit,
    overflow: { guide, random },
    run: board.run,
  });
  for (const labels of result?.partitions ?? []) task.offer(image.map((vertex) => labels[vertex]));
  task.report();
}

async function narrowRegion(task: Task, labels: Labels): Promise<(Region & { order: Int32Array }) | undefined> {
  const { graph, block } = task;
  const { board, random } = task.context;
  if ((await narrow(task)) && block.elimination) {
    return { graph, labels, image: labels.map((_, vertex) => vertex), order: block.elimination.order };
  }
  for (let size = REGION_SIZE; size >= 2; size *= 0.7) {
    const region = regionOf(graph, labels, size, random);
    const elimination = await eliminationOrder(region.graph, random, board.run);
    if (!elimination || (await board.run.checkpoint())) break;
    if (elimination.width <= REGION_WIDTH) return { ...region, order: elimination.order };
  }
  return undefined;
}
