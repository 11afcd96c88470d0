import { runProgramme } from '../../dynamic-programme/programme.js';
import { growParts } from '../../heuristics/growth.js';
import type { Labels } from '../../partition.js';
import type { Entry } from '../block.js';
import type { Task } from '../task.js';

const LONGEST_LADDER = 16;

/**
 * Runs the dynamic programme on the partitions near a good one. It climbs from two parts to the task's number, one at
 * a time: a few large parts that wind around each other, with small ones cut out of them, are hard to find otherwise.
 * The first rung ends after `patience` passes in a row without a gain, the later ones sooner.
 */
export async function runNeighborhoodSearch(task: Task, tableLimit: number, patience: number): Promise<void> {
  const { entries } = task.block;
  const top = entries.indexOf(task.entry);
  for (let rung = top > LONGEST_LADDER ? top : 1; rung <= top && !task.settled; rung++) {
    const [below, entry] = [entries[rung - 1], entries[rung]];
    if (entry.lower >= entry.upper || entry.searchedWith === tableLimit) continue;
    entry.searchedWith = tableLimit;
    if (rung > 1 && below.labels)
      await searchAround(task, entry, below.labels, Math.max(below.lower, entry.lower), tableLimit);
    if (!entry.labels) task.offer(growParts(task.graph, entry.parts, task.context.random));
    for (let failures = 0; failures < patience / rung && entry.lower < entry.upper && !task.settled; failures++) {
      const before = entry.lower;
      await searchAround(task, entry, entry.labels as Labels, before, tableLimit);
      if (entry.lower > before) failures = -1;
    }
  }
}

async function searchAround(
  task: Task,
  { parts }: Entry,
  guide: Labels,
  least: number,
  tableLimit: number,
): Promise<void> {
  const { board, random, resolution } = task.context;
  const order = task.block.elimination?.order;
  const options = { parts, wanted: least - resolution / 2, tableLimit, overflow: { guide, random }, run: board.run };
  const result = order && (await runProgramme(task.graph, { ...options, order }));
  for (const labels of result?.partitions ?? []) task.offer(labels);
  task.report();
}
