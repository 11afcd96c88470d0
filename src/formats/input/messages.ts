import { InputError } from '../../support/errors.js';

/** Receives what a reader merged, dropped or assumed. */
export type Warn = (message: string) => void;

/** A line, counted from 1, or in formats without lines a description such as `edge 7`. */
export type Place = number | string;

export function errorAt(place: Place, cause: string): InputError {
  return new InputError(`${typeof place === 'number' ? `line ${place}` : place}: ${cause}`);
}

/** A piece of the input, short and without control characters. */
export function quote(text: string | undefined): string {
  if (text === undefined) return 'nothing';
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}...` : text);
}

/** "1 loop", "2 loops". */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${count} ${count === 1 ? singular : plural}`;
}

/** Runs a reader, and puts the file's name before its complaints. */
export async function inFile<Value>(fileName: string | undefined, read: () => Promise<Value>): Promise<Value> {
  try {
    return await read();
  } catch (error) {
    throw fileName && error instanceof InputError ? new InputError(`${fileName}: ${error.message}`) : error;
  }
}
