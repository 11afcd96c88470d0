import type { SearchCallbacks } from '../backend/callbacks.js';
import type { IncrementalLp } from '../backend/incremental-lp.js';
import { excess, isIntegral, TOLERANCE } from '../model/feasibility.js';
import { type Formulation, packRows, type SparseRow, withColumns, withRows } from '../model/formulation.js';
import { Run } from '../support/run.js';
import type { Engine, OpenLp } from './engine.js';

const MOST_ROUNDS = 100;
/** The longest that one call of an LP engine may keep a signal waiting. */
const SLICE_SECONDS = 0.7;

/**
 * The lazy rows that bind at the optimum of the LP relaxation. They cost an LP each round, where a MILP solver would
 * need a whole search to meet them. Without an incremental LP, the engine solves each LP afresh.
 */
export async function rowsAtRelaxation(
  { engine, openLp }: { readonly engine: Engine; readonly openLp?: OpenLp },
  formulation: Formulation,
  callbacks: SearchCallbacks,
  run: Run,
): Promise<SparseRow[]> {
  const { columns } = formulation;
  const relaxed = withColumns(formulation, { integer: new Uint8Array(columns.count) });
  const rows: SparseRow[] = [];
  const lp = await openLp?.(relaxed);
  try {
    for (let round = 0; round < MOST_ROUNDS && !(await run.checkpoint()); round++) {
      const point = lp ? await optimumOf(lp, run) : await optimumBy(engine, withRows(relaxed, rows), run);
      if (!point) break;
      // An integral point is left to the MILP solver, whose answer is checked in full.
      const violated = isIntegral(columns, point) ? [] : ((await callbacks.separateLazy?.(point)) ?? []);
      if (violated.length === 0) return rows.filter((row) => excess(row, point) > -TOLERANCE);
      for (const row of violated) rows.push(row);
      lp?.addRows(packRows(violated));
    }
    return rows;
  } finally {
    lp?.dispose();
  }
}

async function optimumOf(lp: IncrementalLp, run: Run): Promise<Float64Array | undefined> {
  while (!(await run.checkpoint())) {
    const answer = lp.solve({ seconds: Math.min(run.secondsLeft, run.signal ? SLICE_SECONDS : Infinity) });
    if (answer.status !== 'limit') return answer.status === 'optimal' ? answer.values : undefined;
  }
  return undefined;
}

async function optimumBy(engine: Engine, relaxed: Formulation, run: Run): Promise<Float64Array | undefined> {
  const { status, values } = await engine(relaxed, { run: new Run(run.nested()) });
  return status === 'optimal' ? values : undefined;
}
