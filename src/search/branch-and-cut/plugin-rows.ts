import { type Quota, selectCuts } from './cuts/selection.js';
import type { PooledRow } from './node.js';
import type { SearchState } from './search-state.js';

const AT_ROOT: Quota = { rows: 500, nonZeros: Infinity, parallelism: 0.8 };
const IN_TREE: Quota = { ...AT_ROOT, rows: 100 };

/** The best of some violated rows that are not in the LP yet. The others wait in the pool. */
export function bestRows(
  { subproblem, work }: SearchState,
  rows: readonly PooledRow[],
  point: Float64Array,
): PooledRow[] {
  const fresh = rows.filter(({ position }) => position < 0);
  return selectCuts(fresh, point, subproblem.depth === 0 ? AT_ROOT : IN_TREE, work);
}

/** Rows of the plug-ins against a node's fractional point: from the pool or, failing that, new ones. */
export async function separateByPlugins(state: SearchState, point: Float64Array): Promise<PooledRow[]> {
  const { subproblem, pool, callbacks } = state;
  const pooled = pool.violated(point, 'plug-in', subproblem.path);
  if (pooled.length > 0 || !callbacks.kinds.has('cuts')) return bestRows(state, pooled, point);
  const owner = subproblem.depth > 0 ? subproblem.node : undefined;
  const cuts = await callbacks.separate(point, subproblem);
  return bestRows(
    state,
    cuts.map((cut) => pool.add(cut, 'plug-in', cut.local ? owner : undefined)),
    point,
  );
}
