// A table with one vertex a row, whose other columns become attributes.
import { type AttributeValue, spellingOf } from '../../graph/vertex-attributes.js';
import { InputError } from '../../support/errors.js';
import { MAX_TITLE_LINES, skippedTitle } from '../input/lines.js';
import { counted, errorAt, quote } from '../input/messages.js';
import { isCode } from '../input/numbers.js';
import { checkLimit } from '../limits.js';
import type { ReadContext } from '../options.js';
import { commentedHeader } from './commented-header.js';
import type { GraphDraft } from './draft.js';
import { HEADINGS } from './markers.js';
import type { Table, TableRow } from './table.js';
import { looseForm, visibleForm } from './table-names.js';
import { looksNumeric, weightParser } from './table-numbers.js';

const KEY_HEADING = /^((node|vertex|bus)[ _.-]?)?(id|key|name|label|i)?$/i;
const MISSING = /^(|na|n\/a|#n\/a|nan|null|none|-)$/i;

export class VertexTable {
  private readonly headings: readonly string[];
  private readonly rows: TableRow[] = [];

  constructor(
    private readonly table: Table,
    private readonly context: ReadContext,
  ) {
    const { text, delimiter } = table;
    const { rows } = this;
    table.walk((row) => {
      checkLimit('vertices', rows.length);
      return rows.push(row) > 0;
    });
    const width = (row: TableRow): number => row.cells.filter(Boolean).length;
    const top = rows.slice(0, MAX_TITLE_LINES + 1);
    const isTitle = (row: TableRow): boolean =>
      delimiter ? width(row) < 2 && row.cells[0] !== '' : width(row) !== width(rows.at(-1) as TableRow);
    const titles = top.findIndex((row) => !isTitle(row));
    for (const { line, cells } of rows.splice(0, titles)) context.warn(skippedTitle(line, cells));
    const commented = rows[0]?.cells.some(looksNumeric) ? commentedHeader(text, rows[0], context) : undefined;
    const header = commented ?? rows.shift();
    if (!header || rows.length === 0) throw new InputError('expected a row of headings, and a row for each vertex');
    if (
      header.cells.slice(1).some(looksNumeric) &&
      header.cells.slice(1).every((cell) => !/^(19|20)\d\d$/.test(cell))
    ) {
      throw errorAt(header.line, 'expected headings that name the columns, found numbers');
    }
    this.headings = header.cells;
    const long = rows.find(({ cells }) => cells.slice(header.cells.length).some(Boolean));
    if (long) throw errorAt(long.line, `expected ${header.cells.length} columns, found ${long.cells.length}`);
  }

  /** The heading of the column that the option `weight` names, or that holds weights by default. */
  get weightHeading(): string | undefined {
    const { weight } = this.context;
    if (weight === undefined) return this.headings.find((heading) => HEADINGS.weight.test(heading));
    return weight === null ? undefined : spellingOf(weight, new Map(this.headings.map((each) => [each, true])));
  }

  /** A list of edges cannot name an isolated vertex, so there `mayAddVertices`. */
  addTo(draft: GraphDraft, mayAddVertices: boolean): void {
    const { headings, rows, context } = this;
    const find = vertexFinder(draft.names);
    const key = this.keyColumn(find, draft.names);
    const unknown = rows.filter(({ cells }) => find(cells[key] ?? '') === undefined);
    const rowOf = new Map<number, TableRow>();
    const added = new Map<string, number>();
    for (const row of rows) {
      const name = row.cells[key] ?? '';
      if (name === '') throw errorAt(row.line, `the column ${quote(headings[key])} names no vertex`);
      if (mayAddVertices && find(name) === undefined && !added.has(name)) added.set(name, draft.names.push(name) - 1);
      const vertex = find(name) ?? added.get(name);
      if (vertex === undefined) continue;
      if (rowOf.has(vertex)) throw errorAt(row.line, `vertex ${quote(name)} has a second row`);
      rowOf.set(vertex, row);
    }
    if (unknown.length > 0) {
      const example = quote(unknown[0].cells[key]);
      context.warn(
        mayAddVertices
          ? `added ${counted(unknown.length, 'vertex', 'vertices')} without edges, such as ${example}`
          : `skipped ${counted(unknown.length, 'row')} for no vertex of the graph, such as ${example}`,
      );
    }
    const without = draft.names.filter((_, vertex) => !rowOf.has(vertex));
    if (without.length > 0) {
      context.warn(
        `there is no row for ${counted(without.length, 'vertex', 'vertices')}, such as ${quote(without[0])}`,
      );
    }
    checkLimit('attribute values', draft.names.length * headings.length);
    for (const [column, heading] of headings.entries()) {
      if (column === key || heading === '') continue;
      if (headings.indexOf(heading) < column) throw new InputError(`two columns are headed ${quote(heading)}`);
      const valueIn = this.parser(column);
      for (const [vertex, row] of rowOf) {
        if (!MISSING.test(row.cells[column] ?? '')) draft.attributes.put(vertex, heading, valueIn(row));
      }
    }
  }

  /** Of the first column and those headed like names, the one that names the most vertices. Else one of text. */
  private keyColumn(find: (name: string) => number | undefined, names: readonly string[]): number {
    const { headings, rows } = this;
    const columns = [...headings.keys()];
    const named = columns.filter((column) => headings[column] !== '' && KEY_HEADING.test(headings[column]));
    const textual = columns.filter((column) => rows.some(({ cells }) => !looksNumeric(cells[column] ?? '')));
    // An unheaded first column is the row number of pandas or R, if another is headed.
    const first = headings[0] === '' && named.length > 0 ? [] : [0];
    for (const candidates of [[...named, ...first], textual]) {
      const matches = candidates.map(
        (column) => new Set(rows.map(({ cells }) => find(cells[column] ?? '') ?? -1).concat(-1)).size - 1,
      );
      const most = matches.reduce((a, b) => Math.max(a, b), 0);
      if (most > 0) return candidates[matches.indexOf(most)];
    }
    const advice = 'put their names in the first column, or name them by another attribute with --label';
    throw new InputError(`no column names the vertices of the graph, such as ${quote(names[0])}; ${advice}`);
  }

  /** A column with a code such as `007` is one of text. Otherwise each number is one. */
  private parser(column: number): (row: TableRow) => AttributeValue {
    const parse = weightParser(this.table, column, this.context.decimal);
    const holdsCodes = this.rows.some(({ cells }) => isCode(cells[column] ?? ''));
    return (row) => {
      const text = row.cells[column];
      if (/^(true|false)$/i.test(text)) return /^t/i.test(text);
      return holdsCodes || !looksNumeric(text) ? text : parse(row);
    };
  }
}

/** Spreadsheets change the spelling of numbers and people that of words, so a loose match counts if it is the only one. */
function vertexFinder(names: readonly string[]): (name: string) => number | undefined {
  const exact = new Map(names.map((name, vertex) => [visibleForm(name), vertex]));
  const loose = new Map<string, number | undefined>();
  for (const [name, vertex] of exact) loose.set(looseForm(name), loose.has(looseForm(name)) ? undefined : vertex);
  return (name) => exact.get(visibleForm(name)) ?? loose.get(looseForm(visibleForm(name)));
}
