// JSON as Python writes it: with NaN and Infinity, and with whole numbers too long for a double.
import { InputError } from '../../support/errors.js';

/** Starts a text that stands for a bare word of the file. No file has it raw, since `decodeText` refuses it. */
const BARE = '\0';

const MAX_ID_DEPTH = 20;

const BARE_WORD = /(?<![\w.+-])(?:NaN|-?Infinity|-?\d{16,})(?![\w.])/;
const TEXT_OR_BARE_WORD = new RegExp(`"[^"\\\\]*(?:\\\\.[^"\\\\]*)*"?|${BARE_WORD.source}`, 'g');

/** What `JSON.parse` would refuse or round arrives as a text for `bareWord`. */
export function parseJson(text: string): unknown {
  const quoted = (token: string): string =>
    token[0] === '"' || Number.isSafeInteger(Number(token)) ? token : JSON.stringify(BARE + token);
  try {
    return JSON.parse(BARE_WORD.test(text) ? text.replace(TEXT_OR_BARE_WORD, quoted) : text);
  } catch (error) {
    throw new InputError(`the JSON is cut short or malformed: ${(error as Error).message}`);
  }
}

/** `NaN`, an infinity or a long whole number, as the file spells it; none for any other value. */
export function bareWord(value: unknown): string | undefined {
  return typeof value === 'string' && value.startsWith(BARE) ? value.slice(1) : undefined;
}

/** An id as a name; none if it cannot be one. Python's tuples become lists, and are spelled as it writes them. */
export function spelled(value: unknown, depth = 0): string | undefined {
  if (typeof value === 'string') return bareWord(value) ?? (depth > 0 ? JSON.stringify(value) : value);
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  if (!Array.isArray(value) || depth > MAX_ID_DEPTH) return undefined;
  const items = value.map((item) => spelled(item, depth + 1));
  return items.includes(undefined) ? undefined : `[${items.join(', ')}]`;
}
