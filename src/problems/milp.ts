import { runBranchAndCut, type TaskModel } from '../loop/branch-and-cut.js';
import type { Method } from '../loop/method.js';
import type { Task } from '../loop/task.js';
import { InputError } from '../support/errors.js';

/** The method that hands a problem's plain model to the back end. */
export function milpMethod<Instance, Solution>(
  modelOf: (task: Task<Instance, Solution>) => TaskModel<Solution> | Promise<TaskModel<Solution>>,
): Method<Instance, Solution> {
  return { name: 'MILP model', share: () => 1, run: async (task) => runBranchAndCut(task, await modelOf(task)) };
}

/** Finds vertices by node key, and refuses a key that the graph lacks. */
export function vertexLookup(names: readonly string[]): (node: string | number) => number {
  const vertexOf = new Map(names.map((name, vertex) => [name, vertex]));
  return (node) => {
    const vertex = vertexOf.get(String(node));
    if (vertex === undefined) throw new InputError(`the graph has no node "${node}"`);
    return vertex;
  };
}
