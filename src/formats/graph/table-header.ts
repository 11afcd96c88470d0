// Finds where a table's titles and header end and its edges begin.
import { InputError } from '../../support/errors.js';
import { MAX_TITLE_LINES, skippedTitle } from '../input/lines.js';
import { errorAt, quote } from '../input/messages.js';
import { isWhole } from '../input/numbers.js';
import type { ReadContext } from '../options.js';
import { commentedHeader } from './commented-header.js';
import { HEADINGS, headed } from './markers.js';
import { pairedHeadings } from './paired-headings.js';
import type { Table, TableRow } from './table.js';
import { looksNumeric } from './table-numbers.js';

const SAMPLE_ROWS = 200;

export interface TableHead {
  readonly header: TableRow | undefined;
  /** The first rows of edges; at least one. */
  readonly body: readonly TableRow[];
}

export function readHead(table: Table, context: ReadContext): TableHead {
  const sample: TableRow[] = [];
  table.walk((row) => sample.push(row) < SAMPLE_ROWS);
  refuseBrackets(sample);
  if (context.source === undefined) for (const body of [sample, sample.slice(1)]) refuseMatrix(body);
  const known = countRowsThroughKnownHeader(table, sample, context);
  const commented = known || !startsWithEdge(sample) ? undefined : commentedHeader(table.text, sample[0], context);
  if (commented?.isCertain) return { header: commented, body: sample };
  const above = sample.slice(0, known || countRowsAboveData(table, sample, context));
  const body = sample.slice(above.length);
  if (body.length === 0) throw new InputError('found no edges: expected rows with two vertices each');
  const last = above.at(-1)?.cells ?? [];
  const hasHeader = known > 0 || (last.filter(Boolean).length > 1 && last.length === body[0].cells.length);
  const header = hasHeader ? above.pop() : undefined;
  for (const { line, cells } of above) context.warn(skippedTitle(line, cells));
  if (commented && !header && context.source === undefined) {
    context.warn(`line ${commented.line} was skipped as a comment; if it holds the headings, remove its comment mark`);
  }
  return { header, body };
}

/** Headings in a comment count only if the first row shows no sign of being headings itself. */
function startsWithEdge([first, ...rest]: readonly TableRow[]): boolean {
  if (!first || first.cells.length < 2 || hasPairedHeadings(first, rest)) return false;
  const headsNumbers = (cell: string, column: number): boolean =>
    cell !== '' && !looksNumeric(cell) && rest.every(({ cells }) => looksNumeric(cells[column] ?? ''));
  return rest.length === 0 || first.cells.some(looksNumeric) || !first.cells.some(headsNumbers);
}

/** 0 if no row has headings for both ends. Vertices may have such names too, as in `start,end,3`. */
function countRowsThroughKnownHeader(table: Table, sample: readonly TableRow[], context: ReadContext): number {
  const headsEnd = (cells: readonly string[], role: 'source' | 'target'): boolean =>
    headed(cells, role, isWhole(context[role] ?? '') ? undefined : context[role]) >= 0;
  const top = sample.slice(0, MAX_TITLE_LINES + 1);
  const at = top.findIndex(({ cells }) => headsEnd(cells, 'source') && headsEnd(cells, 'target'));
  if (at < 0 || context.source !== undefined) return at + 1;
  const mayBeEdges = top.slice(0, looksNumeric(top[at].cells[2] ?? '') ? at + 1 : at);
  const isEdge = (row: TableRow): boolean => Boolean(row.cells[0] && row.cells[1]) && endsRecur(table, row);
  return mayBeEdges.some(isEdge) ? 0 : at + 1;
}

