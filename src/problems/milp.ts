import type { Assignment, Model, Result } from '../model/index.js';
import { InputError } from '../support/errors.js';
import type { Run } from '../support/run.js';
import type { GraphOptions, GraphResult, Partition, VertexSet } from './problem.js';

/** Solves a problem's MILP model on the caller's back end, within what is left of `run`. */
export async function solveByModel<Solution extends Partition | VertexSet>(
  { model, decode }: { model: Model; decode(result: Result): Solution | null },
  start: Assignment | undefined,
  run: Run,
  { backend, nodeLimit, gap, onProgress }: GraphOptions,
): Promise<GraphResult<Solution>> {
  const { solve } = await import('../solve/solve.js');
  const result = await solve(model, { ...run.nested({ nodeLimit, gap, onProgress }), backend, start });
  const { status, objective, bound, nodes, plugins } = result;
  const outcome = { status, objective, bound, backend: result.backend, nodes, seconds: run.seconds, plugins };
  return { ...outcome, solution: decode(result), methods: ['MILP model'] };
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
