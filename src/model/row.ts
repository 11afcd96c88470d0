import { printsAs } from './notation.js';

/** A constraint that has been added to a model: the handle for its dual value and its removal. */
export interface Row {
  /** Its name in messages and files. */
  readonly name: string;
}

/** A row that prints as mathematics, also after its removal. */
export class Handle implements Row {
  readonly #text: (most: number) => string;

  constructor(
    readonly name: string,
    text: (most: number) => string,
  ) {
    this.#text = text;
  }

  toString(most = Infinity): string {
    return `${this.name}: ${this.#text(most)}`;
  }
}

printsAs(Handle, (handle, most) => handle.toString(most));
