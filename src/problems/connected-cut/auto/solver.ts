import type { Backend } from '../../../backend/backend.js';
import type { CompactGraph } from '../../../graph/compact-graph.js';
import { Random } from '../../../support/random.js';
import type { Scoreboard } from '../../scoreboard.js';
import { edgesBy, type Labels, mergeAlong } from '../partition.js';
import { type Selection, usesShortcut } from '../techniques.js';
import type { Block, Entry } from './block.js';
import { Decomposition } from './decomposition.js';
import { capPenalties, isTooCoarse, precisionOf } from './precision.js';
import { QUICK_STEPS, SCHEDULE, THOROUGH_STEPS } from './schedule.js';
import { type Context, type Others, Task } from './task.js';

/** Of a block's open numbers of parts, only so many get even the quick steps unless they lead. */
const QUICK_TASKS = 12;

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
  original: CompactGraph,
  splits: number,
  { selection, backend, board }: { selection: Selection; backend: Backend; board: Scoreboard },
): Promise<Answer> {
  const { graph, restore } = capPenalties(original, splits);
  const precision = precisionOf(graph);
  const context = { board, random: new Random(board.run.seed), selection, backend, ...precision, plugins: {} };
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
  const labels = decomposition.compose();
  const coarse = splits > 0 && labels !== undefined && isTooCoarse(graph, precision, board.objective);
  // Each block may have passed over a gain of less than the resolution.
  if (coarse) board.bound += precision.resolution * Math.max(1, decomposition.blocks.length);
  return { labels: labels && restore(labels), proven: tasks.length === 0 && !coarse, plugins: context.plugins };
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
    const others = block.entries.map((_, share) => ({
      lower: lower.others(item, share),
      upper: upper.others(item, share),
    }));
    return candidatesAmong(openTasks(context, block, others), block.entries[boundShares[item]]);
  });
  const turnOf = ({ leads, entry: { stage } }: Task): number =>
    leads && stage >= QUICK_STEPS && stage < THOROUGH_STEPS ? QUICK_STEPS - 0.5 : stage;
  const turn = candidates.reduce((least, task) => Math.min(least, turnOf(task)), Infinity);
  const due = candidates.filter((task) => turnOf(task) === turn);
  // The knapsack is solved again between batches, which may close the rest.
  return due.slice(0, Math.ceil(due.length / 16));
}

function openTasks(context: Context, block: Block, others: readonly Omit<Others, 'otherwise'>[]): Task[] {
  const bounds = block.entries.map((entry, share) => entry.upper + others[share].upper);
  const [first, second = -Infinity] = bounds.toSorted((a, b) => b - a || 0);
  return block.entries
    .map(
      (entry, share) =>
        new Task(context, block, entry, { ...others[share], otherwise: bounds[share] === first ? second : first }),
    )
    .filter((task) => task.open);
}

/** Of one block's tasks: the one that holds up the bound, the one with the best partition, and those barely looked at. */
function candidatesAmong(open: readonly Task[], holdingBound: Entry): Task[] {
  if (open.length === 0) return [];
  const byBound = open.toSorted((a, b) => b.entry.upper + b.others.upper - a.entry.upper - a.others.upper);
  const leader = byBound.reduce((best, task) =>
    task.entry.lower + task.others.lower > best.entry.lower + best.others.lower ? task : best,
  );
  leader.leads = true;
  const quick = byBound.slice(0, QUICK_TASKS).filter(({ entry }) => entry.stage < QUICK_STEPS);
  return [...new Set([open.find(({ entry }) => entry === holdingBound) ?? byBound[0], leader, ...quick])];
}
