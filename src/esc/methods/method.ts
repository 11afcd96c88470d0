import * as z from 'zod';
import type { Random } from '../../support/random.js';
import type { Effort, Oracle, Program, Step } from '../programs/program.js';
import type { Relaxation } from '../relaxation.js';
import type { Iterate } from '../state.js';

/**
 * How subgraph constraints enter the SDP: `th` not at all, `ch` as convex hulls, `bd` dualised in a bundle method,
 * `vf` as violated facets, `sh` as separating hyperplanes, and `auto` in the mix that measures best.
 */
export type RelaxationName = 'auto' | 'th' | 'ch' | 'bd' | 'vf' | 'sh';

export const relaxationSchema = z.enum(['auto', 'th', 'ch', 'bd', 'vf', 'sh']);

export interface Setting {
  readonly relaxation: Relaxation;
  readonly oracle: Oracle;
  readonly random: Random;
  readonly start: Iterate | undefined;
  /** A search node, which wants a quick verdict rather than the best bound. */
  readonly isHurried: boolean;
  /** The most vertices that a constraint may involve; possibly infinite. */
  readonly subgraphOrder: number;
}

/** What the cycle loop needs of a method. */
export interface Strategy {
  readonly program: Program;
  /** For the next solve. */
  readonly effort: Effort;
  /** The cycles whose average gain the forecast extrapolates. */
  readonly memory: number;
  /** Drops inactive constraints and adds violated ones. False when it found none. */
  tighten(primal: Float64Array, step: Step): Promise<boolean>;
  /** Whether to stop, given the bound after each cycle so far and the gap that is left. */
  isSpent(history: readonly number[], gap: number): boolean;
}
