// Each safeguard wraps an engine and covers one way in which engines mislead.
import type { Callbacks } from '../backend/callbacks.js';
import { ENGINE, isIntegral, measureViolations, roundIntegers, TOLERANCE } from '../model/feasibility.js';
import { type Formulation, withColumns } from '../model/formulation.js';
import type { Engine } from '../search/solve-again.js';
import { Run } from '../support/run.js';

/** Engines disagree about models without columns or with crossed sides, so these never reach them. */
export function settlingTrivialModels(engine: Engine, callbacks: Callbacks): Engine {
  return async (formulation, request) => {
    const { columns, rows } = formulation;
    const crossed = ({ lower, upper }: typeof rows | typeof columns): boolean => lower.some((low, i) => low > upper[i]);
    if (crossed(columns) || crossed(rows)) return { status: 'infeasible' };
    if (columns.count === 0) {
      const values = new Float64Array();
      const infeasible = measureViolations(formulation, values, 0).broken || callbacks.lazy(values).length > 0;
      return infeasible ? { status: 'infeasible' } : { status: 'optimal', values, duals: new Float64Array(rows.count) };
    }
    const stop = request.run.stopReason();
    return stop ? { status: stop } : engine(formulation, request);
  };
}

/** Optimality tolerances are absolute, so an engine takes tiny costs for zero. A power of two scales them exactly. */
export function scalingSmallCosts(engine: Engine): Engine {
  return async (formulation, { run, start }) => {
    const { cost } = formulation.columns;
    const largest = cost.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    if (largest >= 0.5 || largest < 1e-200) return engine(formulation, { run, start });
    const factor = 2 ** -Math.floor(Math.log2(largest));
    const scaled = withColumns(formulation, { cost: cost.map((value) => value * factor) });
    const unscale = (value: number | null | undefined): number => (value ?? Number.NaN) / factor + formulation.offset;
    const inner = run.nested({
      gap: formulation.offset === 0 ? run.gap : 0,
      nodeLimit: run.nodeLimit,
      onProgress: ({ objective, bound, nodes }) => run.report(unscale(objective), unscale(bound), nodes),
    });
    const result = await engine({ ...scaled, offset: 0 }, { run: new Run(inner), start });
    const bound = result.bound === undefined ? undefined : unscale(result.bound);
    return { ...result, bound, duals: result.duals?.map((dual) => dual / factor) };
  };
}

/**
 * An engine takes 1e-9 for an integer, and a large coefficient turns that into a point that breaks a row once rounded.
 * `fallback` then solves the model anew; without one, the answer is `inaccurate`.
 */
export function survivingRounding(engine: Engine, fallback: Engine | undefined): Engine {
  return async (formulation, request) => {
    const result = await engine(formulation, request);
    const { values } = result;
    if (!values || !isIntegral(formulation.columns, values) || !breaksOnRounding(formulation, values)) return result;
    const finished = result.status === 'optimal' || result.status === 'gap-limit';
    if (finished && fallback) return fallback(formulation, request);
    return { ...result, values: undefined, status: finished ? 'inaccurate' : result.status };
  };
}

function breaksOnRounding(formulation: Formulation, values: Float64Array): boolean {
  const breaks = (point: Float64Array): boolean =>
    !!measureViolations(formulation, point, ENGINE, 10 * TOLERANCE).broken;
  return breaks(roundIntegers(formulation.columns, values)) && !breaks(values);
}