/** Without known headings, a row is no edge if its ends occur nowhere else and it is unlike the rows below. */
function countRowsAboveData(table: Table, sample: readonly TableRow[], context: ReadContext): number {
  const typical = sample.slice(Math.min(MAX_TITLE_LINES, sample.length >> 1) || 1);
  const isNumericColumn = (column: number): boolean =>
    typical.length > 0 && typical.every(({ cells }) => looksNumeric(cells[column] ?? ''));
  for (const [position, row] of sample.slice(0, MAX_TITLE_LINES + 1).entries()) {
    const { cells } = row;
    if (cells.filter(Boolean).length < 2) continue;
    if (cells.some((cell, column) => HEADINGS.weight.test(cell) && isNumericColumn(column))) return position + 1;
    if ((looksNumeric(cells[0]) && looksNumeric(cells[1])) || endsRecur(table, row)) return position;
    const isUnlike = cells.some((cell, column) => !looksNumeric(cell) && isNumericColumn(column));
    if (isUnlike || (typical.length > 0 && typical[0].cells.length !== cells.length)) continue;
    if (cells.some(looksNumeric) || isWhole(context.source ?? '')) return position;
    const below = sample.slice(position + 1);
    if (hasPairedHeadings(row, below) || (context.source ?? context.target) !== undefined) return position + 1;
    if (hasLoneEdges(below)) return position;
    throw errorAt(
      row.line,
      `${quote(cells[0])} and ${quote(cells[1])} may be headings or an edge; ` +
        'name the columns with --source and --target, or give --source 1 --target 2 if there are no headings',
    );
  }
  if (sample.length > MAX_TITLE_LINES) throw errorAt(sample[0].line, 'this is not a graph in a known format');
  return sample.length;
}

function endsRecur(table: Table, { cells: [first, second], line }: TableRow): boolean {
  let recurs = false;
  table.walk((row) => {
    const ends = row.cells.slice(0, 2);
    recurs = row.line > line && ends.some((end) => end !== '' && (end === first || end === second));
    return !recurs;
  });
  return recurs;
}

/** Below a few edges that touch no other, one more is no surprise. */
function hasLoneEdges(rows: readonly TableRow[]): boolean {
  const mentions = new Map<string, number>();
  for (const end of rows.flatMap(({ cells }) => cells.slice(0, 2))) mentions.set(end, (mentions.get(end) ?? 0) + 1);
  const lone = rows.filter(({ cells }) => mentions.get(cells[0]) === 1 && mentions.get(cells[1]) === 1);
  return rows.length < SAMPLE_ROWS / 10 && lone.length === rows.length;
}

/** `u` and `v`, or `node1` and `node2` unless vertices such as `node3` follow. */
function hasPairedHeadings({ cells }: TableRow, below: readonly TableRow[]): boolean {
  if (cells.some(looksNumeric)) return false;
  return pairedHeadings(cells).some(({ stem, columns: [column] }) => {
    const isAlike = (name = ''): boolean => name.toLowerCase().startsWith(stem) && isWhole(name.slice(stem.length));
    if (stem.length < 2) return /^[ui]$/i.test(cells[column]);
    return !below.some((row) => isAlike(row.cells[column]));
  });
}

/** Tuples and lists as a program prints them, whose brackets would end up in the names. */
function refuseBrackets(sample: readonly TableRow[]): void {
  const bracketed = sample.filter(
    ({ cells: [first, ...rest] }) => /^[([{][^)\]}]*$/.test(first) && rest.some((cell) => /[)\]}]/.test(cell)),
  );
  if (bracketed.length === 0 || 2 * bracketed.length < sample.length) return;
  const advice = 'write one edge a line without them, as in 1,2, or put quotes round a name that has them';
  throw errorAt(bracketed[0].line, `brackets span several columns; ${advice}`);
}

/** Square, with zeros on the diagonal, perhaps after a column of names. */
function refuseMatrix(body: readonly TableRow[]): void {
  const isMatrixAfter = (skipped: number): boolean => {
    const order = (body[0]?.cells.length ?? 0) - skipped;
    const hasZero = ({ cells }: TableRow, row: number): boolean => /^0([.,]0+)?$/.test(cells[row + skipped] ?? '');
    return order > 2 && body.length >= Math.min(order, SAMPLE_ROWS / 2) && body.every(hasZero);
  };
  if (isMatrixAfter(0) || isMatrixAfter(1)) {
    throw new InputError(
      'this may be an adjacency matrix; give --format adjacency-matrix, or --source 1 --target 2 if it lists edges',
    );
  }
}
