// Finds where a table's data starts and which columns matter.
import { InputError } from '../../support/errors.js';
import { MAX_TITLE_LINES, skippedTitle } from '../input/lines.js';
import { errorAt, quote } from '../input/messages.js';
import { isWhole } from '../input/numbers.js';
import type { ReadContext } from '../options.js';
import { HEADINGS } from './markers.js';
import type { Table, TableRow } from './table.js';
import { looksNumeric } from './table-numbers.js';

const SAMPLE_ROWS = 200;
const ROW_NUMBER_HEADING = /^(|#|id|no\.?|nr\.?|index|row|edge|edge[ _]?id)$/i;

export interface TableLayout {
  readonly header: TableRow | undefined;
  /** Rows above this line are titles or the header. */
  readonly firstLine: number;
  readonly width: number;
  readonly source: number;
  readonly target: number;
  readonly weight: number | undefined;
}

export function findLayout(table: Table, context: ReadContext): TableLayout {
  const sample: TableRow[] = [];
  table.walk((row) => sample.push(row) < SAMPLE_ROWS);
  refuseMatrix(sample);
  refuseMatrix(sample.slice(1));
  const headerAt = sample.slice(0, MAX_TITLE_LINES + 1).findIndex(({ cells }) => namesBothEnds(cells, context));
  const start = headerAt >= 0 ? headerAt + 1 : countRowsAboveData(table, sample, context);
  const body = sample.slice(start);
  const above = sample.slice(0, start);
  const lastAbove = above.at(-1)?.cells.filter(Boolean) ?? [];
  const isHeader = headerAt >= 0 || (lastAbove.length > 1 && above[start - 1].cells.length === body[0]?.cells.length);
  const header = isHeader ? above.pop() : undefined;
  for (const { line, cells } of above) context.warn(skippedTitle(line, cells));
  if (body.length === 0) throw new InputError('found no edges: expected rows with two vertices each');

  const [source, target] = findEnds(header, body, context);
  if (header && headerAt < 0) {
    context.warn(`the edges join the columns ${quote(header.cells[source])} and ${quote(header.cells[target])}`);
  }
  const weight = findWeight(header, body, [source, target], table, context);
  const width = (header ?? body[0]).cells.length;
  return { header, firstLine: body[0].line, width, source, target, weight };
}

function headed(cells: readonly string[], role: keyof typeof HEADINGS, option: string | null | undefined): number {
  if (typeof option !== 'string') return cells.findIndex((cell) => HEADINGS[role].test(cell));
  const exact = cells.indexOf(option);
  return exact >= 0 ? exact : cells.findIndex((cell) => cell.toLowerCase() === option.toLowerCase());
}

function namesBothEnds(cells: readonly string[], { source, target }: ReadContext): boolean {
  const names = (role: 'source' | 'target', option: string | undefined): boolean =>
    headed(cells, role, option && isWhole(option) ? undefined : option) >= 0;
  // `start,end,3` is an edge.
  const mayBeHeader = source !== undefined || target !== undefined || !looksNumeric(cells[2] ?? '') || cells.length > 3;
  return mayBeHeader && names('source', source) && names('target', target);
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
    if (arePairedHeadings(cells[0], cells[1]) || (context.source ?? context.target) !== undefined) return position + 1;
    if (hasLoneEdges(sample.slice(position + 1))) return position;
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

/** `u` and `v`, `node1` and `node2`, `City A` and `City B`. */
function arePairedHeadings(first: string, second: string): boolean {
  return /^(u\nv|i\nj|(.{2,})1\n\2[2]|(.{2,})a\n\3b)$/i.test(`${first.slice(0, 100)}\n${second.slice(0, 100)}`);
}

/** Square, with zeros on the diagonal, perhaps after a column of names. */
function refuseMatrix(body: readonly TableRow[]): void {
  const isMatrixAfter = (skipped: number): boolean => {
    const order = (body[0]?.cells.length ?? 0) - skipped;
    const hasZero = ({ cells }: TableRow, row: number): boolean => /^0([.,]0+)?$/.test(cells[row + skipped] ?? '');
    return order > 2 && body.length >= Math.min(order, SAMPLE_ROWS / 2) && body.every(hasZero);
  };
  if (isMatrixAfter(0) || isMatrixAfter(1)) {
    throw new InputError('this looks like an adjacency matrix; list the edges, or save it in Matrix Market format');
  }
}

/** Columns that nothing names are the first ones of text, or else the first ones. */
function findEnds(header: TableRow | undefined, body: readonly TableRow[], context: ReadContext): [number, number] {
  const headings = header?.cells ?? [];
  const named = (['source', 'target'] as const).map((role) => findColumn(headings, role, context[role]));
  const usable = headings.flatMap((heading, column) => (ROW_NUMBER_HEADING.test(heading) ? [] : [column]));
  const textual = usable.filter((column) => body.some(({ cells }) => cells[column] && !looksNumeric(cells[column])));
  const candidates = [textual, usable].find(({ length }) => length > 1) ?? [0, 1];
  const spare = candidates.filter((column) => !named.includes(column));
  const [source, target] = named.map((column) => column ?? (spare.shift() as number));
  if (context.target === undefined && HEADINGS.weight.test(headings[target] ?? '')) {
    throw new InputError('found only one column of vertices; name the two with --source and --target');
  }
  if (source === target) throw new InputError('--source and --target name the same column');
  return [source, target];
}

function findColumn(headings: readonly string[], role: keyof typeof HEADINGS, option?: string): number | undefined {
  const column = headed(headings, role, option);
  if (column >= 0) return column;
  if (option === undefined) return undefined;
  if (isWhole(option) && Number(option) > 0) return Number(option) - 1;
  const known =
    headings.length > 0 ? `the headings are ${headings.slice(0, 12).map(quote).join(', ')}` : 'no headings were found';
  throw new InputError(`--${role}: there is no column ${quote(option)}; ${known}`);
}

function findWeight(
  header: TableRow | undefined,
  body: readonly TableRow[],
  ends: readonly number[],
  { delimiter }: Table,
  { weight, warn }: ReadContext,
): number | undefined {
  if (weight === null) return undefined;
  const named = findColumn(header?.cells ?? [], 'weight', weight);
  if (named !== undefined) return named;
  const others = (header ?? body[0]).cells.flatMap((_, column) => (ends.includes(column) ? [] : [column]));
  const numeric = others.filter((column) => body.some(({ cells }) => looksNumeric(cells[column] ?? '')));
  if (header) {
    const candidate = numeric.map((column) => header.cells[column]).find((name) => !ROW_NUMBER_HEADING.test(name));
    if (candidate)
      warn(`no column is headed "weight", so every edge weighs 1; to use another, give --weight ${quote(candidate)}`);
    return undefined;
  }
  // Between spaces, a third word is more likely part of a name than a column to ignore.
  const column = numeric.includes(others[0]) || delimiter === undefined ? others[0] : undefined;
  if (column !== undefined && others.length > 1)
    warn(`the weights are in column ${column + 1}; later ones were ignored`);
  if (column === undefined && numeric.length > 0)
    warn(`every edge weighs 1; to use a column, give --weight ${numeric[0] + 1}`);
  return column;
}
