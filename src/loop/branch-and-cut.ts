import { SavedSearches } from '../backend/saved-searches.js';
import { senseSign } from '../model/formulation.js';
import type { Assignment, Model, Result } from '../model/index.js';
import type { Task } from './task.js';

/** A bound that a back end reports on the way may fall short by its tolerance, and must not be rounded down for that. */
const ENGINE_TOLERANCE = 1e-6;

/** A model whose optimum is the task's; if it minimises, negated. */
export interface TaskModel<Solution> {
  readonly model: Model;
  encode(solution: Solution): Assignment;
  decode(value: Result['value']): Solution;
}

/**
 * Solves a task's model on the back end, from the incumbent if that is above the floor. Returns the model's own bound,
 * and whether the back end has done all that it can.
 */
export async function runBranchAndCut<Solution>(
  task: Task<unknown, Solution>,
  { model, encode, decode }: TaskModel<Solution>,
  { nodeLimit = Infinity, gap = 0 } = {},
): Promise<{ bound: number; finished: boolean }> {
  const { solve } = await import('../solve/solve.js');
  const { context, incumbent } = task;
  const { run, backends } = context;
  const sign = -senseSign(model.statement().formulation);
  const safeBound = (bound: number | null): number =>
    bound === null ? Infinity : sign * bound + ENGINE_TOLERANCE * Math.abs(bound);
  const nodesBefore = context.nodes;
  // The model's own gap knows nothing of the other tasks, so the listener watches that of the whole.
  const enough = new AbortController();
  const signal = run.gap > 0 ? AbortSignal.any([enough.signal, run.signal ?? enough.signal]) : run.signal;
  const backend = backends.for('milp');
  // Only our own search can be saved, so with checkpoints it runs in place of the back end's.
  if (context.checkpoints && backend.openLp) task.searches ??= new SavedSearches();
  const { searches } = task;
  const result = await solve(model, {
    ...run.nested({ nodeLimit: Math.min(nodeLimit, context.nodesLeft), gap, signal }),
    ...(searches && backend.openLp && { searches, method: 'branch-and-cut' }),
    backend,
    precision: context.precision,
    start: incumbent !== undefined && task.value >= task.floor ? encode(incumbent) : undefined,
    onProgress: ({ objective, bound, nodes }) => {
      context.nodes = nodesBefore + nodes;
      task.tighten(safeBound(bound));
      task.announce(objective === null ? null : sign * objective);
      if (context.gapReached) enough.abort();
    },
  });
  searches?.forgetUnused();
  context.nodes = nodesBefore + result.nodes;
  context.addStatistics(result.plugins);
  if (result.solution) task.offer(decode(result.value));
  task.announce(null);
  // `solve` says `inaccurate` instead of either where its back end cannot reach the precision.
  const isExact = result.status === 'optimal' || result.status === 'infeasible';
  const bound = isExact ? task.toBeat : safeBound(result.bound);
  task.tighten(bound);
  return { bound, finished: isExact || result.status === 'inaccurate' };
}
