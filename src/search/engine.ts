import type { MilpRequest } from '../backend/backend.js';
import type { EngineResult } from '../backend/engine-result.js';
import type { IncrementalLp } from '../backend/incremental-lp.js';
import type { Formulation } from '../model/formulation.js';

/** Anything that solves a formulation: a back end's own solver, or a method built on one. */
export type Engine = (formulation: Formulation, request: MilpRequest) => Promise<EngineResult>;

export type OpenLp = (formulation: Formulation) => Promise<IncrementalLp>;

/**
 * Runs an engine that may ask about its solutions. An error cannot unwind a foreign search, so one from a plug-in stops
 * the engine as a refusal would, and is thrown afterwards.
 */
export async function solveAsking(
  engine: Engine,
  formulation: Formulation,
  request: MilpRequest,
  accepts: (values: Float64Array) => boolean,
): Promise<EngineResult> {
  const errors: unknown[] = [];
  const guarded = (values: Float64Array): boolean => {
    try {
      return errors.length === 0 && accepts(values);
    } catch (error) {
      errors.push(error);
      return false;
    }
  };
  const result = await engine(formulation, { ...request, accepts: guarded });
  if (errors.length > 0) throw errors[0];
  return result;
}
