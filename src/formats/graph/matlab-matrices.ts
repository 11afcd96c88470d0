// The matrix literals of a MATLAB file. No statement is run.
import { Lines, splitFields } from '../input/lines.js';
import { errorAt, quote } from '../input/messages.js';
import { parseReal } from '../input/numbers.js';

export interface MatrixRow {
  readonly cells: readonly string[];
  readonly line: number;
}

/** A statement that assigns to a field, or to a part of one. */
export interface Assignment {
  /** In lower case, without the name of its structure. */
  readonly field: string;
  readonly line: number;
  /** What stands between the parentheses of `mpc.bus(:, PD) = ...`. */
  readonly subscript: string | undefined;
  /** Set if the value is a matrix literal. */
  readonly rows: MatrixRow[] | undefined;
}

const ASSIGNMENT = /^\s*(?:\w+\.)?(\w+) *(?:\((.{0,200}?)\) *)?=(?!=)\s*(\[(?!\s*[a-z]\w*\.))?/i;

export function assignmentsOf(text: string): Assignment[] {
  const assignments: Assignment[] = [];
  const lines = new Lines(text);
  for (let code = nextCode(lines); code !== undefined; code = nextCode(lines)) {
    for (let match = ASSIGNMENT.exec(code); match; match = ASSIGNMENT.exec(code)) {
      const [start, name, subscript, opening] = match;
      const rows = opening ? [] : undefined;
      assignments.push({ field: name.toLowerCase(), line: lines.number, subscript, rows });
      const rest: string = rows ? readRows(code.slice(start.length), rows, lines, name) : code.slice(start.length);
      code = rest.includes(';') ? rest.slice(rest.indexOf(';') + 1) : '';
    }
  }
  return assignments;
}

export function numberAt({ cells, line }: MatrixRow, column: number): number {
  const value = parseReal(cells[column] ?? '');
  if (Number.isNaN(value)) {
    throw errorAt(line, `expected a number in column ${column + 1}, found ${quote(cells[column])}`);
  }
  return value;
}

/** Returns what follows the closing bracket on its line. */
function readRows(first: string, rows: MatrixRow[], lines: Lines, name: string): string {
  for (let code: string | undefined = first; code !== undefined; code = nextCode(lines)) {
    const end = code.indexOf(']');
    for (const row of (end < 0 ? code : code.slice(0, end)).split(';')) {
      const cells = splitFields(row.replaceAll(',', ' '));
      if (cells.length > 0) rows.push({ cells, line: lines.number });
    }
    if (end >= 0) return code.slice(end + 1);
  }
  throw lines.error(`the file ends inside "mpc.${name}"`);
}

/** The next line without its comment, joined to those that continue it. Block comments nest. */
function nextCode(lines: Lines): string | undefined {
  let joined: string | undefined;
  let depth = 0;
  for (let line = lines.nextLine(); line !== undefined; line = lines.nextLine()) {
    const mark = /^[%#]([{}])$/.exec(line.trim())?.[1];
    if (mark) depth = Math.max(0, depth + (mark === '{' ? 1 : -1));
    if (mark || depth > 0 || /^\s*[%#]/.test(line)) continue;
    const [code, continuation] = line.split(/[%#]/, 1)[0].split('...', 2);
    joined = `${joined ?? ''} ${code}`;
    if (continuation === undefined) break;
  }
  return joined;
}
