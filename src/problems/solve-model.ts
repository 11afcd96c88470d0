// The public `solve` and `load`. They live above the graph problems so that they can hand a QUBO to the Max-Cut solver.
import type { Model, Result } from '../model/index.js';
import { type LoadedModel, load as loadWith } from '../solve/load.js';
import { type SolveOptions, type SolveQubo, solve as solveWith } from '../solve/solve.js';

const solveQubo: SolveQubo = async (...task) => (await import('./max-cut/qubo.js')).solveQubo(...task);

/**
 * Solves a model and leaves it unchanged. The solution is checked against the original rows and the lazy constraints.
 * Infeasibility and limits are statuses; bad input, a failed back end and an error in a plug-in reject the promise.
 */
export function solve(model: Model, options: SolveOptions = {}): Promise<Result> {
  return solveWith(model, options, solveQubo);
}

/** Keeps a model in its back end, for a series of changes and solves. The options apply to each of those. */
export function load(model: Model, options: SolveOptions = {}): LoadedModel {
  return loadWith(model, options, solveQubo);
}
