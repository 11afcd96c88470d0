// An unbounded relaxation proves nothing yet: the model may have no solution, or its lazy constraints may bound it.
import type { EngineResult } from '../backend/backend.js';
import { type Formulation, withColumns, withRows } from '../model/formulation.js';
import type { Engine } from '../search/solve-again.js';
import { Run } from '../support/run.js';
import type { PluginCallbacks } from './plugin-callbacks.js';

/** Half-widths of the boxes at whose edges lazy constraints get to object. */
const BOXES = [1e3, 1e6, 1e9];

/** Never answers `infeasible-or-unbounded`, and `unbounded` only once a feasible point is known. */
export function resolvingUnboundedness(engine: Engine, callbacks: PluginCallbacks): Engine {
  return async (formulation, request) => {
    const quietly = (variant: Formulation): Promise<EngineResult> =>
      engine(variant, { run: new Run(request.run.nested()) });
    const lazy = callbacks.kinds.has('lazy');
    let result = await engine(formulation, request);
    for (const halfWidth of lazy ? BOXES : []) {
      if (!isUndecided(result)) break;
      await quietly(boxed(formulation, halfWidth));
      result = await engine(withRows(formulation, callbacks.lazyRows), request);
    }
    if (!isUndecided(result)) return { ...result, duals: result.duals?.subarray(0, formulation.rows.count) };
    const provenByEngine = result.status === 'unbounded' && !lazy && !formulation.columns.integer.includes(1);
    if (provenByEngine || request.start) return { status: 'unbounded', nodes: result.nodes };
    const { status } = await quietly(withColumns(formulation, { cost: new Float64Array(formulation.columns.count) }));
    if (status === 'optimal') return { status: 'unbounded' };
    return { status: isUndecided({ status }) ? 'infeasible' : status };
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
