import * as z from 'zod';
import { type RelaxationName, relaxationSchema } from '../esc/methods/method.js';
import { type GraphOptions, graphOptionsSchema, type LongSearchOptions, longSearchShape } from './problem.js';

/** The options of `stableSet`, `clique`, `vertexCover`, `maxCut` and `color`. */
export interface SearchOptions extends GraphOptions, LongSearchOptions {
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
    ...longSearchShape,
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

/** The options that a checkpoint depends on. */
export function termsOf({ relaxation, milp, heuristics }: Approach & { readonly heuristics: boolean }): unknown {
  return [relaxation, milp, heuristics];
}

export const ALL_METHODS: Approach = { relaxation: 'auto', milp: false };
