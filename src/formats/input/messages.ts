import { InputError } from '../../support/errors.js';

/** Receives what a reader merged, dropped or assumed. */
export type Warn = (message: string) => void;

/** A fault in a line, counted from 1. */
export function lineError(line: number, cause: string): InputError {
  return new InputError(`line ${line}: ${cause}`);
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
