import type { Backend } from '../backend/backend.js';
import { defaultSdpBackend } from '../defaults.js';
import type { TreeProblem } from '../search/tree/index.js';

/** Bytes that the warm starts of all open nodes may take before the search goes depth first. */
const WARM_START_MEMORY = 3e8;

/** A tree search on an SDP back end. Workers can make only the default one, so any other keeps it on this thread. */
export function sdpTreeProblem<Instance, Subproblem, Solution>(
  worker: `#${string}`,
  backend: Backend,
  prepare: TreeProblem<Instance, Subproblem, Solution>['prepare'],
): TreeProblem<Instance, Subproblem, Solution> {
  return backend === defaultSdpBackend() ? { worker, prepare } : { prepare };
}

/** The open nodes to allow a search whose SDPs have up to `order` rows. */
export function sdpTreeCapacity(order: number): number {
  return Math.ceil(WARM_START_MEMORY / (8 * order * order + 2000 * order + 1));
}

/** What one iteration of the built-in solver costs, in the elementary steps that the combinatorial searches count. */
export function sdpIterationWork(order: number): number {
  return order ** 3 / 25 + 15 * order ** 2;
}

/** Loading and warming up the semidefinite code, in the same steps. */
export const SDP_START_UP_WORK = 2.5e8;
