// Presolve beside plug-ins. Every reduction follows from rows that are known and keeps every point that they admit, so
// rows that appear later cannot undo it. None argues from the objective, from a column's lack of rows, or from symmetry.
// Columns keep their numbers: a fixed one merely stays out of the LP.
import type { Run } from '../../../support/run.js';
import type { PooledRow } from '../node.js';
import type { Subproblem } from '../subproblem.js';
import type { Work } from '../work.js';
import { markImpliedIntegers } from './implied-integers.js';
import { mergeParallelRows } from './parallel-rows.js';
import { isBinary, probe } from './probing.js';
import { isFree, reduceRow } from './rows.js';

const MOST_ROUNDS = 6;
/** Rounds go on while one changes this share of the rows or bounds. */
const WORTHWHILE_SHARE = 0.01;
/** The work of reducing a row, per non-zero and for the row itself. */
const ROW_WORK = 6;
/** Rows or probes between two looks at the limits. */
const BATCH = 64;
/** Probing may make this many passes over the non-zeros, and each bound that it finds earns it this many more. */
const PROBING_PASSES = 30;
const PASSES_PER_FIND = 2;

/** Tightens the global bounds and reduces the rows in place. A row that has become needless is left without sides. */
export async function presolve(
  rows: readonly PooledRow[],
  subproblem: Subproblem,
  run: Run,
  work: Work,
): Promise<void> {
  const { global } = subproblem;
  const current = (): PooledRow[] => rows.filter(({ row }) => !isFree(row));
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const active = current();
    const before = global.mark;
    const sparse = active.map(({ row }) => row);
    subproblem.useRows(sparse);
    subproblem.exhausted ||= !markImpliedIntegers(sparse, global);
    if (round === 1 && !subproblem.exhausted) await probeAll(subproblem, run, work);
    let changes = global.mark - before;
    for (const [position, pooled] of active.entries()) {
      if (subproblem.exhausted || (position % BATCH === 0 && (await run.checkpoint()))) return;
      const reduced = reduceRow(pooled.row, global);
      work.done += ROW_WORK * (pooled.row.index.length + ROW_WORK);
      subproblem.exhausted ||= reduced.lower > reduced.upper;
      if (reduced !== pooled.row) changes++;
      pooled.row = reduced;
    }
    if (round > 0 && changes <= WORTHWHILE_SHARE * active.length) break;
  }
  const modelRows = current().filter(({ source }) => source === 'model');
  mergeParallelRows(modelRows.map(({ row }) => row)).forEach((row, position) => {
    modelRows[position].row = row;
  });
}

/** Columns in many rows go first, since they imply most. */
async function probeAll(subproblem: Subproblem, run: Run, work: Work): Promise<void> {
  const { global } = subproblem;
  const { inequalities } = global;
  const locks = (column: number): number => inequalities.locks(column, true) + inequalities.locks(column, false);
  const columns = [...global.lower.keys()].filter((column) => isBinary(global, column) && locks(column) > 1);
  const pass = inequalities.column.length;
  let limit = work.done + PROBING_PASSES * pass;
  for (const [position, column] of columns.sort((a, b) => locks(b) - locks(a)).entries()) {
    if (work.done > limit || (position % (BATCH / 8) === 0 && (await run.checkpoint()))) return;
    if (!isBinary(global, column)) continue;
    const before = global.mark;
    subproblem.exhausted = !probe(global, column);
    if (subproblem.exhausted) return;
    if (global.mark > before) limit += PASSES_PER_FIND * pass;
  }
}
