import * as z from 'zod';
import type { Backend } from '../backend/backend.js';
import { defaultSdpBackend } from '../defaults.js';
import { type RelaxationName, relaxationSchema } from '../esc/methods/method.js';
import { InputError } from '../support/errors.js';
import { type GraphOptions, graphOptionsSchema } from './problem.js';

/** The options of `stableSet`, `clique` and `color`. */
export interface SearchOptions extends GraphOptions {
  /**
   * `auto`, the default, combines combinatorial and semidefinite methods. Any other value runs branch-and-bound on that
   * semidefinite bound alone.
   */
  readonly relaxation?: RelaxationName;
  /** False leaves the finding of solutions to the exact search. Default true. */
  readonly heuristics?: boolean;
}

export const searchOptionsSchema = graphOptionsSchema.extend({
  relaxation: relaxationSchema.default('auto'),
  heuristics: z.boolean().default(true),
});

/** How to search. */
export interface SearchSettings {
  readonly relaxation: RelaxationName;
  readonly heuristics: boolean;
  /** For semidefinite bounds. */
  readonly backend: Backend;
}

/** The settings of a search; `undefined` for a back end without SDPs, which is to be given the MILP model instead. */
export function searchSettings(options: z.output<typeof searchOptionsSchema>): SearchSettings | undefined {
  const { relaxation, heuristics, backend = defaultSdpBackend() } = options;
  if (backend.solveSdp) return { relaxation, heuristics, backend };
  if (relaxation === 'auto') return undefined;
  throw new InputError(`relaxation "${relaxation}" needs a back end that solves SDPs, which ${backend.name} does not`);
}
