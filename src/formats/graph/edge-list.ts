// Edge lists separated by white space, as SNAP, KONECT and NetworkX write them.
import { InputError } from '../../support/errors.js';
import { extensionOf } from '../input/file-name.js';
import { Lines } from '../input/lines.js';
import { quote } from '../input/messages.js';
import type { ReadContext } from '../options.js';
import type { GraphDraft } from './draft.js';
import { LIST_COMMENT } from './markers.js';
import { readSif } from './sif.js';
import type { Table, TableRow } from './table.js';
import { readEdgeTable } from './table-edges.js';
import { VertexNames } from './vertex-names.js';

export function read(text: string, context: ReadContext): GraphDraft {
  const picksColumns = Boolean(context.source ?? context.target ?? context.weight);
  if (extensionOf(context.fileName) === 'sif' && !picksColumns) return readSif(text);
  const draft = readEdgeTable(spacedTable(text), context);
  applySnapComments(text.slice(0, 2000), draft, context);
  warnOfCommentedEdges(text, draft, context);
  if (/^\s*% *bip\b/.test(text)) separateSides(draft, context);
  return draft;
}

export function spacedTable(text: string): Table {
  const comment = commentsOf(text);
  return {
    text,
    delimiter: undefined,
    walk(visit) {
      const lines = new Lines(text, comment);
      for (let line = lines.nextLine(); line !== undefined; line = lines.nextLine()) {
        const row = rowOf(line, lines.number);
        if (row.cells.length > 0 && !visit(row)) return;
      }
    },
  };
}

/** Where a second end is a name such as `#rain`, a first one may be too, and a comment needs a space after its mark. */
function commentsOf(text: string): RegExp {
  return /^[ \t]*[^\s#%/]\S*[ \t]+#[^\s#]/m.test(text) ? /^(#(\s|#|$)|%|\/\/)/ : LIST_COMMENT;
}

/** A line such as `#rain bert` may be an edge at `#rain`, or one at `rain` that was switched off. */
function warnOfCommentedEdges(text: string, { names }: GraphDraft, { warn }: ReadContext): void {
  const comment = commentsOf(text);
  let known: Set<string> | undefined;
  const candidates = text.matchAll(/^[ \t]*([#%][^\s#%]+)[ \t]+(\S+)(?:[ \t]+(?:[-+.\d]\S*|\{.*))?[ \t]*$/gm);
  for (const { 0: row, 1: first, 2: second, index } of candidates) {
    known ??= new Set(names);
    if (!comment.test(first) || !(known.has(second) || known.has(first.slice(1)) || second[0] === first[0])) continue;
    const line = text.slice(0, index).split('\n').length;
    warn(`line ${line} was skipped as a comment, like any other such as ${quote(row.trim())}; quote a name to keep it`);
    return;
  }
}

/** KONECT numbers each side of a bipartite graph from 1. */
function separateSides(draft: GraphDraft, { warn }: ReadContext): void {
  const { names, tails, heads } = draft;
  const vertices = new VertexNames();
  for (let edge = 0; edge < tails.length; edge++) {
    tails[edge] = vertices.mention(`left ${names[tails[edge]]}`);
    heads[edge] = vertices.mention(`right ${names[heads[edge]]}`);
  }
  draft.names = vertices.names;
  warn('the first line calls the graph bipartite, so its vertices are named like "left 1" and "right 1"');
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
