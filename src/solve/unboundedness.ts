// An unbounded relaxation proves nothing yet: the model may have no solution, or its lazy constraints may bound it.
import type { EngineResult } from '../backend/backend.js';
import { type Formulation, withColumns, withRows } from '../model/formulation.js';
import type { Engine } from '../search/solve-again.js';
import { type Progress, Run, type RunOptions } from '../support/run.js';
import type { PluginCallbacks } from './plugin-callbacks.js';

/** Half-widths of the boxes at whose edges lazy constraints get to object. */
const BOXES = [1e3, 1e6, 1e9];

/** Never answers `infeasible-or-unbounded`, and `unbounded` only once a feasible point is known. */
export function resolvingUnboundedness(engine: Engine, callbacks: PluginCallbacks): Engine {
  return async (formulation, request) => {
    const { run } = request;
    let nodes = 0;
    const counted = async (solving: Promise<EngineResult>): Promise<EngineResult> => {
      const answer = await solving;
      nodes += answer.nodes ?? 0;
      return answer;
    };
    const again = (variant: Formulation, options?: RunOptions, start?: Float64Array): Promise<EngineResult> => {
      const nodeLimit = Math.max(0, run.nodeLimit - nodes);
      return counted(engine(variant, { run: new Run(run.nested({ ...options, nodeLimit })), start }));
    };
    const onProgress = (progress: Progress): void =>
      run.report(progress.objective, progress.bound, nodes + progress.nodes);
    const lazy = callbacks.kinds.has('lazy');
    let result = await counted(engine(formulation, request));
    for (const halfWidth of lazy ? BOXES : []) {
      if (!isUndecided(result)) break;
      await again(boxed(formulation, halfWidth));
      result = await again(withRows(formulation, callbacks.lazyRows), { gap: run.gap, onProgress }, request.start);
    }
    if (!isUndecided(result)) return { ...result, nodes, duals: result.duals?.subarray(0, formulation.rows.count) };
    const provenByEngine = result.status === 'unbounded' && !lazy && !formulation.columns.integer.includes(1);
    if (provenByEngine || request.start) return { status: 'unbounded', nodes };
    const { status } = await again(withColumns(formulation, { cost: new Float64Array(formulation.columns.count) }));
    if (status === 'optimal') return { status: 'unbounded', nodes };
    return { status: isUndecided({ status }) ? 'infeasible' : status, nodes };
  };
}

function isUndecided({ status }: EngineResult): boolean {
  return status === 'unbounded' || status === 'infeasible-or-unbounded';
}

function boxed(formulation: Formulation, halfWidth: number): Formulation {
  const { lower, upper } = formulation.columns;
  return withColumns(formulation, {
    lower: lower.map((low, column) => (low > -Infinity ? low : Math.min(0, upper[column]) - halfWidth)),
    upper: upper.map((high, column) => (high < Infinity ? high : Math.max(0, lower[column]) + halfWidth)),
  });
}
