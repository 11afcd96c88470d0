import type { EngineResult, MilpRequest } from '../backend/backend.js';
import type { Callbacks } from '../backend/callbacks.js';
import { rowKey } from '../model/feasibility.js';
import { type Formulation, objectiveAt, senseSign, withRows } from '../model/formulation.js';
import { Run } from '../support/run.js';

export type Engine = (formulation: Formulation, request: MilpRequest) => Promise<EngineResult>;

/**
 * Lazy constraints on an engine without callbacks: solve, add the rows that the answer violates, and repeat.
 * `fallback` takes over if the engine keeps violating a row that it has been given.
 */
export async function solveAgain(
  engine: Engine,
  original: Formulation,
  callbacks: Callbacks,
  { run, start }: MilpRequest,
  fallback?: Engine,
): Promise<EngineResult> {
  const sign = senseSign(original);
  const better = (a: Float64Array, b?: Float64Array): boolean =>
    !b || sign * objectiveAt(original, a) <= sign * objectiveAt(original, b);
  const tighter = (a: number, b?: number | null): number => sign * Math.max(sign * a, sign * (b ?? a));
  const startValue = start ? objectiveAt(original, start) : null;
  const added = new Set<string>();
  let formulation = original;
  let bound = -sign * Infinity;
  let nodes = 0;
  for (;;) {
    // Every round solves a relaxation: its bounds are valid, its solutions need not be.
    const round = run.nested({
      gap: run.gap,
      nodeLimit: run.nodeLimit - nodes,
      onProgress: (progress) => run.report(startValue, tighter(bound, progress.bound), nodes + progress.nodes),
    });
    const result = await engine(formulation, { run: new Run(round), start });
    const { status, values } = result;
    nodes += result.nodes ?? 0;
    const proven = status === 'optimal' && values ? objectiveAt(original, values) : undefined;
    bound = tighter(bound, result.bound ?? proven);
    const violated = values ? callbacks.lazy(values) : [];
    if (violated.length === 0) {
      const best = values && better(values, start) ? values : start;
      return { status, values: best, bound, nodes, duals: result.duals?.slice(0, original.rows.count) };
    }
    const fresh = violated.filter((row) => !added.has(rowKey(row)) && added.add(rowKey(row)));
    const finished = status === 'optimal' || status === 'gap-limit';
    const stop = finished ? await run.checkpoint(nodes) : status;
    // With nothing fresh, the engine ignores a row that it holds: its tolerance is looser than ours.
    if (!stop && fresh.length === 0 && fallback) return fallback(original, { run, start });
    if (stop || fresh.length === 0) return { status: stop ?? 'inaccurate', values: start, bound, nodes };
    formulation = withRows(formulation, fresh);
  }
}
