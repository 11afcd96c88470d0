import { joinRows, packRows, type Rows } from './formulation.js';
import type { Row } from './row.js';

/** A row that the model may change in place. Statements hold copies. */
export interface OwnRow {
  index: number[];
  value: number[];
  lower: number;
  upper: number;
}

/** A model's linear rows. A loaded model is asked for them at each solve, so their entries are kept packed. */
export class RowData extends Map<Row, OwnRow> {
  /** The first rows, with the sides that they once had. */
  private packed: Rows | undefined;
  /** Those whose entries are no longer the packed ones. */
  private readonly changed = new Set<OwnRow>();

  override delete(row: Row): boolean {
    this.packed = undefined;
    return super.delete(row);
  }

  entriesChanged(row: OwnRow): void {
    if (this.packed) this.changed.add(row);
  }

  /** With `sharesEntries`, the entries are the same arrays from call to call, for as long as they stay as they are. */
  pack(sharesEntries: boolean): Rows {
    const list = [...this.values()];
    if (!sharesEntries) return packRows(list);
    if (this.packed && this.changed.size > 0) this.packed = repacked(this.packed, list, this.changed);
    this.changed.clear();
    this.packed ??= packRows(list);
    if (this.packed.count < list.length) this.packed = joinRows(this.packed, packRows(list.slice(this.packed.count)));
    const [lower, upper] = [new Float64Array(list.length), new Float64Array(list.length)];
    for (let row = 0; row < list.length; row++) {
      lower[row] = list[row].lower;
      upper[row] = list[row].upper;
    }
    return { ...this.packed, lower, upper };
  }
}

/** The runs of rows between those that have changed are copied whole. */
function repacked(old: Rows, list: readonly OwnRow[], changed: ReadonlySet<OwnRow>): Rows {
  const start = new Int32Array(old.count + 1);
  for (let row = 0; row < old.count; row++) start[row + 1] = start[row] + list[row].index.length;
  const [index, value] = [new Int32Array(start[old.count]), new Float64Array(start[old.count])];
  for (let row = 0, first = 0; row <= old.count; row++) {
    if (row < old.count && !changed.has(list[row])) continue;
    index.set(old.index.subarray(old.start[first], old.start[row]), start[first]);
    value.set(old.value.subarray(old.start[first], old.start[row]), start[first]);
    if (row === old.count) break;
    index.set(list[row].index, start[row]);
    value.set(list[row].value, start[row]);
    first = row + 1;
  }
  return { ...old, start, index, value };
}
