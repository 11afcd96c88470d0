import type { MilpRequest } from '../backend/backend.js';
import type { EngineResult } from '../backend/engine-result.js';
import type { IncrementalLp } from '../backend/incremental-lp.js';
import type { Formulation } from '../model/formulation.js';
import type { Awaitable } from '../support/awaitable.js';

/** Anything that solves a formulation: a back end's own solver, or a method built on one. */
export type Engine = (formulation: Formulation, request: MilpRequest) => Promise<EngineResult>;

export type OpenLp = (formulation: Formulation) => Promise<IncrementalLp>;

/**
 * Runs an engine that may ask about its solutions. An error cannot unwind a foreign search, so one from a plug-in stops
 * the engine as a refusal would, and is thrown afterwards. Nor can that search wait: once an answer is a promise, it goes
 * on, and its further solutions are judged when it has ended.
 */
export async function solveAsking(
  engine: Engine,
  formulation: Formulation,
  request: MilpRequest,
  accepts: (values: Float64Array) => Awaitable<boolean>,
): Promise<EngineResult> {
  const errors: unknown[] = [];
  const postponed: Float64Array[] = [];
  let pending: Promise<unknown> | undefined;
  const guarded = (values: Float64Array): boolean => {
    if (errors.length > 0) return false;
    if (pending) {
      postponed.push(values);
      return true;
    }
    try {
      const answer = accepts(values);
      if (typeof answer === 'boolean') return answer;
      pending = answer.catch((error) => errors.push(error));
      return true;
    } catch (error) {
      errors.push(error);
      return false;
    }
  };
  const result = await engine(formulation, { ...request, accepts: guarded }).finally(() => pending);
  if (errors.length > 0) throw errors[0];
  for (const values of postponed) await accepts(values);
  return result;
}
