/**
 * The solve loop of all graph problems. A problem reduces its graph and splits what is left into tasks; here its
 * methods take turns on those, until none can improve the whole or a limit is met; then the incumbents are lifted.
 */

import type { Outcome, Status } from '../model/outcome.js';
import type { ModelClass } from '../solve/backends.js';
import { isResolved } from '../support/precision.js';
import { finiteOrNull } from '../support/run.js';
import { BackgroundSearch } from './background.js';
import type { Context } from './context.js';
import type { Decomposition } from './decomposition.js';
import type { Method } from './method.js';
import { bestOf, resume } from './saved-search.js';
import { takeTurn } from './schedule.js';
import type { Task } from './task.js';

/** Turns on this share of the open tasks may close the others, so the decomposition is then asked again. */
const BATCH_SHARE = 1 / 16;

export interface Answer<Solution> {
  readonly solution: Solution | undefined;
  /** No solution is better by the resolution in any task. */
  readonly proven: boolean;
  /** By how much the tasks' bounds may fall short, all together. */
  readonly shortfall: number;
}

export async function solveInTurns<Instance, Solution>(
  context: Context,
  decomposition: Decomposition<Instance, Solution>,
  methods: readonly Method<Instance, Solution>[],
): Promise<Answer<Solution>> {
  const { checkpoints, queue } = context;
  const snapshot = checkpoints && resume(context, decomposition);
  const background = new BackgroundSearch(methods);
  const search = (): Promise<boolean> =>
    takeTurns(context, decomposition, background).finally(() => background.pause());
  const link = await queue?.connect();
  context.remote = link && { link, leases: new WeakMap() };
  const proven = await (snapshot ? checkpoints.during(search, snapshot) : search()).finally(() => link?.close());
  const shortfall = context.precision.resolution * Math.max(1, decomposition.terms);
  return { solution: bestOf(context, decomposition).solution, proven, shortfall };
}

/** True if no task is left open. */
async function takeTurns<Instance, Solution>(
  context: Context,
  decomposition: Decomposition<Instance, Solution>,
  background: BackgroundSearch<Instance, Solution>,
): Promise<boolean> {
  const exhausted = new Set<Task<Instance, Solution>>();
  let open = decomposition.openTasks();
  context.report();
  while (!context.limit && context.work < context.workLimit && open.some((task) => !exhausted.has(task))) {
    // The least served go first, so that a hard task keeps no other from its turn.
    const waiting = open.filter((task) => !exhausted.has(task)).map((task) => ({ task, spent: task.spent }));
    waiting.sort((a, b) => a.spent - b.spent).length = Math.ceil(BATCH_SHARE * waiting.length);
    for (const { task } of waiting) {
      if ((await context.run.checkpoint()) || task.isSettled) continue;
      const choice = await background.prepareTurn(task);
      if (!choice) exhausted.add(task);
      else if (!task.isSettled) await takeTurn(task, choice);
    }
    open = decomposition.openTasks();
  }
  return open.length === 0;
}

/**
 * The result's common part, for a solution that has been checked and is worth `value`; `-Infinity` without one. The
 * default back end for `modelClass` is named if none was chosen or called.
 */
export function conclude(
  context: Context,
  { proven, shortfall }: Omit<Answer<unknown>, 'solution'>,
  value: number,
  modelClass: ModelClass,
): Outcome & { methods: string[] } {
  const { run, totals, scale, nodes, plugins } = context;
  const isClear = value === -Infinity || isResolved(context.precision, value);
  const exact: Status = value === -Infinity ? 'infeasible' : 'optimal';
  const status = proven ? (isClear ? exact : 'inaccurate') : (context.limit ?? 'inaccurate');
  totals.objective = value;
  totals.bound = status === exact ? value : Math.max(context.bound, value) + (isClear ? 0 : shortfall);
  context.report();
  return {
    status,
    objective: finiteOrNull(value / scale),
    bound: finiteOrNull(totals.bound / scale),
    ...context.backends.outcome(modelClass),
    nodes,
    seconds: run.seconds,
    plugins,
    methods: [...context.contributors],
  };
}
