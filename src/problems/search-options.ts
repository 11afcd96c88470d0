import * as z from 'zod';
import { type RelaxationName, relaxationSchema } from '../esc/methods/method.js';
import { type GraphOptions, graphOptionsSchema } from './problem.js';

/** The options of `stableSet`, `clique`, `vertexCover`, `maxCut` and `color`. */
export interface SearchOptions extends GraphOptions {
  /**
   * `auto`, the default, combines combinatorial, linear and semidefinite methods. Any other value runs branch-and-bound
   * on that semidefinite bound alone.
   */
  readonly relaxation?: RelaxationName;
  /** False leaves the finding of solutions to the exact search. Default true. */
  readonly heuristics?: boolean;
  /** True gives the problem's plain MILP model to the back end, in place of all other methods. Default false. */
  readonly milp?: boolean;
}

export const searchOptionsSchema = graphOptionsSchema
  .extend({
    relaxation: relaxationSchema.default('auto'),
    heuristics: z.boolean().default(true),
    milp: z.boolean().default(false),
  })
  .refine(({ milp, relaxation }) => !milp || relaxation === 'auto', {
    path: ['milp'],
    error: 'the MILP model has no use for a semidefinite relaxation',
  });

/** Which methods are to run. */
export interface Approach {
  readonly relaxation: RelaxationName;
  readonly milp: boolean;
}

export const ALL_METHODS: Approach = { relaxation: 'auto', milp: false };
