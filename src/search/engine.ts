import type { MilpRequest } from '../backend/backend.js';
import type { EngineResult } from '../backend/engine-result.js';
import type { IncrementalLp } from '../backend/incremental-lp.js';
import type { Formulation } from '../model/formulation.js';

/** Anything that solves a formulation: a back end's own solver, or a method built on one. */
export type Engine = (formulation: Formulation, request: MilpRequest) => Promise<EngineResult>;

export type OpenLp = (formulation: Formulation) => Promise<IncrementalLp>;
