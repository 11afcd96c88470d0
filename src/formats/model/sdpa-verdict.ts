import type { Status } from '../../model/outcome.js';

/** The status of an SDPA file's own, primal, problem, given that of the model, which is its dual. */
export function sdpaVerdict(status: Status): { status: Status; reason?: string } {
  if (status === 'unbounded') return { status: 'infeasible', reason: 'primal infeasible' };
  if (status === 'infeasible') return { status: 'unbounded', reason: 'dual infeasible' };
  return { status };
}
