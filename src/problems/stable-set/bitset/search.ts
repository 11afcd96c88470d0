import { type OpenNode, searchTree, type TreeOutcome, type TreeProblem } from '../../../search/tree/index.js';
import type { Run } from '../../../support/run.js';
import type { Subproblem } from '../subproblem.js';
import { type BitsetInstance, loadEngine } from './engine.js';

/** The most candidates that a subproblem may have: the rows take quadratic space, and the `Refuter` packs its counts. */
export const MAX_BITSET_ORDER = 8192;

/**
 * Depth-first search on bitsets, in slices. What a slice leaves undone goes back to the tree as subproblems, which
 * lets threads share the work, and gives each large subproblem a vertex order of its own.
 */
export const bitsetSearch: TreeProblem<BitsetInstance, Subproblem, readonly number[]> = {
  worker: '#stable-set-bitset-worker',
  prepare: (instance) => async (node, context) => (await loadEngine()).runSlice(instance, node.subproblem, context),
};

/** Looks in one subproblem for a set heavier than `value`, on this thread and without a word to the run's listener. */
export function searchSubproblem(
  instance: BitsetInstance,
  root: OpenNode<Subproblem>,
  { value, ...request }: { value: number; step: number; run: Run; workLimit?: number },
): Promise<TreeOutcome<Subproblem, readonly number[]>> {
  const quietly = { nodeLimit: Infinity, observe: () => false };
  const incumbent = { value, solution: [] };
  return searchTree({ prepare: bitsetSearch.prepare }, { ...request, ...quietly, instance, open: [root], incumbent });
}
