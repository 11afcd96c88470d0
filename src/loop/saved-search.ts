// What the loop keeps in a checkpoint.
import { SavedSearches } from '../backend/saved-searches.js';
import type { Snapshot } from '../solve/checkpoints.js';
import { digest, toText } from '../support/plain-data.js';
import { Random } from '../support/random.js';
import { finiteOrNull } from '../support/run.js';
import type { Context } from './context.js';
import type { Decomposition } from './decomposition.js';
import type { SavedSearch, SavedTask } from './records.js';
import type { Task } from './task.js';

/** Takes up the context's checkpoint, if it has one. Returns what makes the next ones. */
export function resume<Instance, Solution>(
  context: Context,
  decomposition: Decomposition<Instance, Solution>,
): () => Snapshot<SavedSearch> {
  const { tasks } = decomposition;
  const layout = layoutOf(tasks);
  const resumed = context.checkpoints?.resumed;
  if (resumed) {
    // Heuristics that drew the same numbers again would find the same solutions again.
    context.random = new Random(context.run.seed + resumed.state.runs);
    for (const name of resumed.state.contributors) context.contributors.add(name);
    if (resumed.state.layout === layout)
      for (const [index, task] of tasks.entries()) restore(task, resumed.state.tasks[index]);
    // A limit that ends the reductions early leaves other tasks. The saved ones are then worth more than these.
    else if (context.run.stopReason()) return () => resumed;
  }
  return () => {
    const { value, solution } = bestOf(context, decomposition);
    const { bound, scale, nodes } = context;
    const runs = (resumed?.state.runs ?? 0) + 1;
    const state = {
      value,
      solution,
      bound,
      layout,
      runs,
      contributors: [...context.contributors],
      tasks: tasks.map(saved),
    };
    return { objective: finiteOrNull(value / scale), bound: finiteOrNull(bound / scale), nodes, state };
  };
}

/** The solution that the tasks make, or the checkpoint's if that is better. */
export function bestOf<Solution>(
  { checkpoints }: Context,
  decomposition: Decomposition<unknown, Solution>,
): { value: number; solution: Solution | undefined } {
  const value = decomposition.value();
  const before = checkpoints?.resumed?.state;
  return before && before.value > value
    ? { value: before.value, solution: before.solution as Solution }
    : { value, solution: decomposition.solution() };
}

function saved<Instance, Solution>(task: Task<Instance, Solution>): SavedTask {
  const { incumbent, bound, floor } = task;
  const records = new Map(task.isOpen ? task.records : []);
  for (const [name, stateNow] of task.isOpen ? task.statesUnderWay : []) {
    records.set(name, { spent: 0, spentAtGain: 0, finished: false, ...records.get(name), state: stateNow() });
  }
  return { incumbent, bound, floor, records: [...records], searches: task.isOpen ? task.searches?.states : undefined };
}

function restore<Instance, Solution>(
  task: Task<Instance, Solution>,
  { incumbent, bound, floor, records, searches }: SavedTask,
): void {
  if (incumbent !== undefined) task.offer(incumbent as Solution);
  task.floor = Math.max(task.floor, floor);
  task.tighten(bound);
  for (const [name, record] of records) task.records.set(name, record);
  task.searches = searches && new SavedSearches(searches);
}

/** Stands for the tasks' instances, by the numbers and typed arrays in them. */
function layoutOf(tasks: readonly { readonly instance: unknown }[]): string {
  const known = new Map<object, string>();
  const digestOf = (item: unknown): string => {
    if (item === null || typeof item !== 'object') return typeof item === 'number' ? String(item) : '';
    if (!known.has(item)) {
      const members = Object.getPrototypeOf(item) === Object.prototype ? Object.values(item) : [];
      known.set(item, digest(ArrayBuffer.isView(item) ? toText(item) : members.map(digestOf).filter(Boolean).join()));
    }
    return known.get(item) as string;
  };
  return digest(tasks.map(({ instance }) => digestOf(instance)).join());
}
