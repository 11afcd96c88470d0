// All integers of a node are fixed, yet the LP's point did not close it. An engine lets a fixed column stray by its
// tolerance, which a large coefficient turns into real slack, and reduced rows have tolerances of their own. So the
// node is solved once more on the rows as they were stated, with the fixed columns taken out.
import { withColumns, withRows } from '../../model/formulation.js';
import type { PooledRow } from './node.js';
import { openReducedLp } from './reduced-lp.js';
import type { SearchState } from './search-state.js';

export async function settleLeaf(state: SearchState): Promise<[] | 'stopped' | 'stuck'> {
  const { formulation, subproblem, incumbent, lp, run } = state;
  const { lower, upper } = subproblem;
  const isPoint = lower.every((value, column) => value === upper[column]);
  const rows = new Set<PooledRow>(lp.rows.filter(({ source }) => source === 'plug-in' || source === 'branching'));
  // A node of one point is settled once that point has been offered or refused.
  if (isPoint) {
    await state.check(lower);
    return [];
  }
  for (;;) {
    const leaf = withColumns(formulation, { lower: lower.slice(), upper: upper.slice() });
    const copy = await openReducedLp(
      state.openLp,
      withRows(
        leaf,
        Array.from(rows, ({ stated }) => stated),
      ),
    );
    let answer: ReturnType<typeof copy.solve>;
    try {
      answer = copy.solve({ seconds: run.secondsLeft });
    } finally {
      copy.dispose();
    }
    if (answer.status === 'limit' || (await run.checkpoint())) return 'stopped';
    if (answer.status !== 'optimal') return answer.status === 'infeasible' ? [] : 'stuck';
    subproblem.node.bound = Math.max(subproblem.node.bound, answer.objective);
    const violated = answer.objective > incumbent.cutoff ? [] : await state.check(answer.values);
    if (violated?.length === 0) return [];
    if (!violated || violated.every((row) => rows.has(row))) return 'stuck';
    for (const row of violated) rows.add(row);
  }
}
