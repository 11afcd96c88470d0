// An adjacency matrix as a table, with or without names above and beside it. A zero or an empty cell is no edge.
import { InputError } from '../../support/errors.js';
import { skippedTitle } from '../input/lines.js';
import { counted, errorAt, quote } from '../input/messages.js';
import { isWhole } from '../input/numbers.js';
import { checkLimit } from '../limits.js';
import type { ReadContext } from '../options.js';
import { tableOf } from './any-table.js';
import { GraphDraft, numberNames } from './draft.js';
import { areConsecutive, isMatrix, type MatrixShape, NO_EDGE, shapeOf } from './matrix-shape.js';
import type { Table, TableRow } from './table.js';
import { weightParser } from './table-numbers.js';
import { VertexNames } from './vertex-names.js';

export async function holdsMatrix(text: string): Promise<boolean> {
  return isMatrix(shapeOf(await tableOf(text)));
}

export async function read(text: string, context: ReadContext): Promise<GraphDraft> {
  const table = await tableOf(text);
  const shape = shapeOf(table);
  const { order, sample, hasRowNames } = shape;
  if (sample.length === 0) throw new InputError('found no rows of a matrix');
  checkLimit('vertices', order);
  for (const { line, cells } of shape.titles) context.warn(skippedTitle(line, cells));
  const walkRows = (visit: (row: TableRow, entries: readonly string[]) => boolean): void =>
    table.walk((row) => row.line < sample[0].line || visit(row, row.cells.slice(Number(hasRowNames))));
  const rows: TableRow[] = [];
  walkRows(({ cells, line }, entries) => {
    if (rows.length === order || entries.slice(order).some(Boolean)) {
      throw errorAt(line, `an adjacency matrix is square, but this one goes beyond ${order} by ${order}`);
    }
    return rows.push({ cells: cells.slice(0, 1), line }) > 0;
  });
  if (rows.length < order) throw new InputError(`the matrix is cut short after ${rows.length} of its ${order} rows`);

  const draft = new GraphDraft();
  draft.expectsMirrors = true;
  const vertexOfRow = nameVertices(draft, shape, rows, context);
  const entries: Table = {
    ...table,
    walk: (visit) => walkRows(({ line }, cells) => cells.every((cell) => visit({ cells: [cell], line }))),
  };
  const parse = weightParser(entries, 0, context.decimal);
  let position = 0;
  let blanks = 0;
  walkRows(({ line }, cells) => {
    const vertex = vertexOfRow[position++];
    if (cells.length < order && !shape.hasRowNames)
      throw errorAt(line, `expected ${order} entries, found ${cells.length}`);
    for (const [column, cell] of cells.entries()) {
      if (cell === '0' || NO_EDGE.test(cell)) {
        if (column !== vertex && /^(x|na|nan|inf.*|∞)$/i.test(cell)) blanks++;
        continue;
      }
      const weight = /^true$/i.test(cell) ? 1 : parse({ cells: [cell], line });
      if (weight !== 0) draft.addEdge(vertex, column, weight);
    }
    return true;
  });
  if (blanks > 0) context.warn(`${counted(blanks, 'entry', 'entries')} such as NA or Inf gave no edge`);
  return draft;
}

/** Returns the vertex of each row, which its name decides if the columns have names too. */
function nameVertices(
  draft: GraphDraft,
  shape: MatrixShape,
  rows: readonly TableRow[],
  { warn }: ReadContext,
): number[] {
  const { columnNames, hasRowNames, order, sample } = shape;
  const inOrder = rows.map((_, position) => position);
  const declared = (names: readonly TableRow[]): VertexNames => {
    const vertices = new VertexNames();
    for (const { cells, line } of names) vertices.declare(cells[0], line);
    draft.names = vertices.names;
    return vertices;
  };
  if (!columnNames && !hasRowNames) {
    draft.names = numberNames(order, 1);
    return inOrder;
  }
  if (hasRowNames) declared(rows);
  if (!columnNames) return inOrder;
  if (hasRowNames && sample[0].cells[1] === '' && columnNames.every(isWhole) && !areConsecutive(columnNames)) {
    warn('the first row and column were read as names; if they are entries, put 0 on the diagonal');
  }
  const known = new Set(columnNames);
  const stranger = hasRowNames ? rows.find(({ cells }) => !known.has(cells[0])) : undefined;
  if (stranger) {
    warn(
      `line ${stranger.line}: no column is headed ${quote(stranger.cells[0])}, so they were taken in the rows' order`,
    );
    return inOrder;
  }
  const vertices = declared(columnNames.map((name) => ({ cells: [name], line: sample[0].line - 1 })));
  return hasRowNames ? rows.map(({ cells, line }) => vertices.find(cells[0], line)) : inOrder;
}
