import { MAX_TITLE_LINES } from '../input/lines.js';
import { errorAt, quote } from '../input/messages.js';
import type { ReadContext } from '../options.js';
import { AttributeWeights } from './attribute-weights.js';
import { GraphDraft } from './draft.js';
import { parseDictionary } from './python-dictionary.js';
import type { Table, TableRow } from './table.js';
import { findLayout, type TableLayout } from './table-layout.js';
import { visibleForm, warnOfOddNames } from './table-names.js';
import { weightParser } from './table-numbers.js';
import { VertexNames } from './vertex-names.js';

/** The graph of a table with one edge a row. */
export function readEdgeTable(table: Table, context: ReadContext): GraphDraft {
  // Where dictionaries follow the ends, the weights are under one of their keys and in no column.
  const layout = findLayout(table, hasDictionaries(table) ? { ...context, weight: null } : context);
  const { header, firstLine, source, target, weight } = layout;
  const vertices = new VertexNames(visibleForm);
  const attributeWeights = new AttributeWeights(context);
  const weightInDictionary = ({ dictionary, line }: TableRow): number | undefined =>
    dictionary === undefined ? undefined : attributeWeights.ofEdge(parseDictionary(dictionary), line);
  const weightIn = weight === undefined ? weightInDictionary : weightParser(table, weight, context.decimal);
  const draft = new GraphDraft();
  draft.names = vertices.names;
  let firstShortLine: number | undefined;
  let lastLine = 0;
  table.walk((row) => {
    const { cells, line } = row;
    // Files that were joined repeat their header.
    if (line < firstLine || header?.cells.every((heading, column) => heading === cells[column])) return true;
    checkRow(row, layout, table);
    draft.addEdge(vertices.mention(cells[source]), vertices.mention(cells[target]), weightIn(row));
    if (cells.length < layout.width && row.dictionary === undefined) firstShortLine ??= line;
    lastLine = line;
    return true;
  });
  if (firstShortLine === lastLine && lastLine > firstLine) {
    throw errorAt(lastLine, 'only the last row lacks columns: the file is cut short');
  }
  if (header && vertices.names.includes(header.cells[source])) {
    context.warn(`line ${header.line} was read as headings, though ${quote(header.cells[source])} is also a vertex`);
  }
  if (weight === undefined) attributeWeights.reportMissing();
  warnOfOddNames(vertices.names, context.warn);
  return draft;
}

function hasDictionaries(table: Table): boolean {
  let found = false;
  let rows = 0;
  table.walk(({ cells, dictionary }) => {
    found = dictionary !== undefined && cells.length === 2;
    return !found && rows++ <= MAX_TITLE_LINES;
  });
  return found;
}

function checkRow(row: TableRow, { width, source, target }: TableLayout, { delimiter }: Table): void {
  const { cells, line, dictionary } = row;
  const fits = cells.length === width || (dictionary !== undefined && cells.length + 1 === width);
  if (delimiter === undefined ? !fits : cells.slice(width).some(Boolean)) {
    const advice = cells.length > width ? `; a value with ${quote(delimiter ?? ' ')} in it needs quotes` : '';
    throw errorAt(line, `expected ${width} columns, found ${cells.length}${advice}`);
  }
  if (!cells[source] || !cells[target]) {
    throw errorAt(line, `an edge needs two vertices, but column ${(cells[source] ? target : source) + 1} is empty`);
  }
}
