import { errorAt, quote } from '../input/messages.js';
import type { ReadContext } from '../options.js';
import { GraphDraft } from './draft.js';
import type { Table, TableRow } from './table.js';
import { findLayout, type TableLayout } from './table-layout.js';
import { visibleForm, warnOfOddNames } from './table-names.js';
import { weightParser } from './table-numbers.js';
import { VertexNames } from './vertex-names.js';

/** The graph of a table with one edge a row. */
export function readEdgeTable(table: Table, context: ReadContext): GraphDraft {
  const layout = findLayout(table, context);
  const { header, firstLine, source, target, weight } = layout;
  const vertices = new VertexNames(visibleForm);
  const weightIn = weight === undefined ? undefined : weightParser(table, weight, context.decimal);
  const draft = new GraphDraft();
  draft.names = vertices.names;
  let firstShortLine: number | undefined;
  let lastLine = 0;
  table.walk((row) => {
    const { cells, line } = row;
    // Files that were joined repeat their header.
    if (line < firstLine || header?.cells.every((heading, column) => heading === cells[column])) return true;
    checkRow(row, layout, table);
    draft.addEdge(vertices.mention(cells[source]), vertices.mention(cells[target]), weightIn?.(row));
    if (cells.length < layout.width) firstShortLine ??= line;
    lastLine = line;
    return true;
  });
  if (firstShortLine === lastLine && lastLine > firstLine) {
    throw errorAt(lastLine, 'only the last row lacks columns: the file is cut short');
  }
  if (header && vertices.names.includes(header.cells[source])) {
    context.warn(`line ${header.line} was read as headings, though ${quote(header.cells[source])} is also a vertex`);
  }
  warnOfOddNames(vertices.names, context.warn);
  return draft;
}

function checkRow({ cells, line }: TableRow, { width, source, target }: TableLayout, { delimiter }: Table): void {
  if (delimiter === undefined ? cells.length !== width : cells.slice(width).some(Boolean)) {
    const advice = cells.length > width ? `; a value with ${quote(delimiter ?? ' ')} in it needs quotes` : '';
    throw errorAt(line, `expected ${width} columns, found ${cells.length}${advice}`);
  }
  if (!cells[source] || !cells[target]) {
    throw errorAt(line, `an edge needs two vertices, but column ${(cells[source] ? target : source) + 1} is empty`);
  }
}
