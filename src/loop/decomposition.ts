import type { Context } from './context.js';
import type { Split } from './reduction.js';
import type { Task } from './task.js';

/** The tasks that a problem has been split into. It keeps the context's totals up to date with theirs. */
export interface Decomposition<Instance, Solution> {
  readonly tasks: readonly Task<Instance, Solution>[];
  /** Those to work on next. Empty exactly when no task can improve the whole. */
  openTasks(): Task<Instance, Solution>[];
  /** The best solution of the whole that the incumbents make. */
  solution(): Solution | undefined;
  /** What that is worth at least; `-Infinity` without one. */
  value(): number;
  /** The number of tasks whose values may add up to the whole's. */
  readonly terms: number;
}

/** The whole is worth the sum of the tasks, which are those of the split's instances and have incumbents. */
export function sumOf<Instance, Solution>(
  context: Context,
  split: Split<unknown, Solution>,
  tasks: readonly Task<Instance, Solution>[],
): Decomposition<Instance, Solution> {
  const { totals } = context;
  totals.objective = totals.bound = split.offset;
  for (const task of tasks) {
    let counted = { objective: 0, bound: 0 };
    const recount = (): void => {
      totals.objective += task.primalBound - counted.objective;
      totals.bound += task.bound - counted.bound;
      counted = { objective: task.primalBound, bound: task.bound };
    };
    recount();
    task.onChange = () => {
      recount();
      context.report();
    };
  }
  return {
    tasks,
    terms: tasks.length,
    value: () => tasks.reduce((total, { value }) => total + value, split.offset),
    openTasks: () => tasks.filter((task) => task.isOpen),
    solution: () => split.lift(tasks.map(({ incumbent }) => incumbent as Solution)),
  };
}

/**
 * The whole is worth as much as its worst task, and at most `bound`. So a task that has reached another's bound is as
 * good as it need be, and that bound may stand for its own.
 */
export function worstOf<Instance, Solution>(
  context: Context,
  split: Split<unknown, Solution>,
  tasks: readonly Task<Instance, Solution>[],
  bound: number,
): Decomposition<Instance, Solution> {
  const { totals } = context;
  const recount = (): void => {
    totals.objective = tasks.reduce((least, task) => Math.min(least, task.primalBound), totals.bound);
  };
  totals.bound = bound;
  recount();
  for (const task of tasks) {
    let counted = task.primalBound;
    task.onChange = () => {
      totals.bound = Math.min(totals.bound, task.bound);
      if (counted <= totals.objective && task.primalBound !== counted) recount();
      counted = task.primalBound;
      context.report();
    };
  }
  return {
    tasks,
    terms: 1,
    value: () => tasks.reduce((least, { value }) => Math.min(least, value), totals.bound),
    openTasks() {
      for (const task of tasks) task.tighten(totals.bound);
      return tasks.filter((task) => task.isOpen);
    },
    solution: () => split.lift(tasks.map(({ incumbent }) => incumbent as Solution)),
  };
}
