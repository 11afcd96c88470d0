// Each safeguard wraps an engine and covers one way in which engines mislead.
import type { SearchCallbacks } from '../backend/callbacks.js';
import { ENGINE, isIntegral, measureViolations, roundIntegers, TOLERANCE } from '../model/feasibility.js';
import { type Formulation, senseSign } from '../model/formulation.js';
import type { Engine } from '../search/engine.js';
import { integersBreakRow } from '../search/integer-rows.js';

/** Engines disagree about models without columns or with crossed sides, so these never reach them. */
export function settlingTrivialModels(engine: Engine, callbacks: SearchCallbacks): Engine {
  return async (formulation, request) => {
    const { columns, rows } = formulation;
    if (isCrossed(columns) || isCrossed(rows)) return { status: 'infeasible' };
    if (columns.count === 0) {
      const values = new Float64Array();
      const infeasible = measureViolations(formulation, values, 0).broken || (await callbacks.lazy(values)).length > 0;
      return infeasible ? { status: 'infeasible' } : { status: 'optimal', values, duals: new Float64Array(rows.count) };
    }
    const stop = request.run.stopReason();
    // A search that resumes has a solution and a bound to give at once.
    return stop && !request.searches ? { status: stop } : engine(formulation, request);
  };
}

/** Whether `settlingTrivialModels` keeps it from the engine. */
export function isTrivial({ columns, rows }: Formulation): boolean {
  return columns.count === 0 || isCrossed(columns) || isCrossed(rows);
}

/**
 * An engine takes 1e-9 for an integer, and a large coefficient turns that into a point that breaks a row, or is worth
 * less, once rounded. `fallback` then solves the model anew; without one, the answer is `inaccurate`.
 */
export function survivingRounding(engine: Engine, fallback: Engine | undefined): Engine {
  return async (formulation, request) => {
    const result = await engine(formulation, request);
    const { values } = result;
    const { columns } = formulation;
    if (!values || !columns.integer.includes(1) || !isIntegral(columns, values)) return result;
    const step = request.precision?.step ?? 0;
    const broken = breaksOnRounding(formulation, values);
    if (!broken && !(result.status === 'optimal' && losesOnRounding(formulation, values, step))) return result;
    const finished = result.status === 'optimal' || result.status === 'gap-limit';
    if (finished && fallback) return fallback(formulation, request);
    return { ...result, values: broken ? undefined : values, status: finished ? 'inaccurate' : result.status };
  };
}

/** A point that is off even by an engine's standards is left for the verdict to refuse. */
function breaksOnRounding(formulation: Formulation, values: Float64Array): boolean {
  const breaks = (point: Float64Array): boolean =>
    !!measureViolations(formulation, point, ENGINE, 10 * TOLERANCE).broken;
  const rounded = roundIntegers(formulation.columns, values);
  return (integersBreakRow(formulation, rounded) || breaks(rounded)) && !breaks(values);
}

/** The engine has pruned by the value before rounding, and so may have passed over a solution in between. */
function losesOnRounding(formulation: Formulation, values: Float64Array, step: number): boolean {
  const { cost } = formulation.columns;
  const change = values.reduce((total, value, column) => total + cost[column] * (Math.round(value) - value), 0);
  return step > 0 && senseSign(formulation) * change > step / 2;
}

function isCrossed({ lower, upper }: Formulation['columns' | 'rows']): boolean {
  for (let at = 0; at < lower.length; at++) if (lower[at] > upper[at]) return true;
  return false;
}
