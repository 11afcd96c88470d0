// An exact method is asked first for a partition that meets the bound, and then for less and less. Such searches are
// far smaller, and each that finds nothing above its floor lowers the bound to that floor.
import type { Turn, TurnOutcome } from '../../../loop/method.js';
import type { Task } from '../../../loop/task.js';
import { continueTree, type PausedTree } from '../../../loop/tree-method.js';
import type { TreeProblem } from '../../../search/tree/index.js';
import type { Labels } from '../partition.js';
import type { CutTask } from '../task.js';

/** The first stride is this share of the gap, or the resolution if that is more. */
const FIRST_STRIDE = 1 / 200;
/** The stride doubles until each search takes this many times the work of the last, which so costs little. */
const WANTED_GROWTH = 3;

export interface Depth {
  readonly floor: number;
  /** How far the floor lies below the bound from which it was set. */
  readonly stride: number;
  /** The work at this floor so far, and that at the one before. */
  readonly work: number;
  readonly earlierWork: number;
}

export function nextDepth(task: Task<unknown, Labels>, last?: Depth): Depth {
  const { resolution } = task.context.precision;
  const { toBeat } = task;
  const stride = last
    ? last.stride * (last.work < WANTED_GROWTH * last.earlierWork ? 2 : 1)
    : resolution * Math.ceil((FIRST_STRIDE * (task.bound - toBeat)) / resolution);
  // A stride that would leave less than half of itself to go is not worth a search of its own.
  const floor = task.bound - 1.5 * stride < toBeat ? toBeat : task.bound - stride;
  return { floor, stride, work: 0, earlierWork: last?.work ?? 0 };
}

export interface DeepeningTree<Instance, Subproblem> extends PausedTree<Instance, Subproblem> {
  readonly depth?: Depth;
}

/** Gives a tree search a turn. It starts from `root` again at each new floor. */
export async function deepenTree<Instance extends object, Subproblem>(
  task: CutTask,
  problem: TreeProblem<Instance, Subproblem, Labels>,
  root: Subproblem,
  start: DeepeningTree<Instance, Subproblem>,
  { effort, alongside, keep }: Turn<DeepeningTree<Instance, Subproblem>>,
): Promise<TurnOutcome<DeepeningTree<Instance, Subproblem>>> {
  let { open, depth } = start;
  let work = 0;
  do {
    // Another method may have brought the bound down to the floor meanwhile.
    if (!depth || depth.floor >= task.bound) [depth, open] = [nextDepth(task, depth), []];
    if (open.length === 0) open = [{ bound: task.bound, subproblem: root }];
    const tree = { instance: start.instance, open, floor: depth.floor };
    const paused = { instance: start.instance, depth };
    const turn = { effort: effort - work, alongside, keep };
    const outcome = await continueTree(task, problem, tree, turn, (left) => ({ ...paused, open: left }));
    open = outcome.open;
    work += outcome.work;
    depth = { ...depth, work: depth.work + outcome.work };
  } while ((work < effort || (alongside && open.length === 0)) && !task.isSettled);
  return { state: { instance: start.instance, open, depth }, work };
}
