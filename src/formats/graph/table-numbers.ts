// Weights as spreadsheets write them: with either decimal mark, and perhaps with separators between thousands.
import { errorAt, quote } from '../input/messages.js';
import { parseReal } from '../input/numbers.js';
import type { ReadGraphOptions } from '../options.js';
import type { Table, TableRow } from './table.js';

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

/** Gives the weight in each row's `column`. The decimal mark is looked for only once a value needs it. */
export function weightParser(table: Table, column: number, stated?: DecimalMark): (row: TableRow) => number {
  let mark = stated;
  return ({ cells, line }) => {
    const text = cells[column] ?? '';
    if (mark === undefined && /[.,]/.test(text)) mark = detectMark(table, column, line);
    const value = parseWith(mark ?? 'point', text);
    if (!Number.isNaN(value)) return value;
    const cause = looksNumeric(text) ? `with a decimal ${mark}` : '(see --weight and --unweighted)';
    throw errorAt(line, `expected a weight ${cause}, found ${text === '' ? 'an empty cell' : quote(text)}`);
  };
}

/** One value that reads in only one way settles the mark for all. */
function detectMark(table: Table, column: number, firstLine: number): DecimalMark {
  // 1.234 is doubtful only between semicolons, which are a sign of the decimal comma, and 1,234 only elsewhere.
  const [usual, unusual] = table.delimiter === ';' ? (['comma', '.'] as const) : (['point', ','] as const);
  let settled: DecimalMark | undefined;
  let doubtful: TableRow | undefined;
  table.walk((row) => {
    const text = row.cells[column] ?? '';
    if (row.line < firstLine || !/[.,]/.test(text)) return true;
    const [withPoint, withComma] = [parseWith('point', text), parseWith('comma', text)].map(Number.isFinite);
    if (withPoint !== withComma) settled = withPoint ? 'point' : 'comma';
    else if (withPoint && text.includes(unusual)) doubtful ??= row;
    return settled === undefined;
  });
  if (settled || !doubtful) return settled ?? usual;
  const advice = 'give --decimal point or --decimal comma';
  throw errorAt(doubtful.line, `${quote(doubtful.cells[column])} has two readings; ${advice}`);
}
