import { printsAs } from './notation.js';

/** A constraint that has been added to a model: the handle for its dual value and its removal. */
export interface Row {
  /** Its name in messages and files. */
  readonly name: string;
}

/** A row that prints as mathematics, also after its removal. */
export class Handle implements Row {
  /** Rises with each row that its model gets. */
  readonly #serial: number;
  readonly #text: (most: number) => string;

  constructor(
    readonly name: string,
    serial: number,
    text: (most: number) => string,
  ) {
    this.#serial = serial;
    this.#text = text;
  }

  /** Its place among rows that are in the order of their arrival, or -1. */
  positionIn(rows: readonly Handle[]): number {
    let low = 0;
    for (let high = rows.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (rows[middle].#serial < this.#serial) low = middle + 1;
      else high = middle;
    }
    return rows[low] === this ? low : -1;
  }

  toString(most = Infinity): string {
    return `${this.name}: ${this.#text(most)}`;
  }
}

printsAs(Handle, (handle, most) => handle.toString(most));
