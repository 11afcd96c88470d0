// Edge lists separated by white space, as SNAP, KONECT and NetworkX write them.
import { InputError } from '../../support/errors.js';
import { extensionOf } from '../input/file-name.js';
import { Lines } from '../input/lines.js';
import type { ReadContext } from '../options.js';
import type { GraphDraft } from './draft.js';
import { LIST_COMMENT } from './markers.js';
import { readSif } from './sif.js';
import type { Table, TableRow } from './table.js';
import { readEdgeTable } from './table-edges.js';

export function read(text: string, context: ReadContext): GraphDraft {
  const picksColumns = Boolean(context.source ?? context.target ?? context.weight);
  if (extensionOf(context.fileName) === 'sif' && !picksColumns) return readSif(text);
  const table: Table = {
    text,
    delimiter: undefined,
    walk(visit) {
      const lines = new Lines(text, LIST_COMMENT);
      for (let line = lines.nextLine(); line !== undefined; line = lines.nextLine()) {
        const row = rowOf(line, lines.number);
        if (row.cells.length > 0 && !visit(row)) return;
      }
    },
  };
  const draft = readEdgeTable(table, context);
  applySnapComments(text.slice(0, 2000), draft, context);
  return draft;
}

function rowOf(text: string, line: number): TableRow {
  const [data] = text.split(/\s#\s/, 1);
  const attributes = data.search(/\s\{['}]/);
  const words = (attributes < 0 ? data : data.slice(0, attributes)).match(/"[^"]*"|\S+/g) ?? [];
  const cells = words.map((word) =>
    word.length > 1 && word[0] === '"' && word.endsWith('"') ? word.slice(1, -1) : word,
  );
  return { cells, line, dictionary: attributes < 0 ? undefined : data.slice(attributes) };
}

function applySnapComments(head: string, draft: GraphDraft, { warn }: ReadContext): void {
  if (/^(# *Directed graph|% *asym)/im.test(head)) draft.direction = 'directed';
  const counts = /^# *Nodes: *(\d+)\s+Edges: *(\d+)/im.exec(head);
  if (!counts) return;
  const [vertices, edges] = [Number(counts[1]), Number(counts[2])];
  const found = draft.tails.length;
  const mismatch = `the header gives ${edges} edges but the file lists ${found}`;
  if (found < edges) throw new InputError(`${mismatch}: it is cut short, or the header needs correcting`);
  if (found > edges && found !== 2 * edges) warn(`${mismatch}; all were read`);
  if (vertices !== draft.names.length)
    warn(`the header gives ${vertices} vertices but the edges name ${draft.names.length}`);
}
