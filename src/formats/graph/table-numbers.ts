// Weights as spreadsheets write them: with either decimal mark, and perhaps with separators between thousands.
import { errorAt, quote } from '../input/messages.js';
import { parseReal } from '../input/numbers.js';
import type { ReadGraphOptions } from '../options.js';

type DecimalMark = NonNullable<ReadGraphOptions['decimal']>;

const GROUPED: Readonly<Record<DecimalMark, RegExp>> = {
  point: /^[-+\u2212]?[1-9]\d{0,2}([,'\u2019\s]\d{3})+(\.\d*)?$/,
  comma: /^[-+\u2212]?[1-9]\d{0,2}([.'\u2019\s]\d{3})+(,\d*)?$/,
};

/** NaN if the text is no number under that mark. */
function parseWith(mark: DecimalMark, text: string): number {
  const separators = mark === 'point' ? /[,'\u2019\s]/g : /[.'\u2019\s]/g;
  const digits = GROUPED[mark].test(text) ? text.replace(separators, '') : text;
  if (mark === 'point') return parseReal(digits);
  return digits.includes('.') ? NaN : parseReal(digits.replace(',', '.'));
}

export function looksNumeric(text: string): boolean {
  return !Number.isNaN(parseWith('point', text)) || !Number.isNaN(parseWith('comma', text));
}

/** Converts a column. One value that reads in only one way settles the decimal mark for all. */
export function parseWeights(
  texts: readonly string[],
  lines: readonly number[],
  delimiter: string | undefined,
  stated: DecimalMark | undefined,
): number[] {
  const mark = stated ?? detectMark(texts, lines, delimiter);
  return texts.map((text, row) => {
    const value = parseWith(mark, text);
    if (!Number.isNaN(value)) return value;
    const cause = looksNumeric(text) ? `with a decimal ${mark}` : '(see --weight and --unweighted)';
    throw errorAt(lines[row], `expected a weight ${cause}, found ${text === '' ? 'an empty cell' : quote(text)}`);
  });
}

function detectMark(texts: readonly string[], lines: readonly number[], delimiter: string | undefined): DecimalMark {
  let doubtful = -1;
  for (let row = 0; row < texts.length; row++) {
    const text = texts[row];
    if (!/[.,]/.test(text)) continue;
    const [withPoint, withComma] = [parseWith('point', text), parseWith('comma', text)].map(Number.isFinite);
    if (withPoint !== withComma) return withPoint ? 'point' : 'comma';
    // 1.234 is doubtful only between semicolons, which are a sign of the decimal comma, and 1,234 only elsewhere.
    if (withPoint && doubtful < 0 && text.includes(delimiter === ';' ? '.' : ',')) doubtful = row;
  }
  if (doubtful < 0) return delimiter === ';' ? 'comma' : 'point';
  throw errorAt(lines[doubtful], `${quote(texts[doubtful])} has two readings; give --decimal point or --decimal comma`);
}
