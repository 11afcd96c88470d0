// MATPOWER case files: buses are vertices, and branches in service are edges. No MATLAB statement is run.
import { InputError } from '../../support/errors.js';
import { Lines, splitFields } from '../input/lines.js';
import { counted, errorAt, quote } from '../input/messages.js';
import { parseReal } from '../input/numbers.js';
import type { ReadContext } from '../options.js';
import { GraphDraft } from './draft.js';
import { VertexNames } from './vertex-names.js';

const BRANCH_STATUS_COLUMN = 10;

export function read(text: string, { warn }: ReadContext): GraphDraft {
  const buses = new VertexNames();
  forEachRow(text, 'bus', (cells, line) => buses.declare(String(numberAt(cells, 0, line)), line));
  const draft = new GraphDraft();
  draft.names = buses.names;
  draft.direction = 'undirected';
  let outOfService = 0;
  forEachRow(text, 'branch', (cells, line) => {
    const [tail, head] = [0, 1].map((column) => buses.find(String(numberAt(cells, column, line)), line));
    if (numberAt(cells, BRANCH_STATUS_COLUMN, line) === 0) outOfService++;
    else draft.addEdge(tail, head);
  });
  if (outOfService > 0) warn(`dropped ${counted(outOfService, 'branch', 'branches')} out of service`);
  if (/^[ \t]*\w+\.branch\([^=\n]{0,80}(BR_STATUS|, *11 *\))[^=\n]{0,80}=/m.test(text)) {
    warn('a MATLAB statement changes the status of branches, and was ignored');
  }
  return draft;
}

function numberAt(cells: readonly string[], column: number, line: number): number {
  const value = parseReal(cells[column] ?? '');
  if (Number.isNaN(value)) {
    throw errorAt(line, `expected a number in column ${column + 1}, found ${quote(cells[column])}`);
  }
  return value;
}

/** Visits the rows of the matrix literal `mpc.NAME = [ ... ]`. */
function forEachRow(text: string, name: string, visit: (cells: string[], line: number) => void): void {
  const lines = new Lines(text, /^[%#]/);
  const opening = new RegExp(`^\\s*(\\w+\\.)?${name}\\s*=\\s*\\[`, 'i');
  let line = lines.nextLine();
  while (line !== undefined && !opening.test(line)) line = lines.nextLine();
  if (line === undefined) throw new InputError(`the file has no matrix "mpc.${name}"`);
  let continued = '';
  for (line = line.replace(opening, ''); line !== undefined; line = lines.nextLine()) {
    const [uncommented] = line.split(/[%#]/, 1);
    const [code, continuation] = uncommented.split('...', 2);
    const [body, afterEnd] = code.split(']', 2);
    continued += ` ${body}`;
    if (continuation !== undefined && afterEnd === undefined) continue;
    for (const row of continued.split(';')) {
      const cells = splitFields(row.replaceAll(',', ' '));
      if (cells.length > 0) visit(cells, lines.number);
    }
    if (afterEnd !== undefined) return;
    continued = '';
  }
  throw lines.error(`the file ends inside "mpc.${name}"`);
}
