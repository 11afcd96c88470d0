import type { LpOptimum } from '../../../backend/incremental-lp.js';
import type { SearchState } from '../search-state.js';

/**
 * Looks for solutions near a node's LP optimum, within about `budget` of work, and hands them to `state.check`, which
 * asks the lazy constraints. It may leave the local bounds tightened and the LP anywhere.
 */
export type PrimalHeuristic = (state: SearchState, optimum: LpOptimum, budget: number) => Promise<void>;
