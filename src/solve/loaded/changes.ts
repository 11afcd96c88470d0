// What tells an LP from the one that an engine holds. Comparing the two takes one pass, which is little beside a solve.
import type { NewColumns } from '../../backend/incremental-lp.js';
import { SparseBuilder, transposeSparse } from '../../linalg/sparse.js';
import type { Formulation, Rows } from '../../model/formulation.js';

/** An LP with something that identifies each row. From one version to the next, rows leave anywhere and arrive last. */
export interface LpVersion {
  readonly formulation: Formulation;
  readonly rowKeys: readonly unknown[];
}

/** The rows of the earlier version that are still there, and those that are not. */
export interface RowMatch {
  readonly kept: readonly number[];
  readonly removed: readonly number[];
}

/** Columns and rows are numbered as in the later version. */
export interface LpChanges {
  readonly withNewBounds: readonly number[];
  readonly withNewCost: readonly number[];
  readonly withNewSides: readonly number[];
  /** With their entries in the rows that were kept. */
  readonly newColumns: NewColumns | undefined;
  readonly newRows: Rows | undefined;
}

export function matchRows(before: LpVersion, after: LpVersion): RowMatch {
  const [kept, removed]: number[][] = [[], []];
  for (let row = 0; row < before.rowKeys.length; row++) {
    (before.rowKeys[row] === after.rowKeys[kept.length] ? kept : removed).push(row);
  }
  return { kept, removed };
}

/** `undefined` if the sense has changed, or a coefficient of an earlier row on an earlier column. */
export function changesBetween(before: Formulation, after: Formulation, { kept }: RowMatch): LpChanges | undefined {
  if (before.sense !== after.sense) return undefined;
  const [old, { columns, rows }] = [before.columns, after];
  const hasSameEntries = before.rows.value === rows.value && old.count === columns.count;
  const gained = hasSameEntries ? new SparseBuilder() : entriesOnNewColumns(before, rows, kept);
  if (!gained) return undefined;
  const [withNewBounds, withNewCost, withNewSides]: number[][] = [[], [], []];
  const hasSameColumns = old.lower === columns.lower && old.upper === columns.upper && old.cost === columns.cost;
  for (let column = 0; !hasSameColumns && column < old.count; column++) {
    if (old.lower[column] !== columns.lower[column] || old.upper[column] !== columns.upper[column]) {
      withNewBounds.push(column);
    }
    if (old.cost[column] !== columns.cost[column]) withNewCost.push(column);
  }
  for (let row = 0; row < kept.length; row++) {
    if (before.rows.lower[kept[row]] !== rows.lower[row] || before.rows.upper[kept[row]] !== rows.upper[row]) {
      withNewSides.push(row);
    }
  }
  const newColumns =
    columns.count > old.count
      ? {
          ...transposeSparse(gained.finish(), columns.count - old.count),
          cost: columns.cost.subarray(old.count),
          lower: columns.lower.subarray(old.count),
          upper: columns.upper.subarray(old.count),
        }
      : undefined;
  const newRows = rows.count > kept.length ? rowsFrom(rows, kept.length) : undefined;
  return { withNewBounds, withNewCost, withNewSides, newColumns, newRows };
}

/** By kept row, with the new columns counted from 0. A model puts such entries after the others of a row. */
function entriesOnNewColumns(before: Formulation, rows: Rows, kept: readonly number[]): SparseBuilder | undefined {
  const { start, index, value } = before.rows;
  const gained = new SparseBuilder();
  for (let row = 0; row < kept.length; row++) {
    const end = rows.start[row + 1];
    let at = rows.start[row];
    for (let old = start[kept[row]], oldEnd = start[kept[row] + 1]; old < oldEnd; old++, at++) {
      if (at === end || rows.index[at] !== index[old] || rows.value[at] !== value[old]) return undefined;
    }
    for (; at < end; at++) {
      if (rows.index[at] < before.columns.count) return undefined;
      gained.add(rows.index[at] - before.columns.count, rows.value[at]);
    }
    gained.endRow();
  }
  return gained;
}

function rowsFrom({ count, start, index, value, lower, upper }: Rows, first: number): Rows {
  return {
    count: count - first,
    start: start.subarray(first).map((offset) => offset - start[first]),
    index: index.subarray(start[first]),
    value: value.subarray(start[first]),
    lower: lower.subarray(first),
    upper: upper.subarray(first),
  };
}
