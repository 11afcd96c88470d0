// Tells an adjacency matrix from a list of edges, and finds where it has its names.
import { MAX_TITLE_LINES } from '../input/lines.js';
import { isWhole } from '../input/numbers.js';
import { headed } from './markers.js';
import { pairedHeadings } from './paired-headings.js';
import type { Table, TableRow } from './table.js';
import { looksNumeric } from './table-numbers.js';

const SAMPLE_ROWS = 100;
/** A smaller square of numbers may well be a few edges with their weights. */
const LEAST_PLAIN_ORDER = 4;

/** What people put where there is no edge. */
export const NO_EDGE = /^(|-+|\.|x|na|nan|inf|infinity|∞|false)$/i;

export interface MatrixShape {
  readonly titles: readonly TableRow[];
  /** The names above the columns, without the corner. */
  readonly columnNames: readonly string[] | undefined;
  readonly hasRowNames: boolean;
  readonly order: number;
  /** The first rows of entries. */
  readonly sample: readonly TableRow[];
  /** Whether the number of rows is the order. */
  readonly isSquare: boolean;
}

/** The shape that a table has if it is a matrix. Walks no further than one could reach. */
export function shapeOf(table: Table): MatrixShape {
  const titles: TableRow[] = [];
  const rows: TableRow[] = [];
  let width = 0;
  let height = 0;
  table.walk((row) => {
    const isTitle = height === 0 && row.cells[0] !== '' && filledWidth(row) === 1 && !looksNumeric(row.cells[0]);
    if (isTitle) return titles.push(row) <= MAX_TITLE_LINES;
    if (rows.length < SAMPLE_ROWS) rows.push(row);
    width = Math.max(width, filledWidth(row));
    return ++height <= width + 1;
  });
  const [first, ...rest] = rows;
  const top = first?.cells.slice(0, filledWidth(first)) ?? [''];
  const shape = (columnNames: string[] | undefined, hasRowNames: boolean): MatrixShape => {
    const order = columnNames?.length ?? width - Number(hasRowNames);
    const isSquare = height === order + (columnNames ? 1 : 0);
    return { titles, columnNames, hasRowNames, order, sample: columnNames ? rest : rows, isSquare };
  };
  const startsWithNames = rest.some(({ cells }) => cells[0] !== '') && !isBlankDiagonalRow(top);
  // R leaves out the corner.
  if (top.length === width - 1 && top[0] === rest[0]?.cells[0]) return shape(top, true);
  if (height === width + 1) return shape(top, false);
  const headsColumns = height === width || top[0] === '' || !top.slice(1).some(looksNumeric);
  if (startsWithNames && !looksNumeric(top[0]) && headsColumns) return shape(top.slice(1), true);
  return shape(undefined, height === width - 1 || !(looksNumeric(top[0]) || NO_EDGE.test(top[0])));
}

export function isMatrix({ columnNames, hasRowNames, order, sample, isSquare }: MatrixShape): boolean {
  const entries = sample.map(({ cells }) => cells.slice(Number(hasRowNames)));
  if (order < 2 || sample.length < 2) return false;
  const hasTextNames = columnNames?.some((name) => !looksNumeric(name)) ?? false;
  const isEntry = (cell: string): boolean => looksNumeric(cell) || NO_EDGE.test(cell) || /^true$/i.test(cell);
  // A few faulty cells are for the reader to report.
  if (!isMostly(entries.flat(), isEntry)) return false;
  if (columnNames && hasRowNames && hasTextNames) {
    const known = new Set(columnNames);
    const names = new Set(sample.map(({ cells }) => cells[0]));
    if (isMostly([...names], (name) => known.has(name)) && names.size > sample.length / 2) return true;
  }
  if (columnNames && (headed(columnNames, 'source') >= 0 || headed(columnNames, 'target') >= 0)) return false;
  const isNamedTwice = columnNames !== undefined && hasRowNames;
  if (!isNamedTwice && entries.some((row) => row.length < order)) return false;
  if (columnNames && !hasTextNames && !areConsecutive(columnNames)) {
    if (!hasRowNames || sample.some(({ cells }, at) => cells[0] !== columnNames[at])) return false;
  }

  const isBlank = (cell = ''): boolean => NO_EDGE.test(cell) || /^-?0([.,]0*)?(e[+-]?0+)?$/i.test(cell);
  const agree = (a = '', b = ''): boolean => a === b || Number(a) === Number(b) || !isEntry(a) || !isEntry(b);
  const corner = entries.slice(0, order);
  const hasBlankDiagonal = corner.every((row, at) => isBlank(row[at]));
  const isSymmetric = corner.every((row, i) => corner.every((other, j) => agree(row[j], other[i])));
  if (!isSquare) return sample.length > 2 && sample.length < order && hasBlankDiagonal && isSymmetric;
  if (hasBlankDiagonal && isSymmetric) return order > 2 || isNamedTwice;
  if (hasTextNames && pairedHeadings(columnNames ?? []).length > 0 && !hasBlankDiagonal) return false;
  const isBinary = entries.every((row) => row.every((cell) => isBlank(cell) || Number(cell) === 1));
  return order >= LEAST_PLAIN_ORDER && (hasBlankDiagonal || isSymmetric || isBinary);
}

function isMostly(cells: readonly string[], test: (cell: string) => boolean): boolean {
  return cells.filter(test).length >= 0.75 * cells.length;
}

export function areConsecutive(names: readonly string[]): boolean {
  return names.every((name, position) => Number(name) === Number(names[0]) + position);
}

/** The first row of a matrix without names may start with an empty cell or NaN too, but its numbers are not fit for names. */
function isBlankDiagonalRow([corner, ...cells]: readonly string[]): boolean {
  if (!NO_EDGE.test(corner) || !cells.every(looksNumeric)) return false;
  return /^(nan?|inf)/i.test(corner) || new Set(cells.filter(isWhole)).size < cells.length;
}

function filledWidth({ cells }: TableRow): number {
  return cells.findLastIndex(Boolean) + 1;
}
