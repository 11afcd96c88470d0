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

  override delete(row: Row): boolean {
    this.entriesChanged();
    return super.delete(row);
  }

  entriesChanged(): void {
    this.packed = undefined;
  }

  /** With `sharesEntries`, the entries are the same arrays from call to call, for as long as they stay as they are. */
  pack(sharesEntries: boolean): Rows {
    const list = [...this.values()];
    if (!sharesEntries) return packRows(list);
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
