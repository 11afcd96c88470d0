import type { Backend } from '../backend/backend.js';
import type { Capability } from '../backend/capabilities.js';
import type { Model } from '../model/model.js';
import type { Result } from '../model/result.js';
import type { SolveOptions } from '../solve/solve.js';

/** What a case works with. */
export interface CaseContext {
  /** The back end under test. */
  readonly backend: Backend;
  /** Solves on that back end. A case is run once for each method by which the back end can serve it. */
  readonly solve: (model: Model, options?: SolveOptions) => Promise<Result>;
  /** Seed of the case's random models. */
  readonly seed: number;
}

/** One promise that a back end has to keep. */
export interface ConformanceCase {
  /** `area/name`; it never changes. */
  readonly id: string;
  /** The promise, as a sentence. */
  readonly title: string;
  /** The case is skipped when one of these is absent. */
  readonly requires: readonly Capability[];
  /** If true, it is also skipped when the back end declares that it has no duals. */
  readonly needsDuals?: boolean;
  /** Rejects when the promise is broken. */
  run(context: CaseContext): Promise<void>;
}

/** Makes the cases of one area. */
export function area(
  prefix: string,
  ...needs: (Capability | 'duals')[]
): (name: string, title: string, run: ConformanceCase['run']) => ConformanceCase {
  const requires = needs.filter((each) => each !== 'duals');
  return (name, title, run) => ({ id: `${prefix}/${name}`, title, requires, needsDuals: needs.includes('duals'), run });
}
