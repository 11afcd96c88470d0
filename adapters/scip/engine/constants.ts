// Values from SCIP's headers: type_result.h, type_timing.h, type_lp.h, type_var.h, type_stat.h and their like.
import { BackendError, type EngineStatus } from '../../../src/backend/index.js';

export const OKAY = 1;
/** The return codes for an LP that failed, and for a row that SCIP can neither satisfy nor branch on. */
export const NUMERICAL_TROUBLE: readonly unknown[] = [-6, -10];
export const LP_OPTIMAL = 1;
export const LP_UNBOUNDED = 3;
export const PROPAGATE_BEFORE_LP = 0x1;
export const HEURISTIC_AFTER_LP_LOOP = 0x4;
export const SETTING_OFF = 3;
export const STRING_PARAMETER = 5;
export const INFINITY = 1e20;

export const VariableType = { binary: 0, integer: 1, continuous: 3 } as const;

export const LpParameter = {
  presolving: 3,
  feasibilityTolerance: 6,
  dualFeasibilityTolerance: 7,
  iterationLimit: 10,
  timeLimit: 11,
} as const;

export const Outcome = {
  didNotRun: 1,
  didNotFind: 3,
  feasible: 4,
  infeasible: 5,
  cutoff: 7,
  separated: 8,
  reducedDomain: 10,
  constraintAdded: 11,
  branched: 13,
  solveLp: 14,
  foundSolution: 15,
} as const;

export type Outcome = (typeof Outcome)[keyof typeof Outcome];

/** The numbers that differ between major versions. */
export interface Dialect {
  /** Statuses that are missing here follow from limits which only a user's parameters set. */
  readonly statuses: Readonly<Record<number, EngineStatus>>;
  readonly memoryLimit: number;
  readonly events: { readonly nodeSolved: number; readonly lpSolved: number; readonly bestSolution: number };
}

export const DIALECTS: Readonly<Record<number, Dialect>> = {
  9: {
    statuses: {
      2: 'node-limit',
      3: 'node-limit',
      4: 'node-limit',
      5: 'time-limit',
      7: 'gap-limit',
      11: 'optimal',
      12: 'infeasible',
      13: 'unbounded',
      14: 'infeasible-or-unbounded',
    },
    memoryLimit: 6,
    events: { nodeSolved: 0x380000, lpSolved: 0x1000000, bestSolution: 0x4000000 },
  },
  10: {
    statuses: {
      1: 'optimal',
      2: 'infeasible',
      3: 'unbounded',
      4: 'infeasible-or-unbounded',
      20: 'node-limit',
      21: 'node-limit',
      22: 'node-limit',
      23: 'time-limit',
      25: 'gap-limit',
    },
    memoryLimit: 24,
    events: { nodeSolved: 0x700000, lpSolved: 0x4000000, bestSolution: 0x10000000 },
  },
};

/** The return codes of type_retcode.h that a valid call can meet. */
export const FAILURES: Readonly<Record<number, string>> = {
  '-1': 'out of memory',
  '-6': 'the LP solver failed',
  '-9': 'invalid data',
  '-16': 'the search tree is too deep',
  '-17': 'no branching could be created',
};

/** A range as SCIP takes it. A side that demands more than SCIP's infinity would pass for a contradiction. */
export function toScip(lower: number, upper: number): [lower: number, upper: number] {
  if (lower >= INFINITY || upper <= -INFINITY) throw new BackendError(`SCIP takes no values of ${INFINITY} or more`);
  return [Math.max(-INFINITY, lower), Math.min(INFINITY, upper)];
}

export function fromScip(value: number): number {
  return Math.abs(value) < INFINITY ? value : value * Infinity;
}
