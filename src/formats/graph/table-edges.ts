import { errorAt, quote, type Warn } from '../input/messages.js';
import { isReal } from '../input/numbers.js';
import { checkLimit } from '../limits.js';
import type { ReadContext } from '../options.js';
import { GraphDraft } from './draft.js';
import type { Table, TableRow } from './table.js';
import { findLayout, type TableLayout } from './table-layout.js';
import { parseWeights } from './table-numbers.js';
import { VertexNames } from './vertex-names.js';

/** The graph of a table with one edge a row. */
export function readEdgeTable(table: Table, context: ReadContext): GraphDraft {
  const layout = findLayout(table, context);
  const { header, firstLine, source, target, weight } = layout;
  const vertices = new VertexNames();
  const ends: number[] = [];
  const weightTexts: string[] = [];
  const lines: number[] = [];
  table.walk((row) => {
    const { cells, line } = row;
    // Files that were joined repeat their header.
    if (line < firstLine || header?.cells.every((heading, column) => heading === cells[column])) return true;
    checkRow(row, layout, table);
    ends.push(vertices.mention(cells[source]), vertices.mention(cells[target]));
    checkLimit('edges', ends.length / 2);
    if (weight !== undefined) {
      weightTexts.push(cells[weight] ?? '');
      lines.push(line);
    }
    return true;
  });

  const weights = parseWeights(weightTexts, lines, table.delimiter, context.decimal);
  const draft = new GraphDraft();
  draft.names = vertices.names;
  for (let edge = 0; 2 * edge < ends.length; edge++)
    draft.addEdge(ends[2 * edge], ends[2 * edge + 1], weights.at(edge));
  warnOfLookalikes(vertices.names, context.warn);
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

/** Names are compared exactly, which typed data does not always deserve. */
function warnOfLookalikes(names: readonly string[], warn: Warn): void {
  const byKey = new Map<string, string>();
  for (const name of names) {
    const key =
      isReal(name) && name.length < 16 ? String(Number(name)) : name.normalize().toLowerCase().replace(/\s+/g, ' ');
    const earlier = byKey.get(key);
    if (earlier !== undefined) {
      warn(`${quote(earlier)} and ${quote(name)} are spelled differently, and so are two vertices`);
      return;
    }
    byKey.set(key, name);
  }
}
