// The public `solve`. It lives above the graph problems so that it can hand a QUBO to the Max-Cut solver.
import type { Model, Result } from '../model/index.js';
import { type SolveOptions, solve as solveWith } from '../solve/solve.js';

/**
 * Solves a model and leaves it unchanged. The solution is checked against the original rows and the lazy constraints.
 * Infeasibility and limits are statuses; bad input, a failed back end and an error in a plug-in reject the promise.
 */
export function solve(model: Model, options: SolveOptions = {}): Promise<Result> {
  return solveWith(model, options, async (...task) => (await import('./max-cut/qubo.js')).solveQubo(...task));
}
