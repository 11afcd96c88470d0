import type { Backend } from '../../../backend/backend.js';
import type { CompactGraph } from '../../../graph/compact-graph.js';
import { Random } from '../../../support/random.js';
import type { Scoreboard } from '../../scoreboard.js';
import { weightStep } from '../../stable-set/weights.js';
import { edgesBy, type Labels, mergeAlong } from '../partition.js';
import { type Selection, usesShortcut } from '../techniques.js';
import { Decomposition } from './decomposition.js';
import { QUICK_STEPS, SCHEDULE } from './schedule.js';
import { type Context, Task } from './task.js';

/** Of a block's open numbers of parts, only so many get even the quick steps unless they lead. */
const QUICK_TASKS = 12;
/** Weights that are not whole are told apart down to this share of their total, well above rounding errors. */
const RESOLUTION = 1e-12;

export interface Answer {
  readonly labels: Labels | undefined;
  readonly proven: boolean;
  readonly plugins: Context['plugins'];
}

/**
 * Keeps a range for each block and number of parts, and works only on those that could still improve the whole:
 * each goes through the schedule, from quick heuristics and bounds to an exact search.
 */
export async function solveByBlocks(
  graph: CompactGraph,
  splits: number,
  { selection, backend, board }: { selection: Selection; backend: Backend; board: Scoreboard },
): Promise<Answer> {
  const total = graph.weight.reduce((sum, weight) => sum + Math.abs(weight), 0);
  const step = Number.isSafeInteger(4 * total) ? weightStep(graph.weight) : 0;
  const resolution = step || RESOLUTION * total || 1;
  const context = { board, random: new Random(board.run.seed), selection, backend, step, resolution, plugins: {} };
  const decomposition = new Decomposition(graph, splits, selection);
  for (const reduction of decomposition.reductions) board.note(reduction);
  if (usesShortcut(selection, 'greedy')) startGreedily(decomposition, board);

  let tasks = nextTasks(decomposition, context);
  if (decomposition.blocks.length > 0 && usesShortcut(selection, 'forest-bound')) board.note('forest-bound');
  while (tasks.length > 0 && !board.limit) {
    for (const task of tasks) if (!(await board.run.checkpoint())) await advance(task);
    tasks = nextTasks(decomposition, context);
    if (tasks[0]?.entry.stage === SCHEDULE.length) break;
  }
  return { labels: decomposition.compose(), proven: tasks.length === 0, plugins: context.plugins };
}

/** Leaves the lightest forest uncut, so that there is a partition however soon the solve is stopped. */
function startGreedily(decomposition: Decomposition, board: Scoreboard): void {
  const shares = decomposition.allocate('upper').shares();
  for (const [position, block] of decomposition.blocks.entries()) {
    if (shares[position] === 0) continue;
    block.offer(mergeAlong(block.graph, edgesBy(block.graph.weight), block.entries[shares[position]].parts));
    board.note('greedy');
  }
}

/** Runs the next step of the schedule that is switched on and suits the task. */
async function advance(task: Task): Promise<void> {
  const { board, selection } = task.context;
  while (!task.settled && task.entry.stage < SCHEDULE.length) {
    const { name, suits, run } = SCHEDULE[task.entry.stage++];
    if (name !== 'branch-and-cut' && !usesShortcut(selection, name)) continue;
    if (!(await suits(task))) continue;
    if (board.limit) return;
    await run(task);
    if (task.progressed) board.note(name);
    return;
  }
}

/** Brings the board up to date, and picks the open tasks that are least far through the schedule. */
function nextTasks(decomposition: Decomposition, context: Context): Task[] {
  const lower = decomposition.allocate('lower');
  const upper = decomposition.allocate('upper');
  const { board } = context;
  board.objective = lower.best;
  board.bound = upper.best;
  board.report();

  const boundShares = upper.shares();
  const candidates = decomposition.blocks.flatMap((block, item) => {
    if (block.entries.every((entry) => entry.lower >= entry.upper)) return [];
    const rest = block.entries.map((_, share) => upper.others(item, share));
    const [first, second = -Infinity] = rest
      .map((others, share) => others + block.entries[share].upper)
      .sort((a, b) => b - a);
    const open = block.entries
      .map((entry, share) => {
        const otherwise = rest[share] + entry.upper === first ? second : first;
        return new Task(context, block, entry, { lower: lower.others(item, share), upper: rest[share], otherwise });
      })
      .filter((task) => task.open);
    const byHope = open.toSorted((a, b) => b.entry.upper + b.others.upper - a.entry.upper - a.others.upper);
    const bySuccess = byHope.toSorted((a, b) => b.entry.lower + b.others.lower - a.entry.lower - a.others.lower || 0);
    const holdsBound = open.find(({ entry }) => entry === block.entries[boundShares[item]]) ?? byHope[0];
    const quick = byHope.slice(0, QUICK_TASKS).filter(({ entry }) => entry.stage < QUICK_STEPS);
    return open.length > 0 ? [...new Set([holdsBound, bySuccess[0], ...quick])] : [];
  });
  const stage = candidates.reduce((least, { entry }) => Math.min(least, entry.stage), Infinity);
  const due = candidates.filter(({ entry }) => entry.stage === stage);
  // The knapsack is solved again between batches, which may close the rest.
  return due.slice(0, Math.ceil(due.length / 16));
}
