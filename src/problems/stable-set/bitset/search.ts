import { weightOf } from '../../../graph/weights.js';
import {
  type OpenNode,
  searchTree,
  type ThreadContext,
  type TreeOutcome,
  type TreeProblem,
} from '../../../search/tree/index.js';
import type { Subproblem } from '../subproblem.js';
import { type BitsetInstance, loadEngine } from './engine.js';

/** The most candidates that a subproblem may have: the rows take quadratic space, and the `Refuter` packs its counts. */
export const MAX_BITSET_ORDER = 8192;

/**
 * Depth-first search on bitsets, in slices. What a slice leaves undone goes back to the tree as subproblems, which
 * lets threads share the work, and gives each large subproblem a vertex order of its own.
 */
export const bitsetSearch: TreeProblem<BitsetInstance, Subproblem, readonly number[]> = {
  name: 'stable-set-bitsets',
  prepare: (instance) => async (node, context) => (await loadEngine()).runSlice(instance, node.subproblem, context),
};

/** Looks in one subproblem for a set heavier than `toBeat`, on this thread and without a word to the run's listener. */
export async function searchSubproblem(
  instance: BitsetInstance,
  root: OpenNode<Subproblem>,
  { run, precision, backend }: ThreadContext,
  { toBeat, workLimit }: { toBeat: number; workLimit?: number },
): Promise<TreeOutcome<Subproblem> & { value: number; set: readonly number[] }> {
  let best = { value: toBeat, set: [] as readonly number[] };
  const outcome = await searchTree(
    { prepare: bitsetSearch.prepare },
    {
      run,
      precision,
      backend,
      workLimit,
      instance,
      open: [root],
      toBeat: () => best.value,
      onSolution(set) {
        best = { value: weightOf(set, instance.weights), set };
      },
    },
  );
  return { ...outcome, ...best };
}
