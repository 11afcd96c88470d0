import { errorAt, quote } from '../input/messages.js';
import { checkLimit } from '../limits.js';
import type { ReadContext } from '../options.js';
import { GraphDraft } from './draft.js';
import type { Table, TableRow } from './table.js';
import { findLayout, type TableLayout } from './table-layout.js';
import { visibleForm, warnOfOddNames } from './table-names.js';
import { parseWeights } from './table-numbers.js';
import { VertexNames } from './vertex-names.js';

/** The graph of a table with one edge a row. */
export function readEdgeTable(table: Table, context: ReadContext): GraphDraft {
  const layout = findLayout(table, context);
  const { header, firstLine, source, target, weight } = layout;
  const vertices = new VertexNames(visibleForm);
  const ends: number[] = [];
  const weightTexts: string[] = [];
  const lines: number[] = [];
  const shortLines: number[] = [];
  let lastLine = 0;
  table.walk((row) => {
    const { cells, line } = row;
    // Files that were joined repeat their header.
    if (line < firstLine || header?.cells.every((heading, column) => heading === cells[column])) return true;
    checkRow(row, layout, table);
    if (cells.length < layout.width) shortLines.push(line);
    lastLine = line;
    ends.push(vertices.mention(cells[source]), vertices.mention(cells[target]));
    checkLimit('edges', ends.length / 2);
    if (weight !== undefined) {
      weightTexts.push(cells[weight] ?? '');
      lines.push(line);
    }
    return true;
  });

  if (shortLines[0] === lastLine && ends.length > 2)
    throw errorAt(lastLine, 'only the last row lacks columns: the file is cut short');
  const weights = parseWeights(weightTexts, lines, table.delimiter, context.decimal);
  const draft = new GraphDraft();
  draft.names = vertices.names;
  for (let edge = 0; 2 * edge < ends.length; edge++)
    draft.addEdge(ends[2 * edge], ends[2 * edge + 1], weights.at(edge));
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
