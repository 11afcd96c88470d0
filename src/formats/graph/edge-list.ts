// Edge lists separated by white space, as SNAP, KONECT and NetworkX write them.
import { InputError } from '../../support/errors.js';
import { Lines } from '../input/lines.js';
import type { ReadContext } from '../options.js';
import type { GraphDraft } from './draft.js';
import { LIST_COMMENT } from './markers.js';
import type { Table } from './table.js';
import { readEdgeTable } from './table-edges.js';

export function read(text: string, context: ReadContext): GraphDraft {
  const table: Table = {
    delimiter: undefined,
    walk(visit) {
      const lines = new Lines(text, LIST_COMMENT);
      const hasWeights = text.includes("'weight':");
      for (let line = lines.nextLine(); line !== undefined; line = lines.nextLine()) {
        const cells = cellsOf(line, hasWeights);
        if (cells.length > 0 && !visit({ cells, line: lines.number })) return;
      }
    },
  };
  const draft = readEdgeTable(table, context);
  applySnapComments(text.slice(0, 2000), draft, context);
  return draft;
}

function cellsOf(line: string, hasWeights: boolean): string[] {
  const [data] = line.split(/\s#\s/, 1);
  const attributes = data.search(/\s\{['}]/);
  const words = (attributes < 0 ? data : data.slice(0, attributes)).match(/"[^"]*"|\S+/g) ?? [];
  const cells = words.map((word) =>
    word.length > 1 && word[0] === '"' && word.endsWith('"') ? word.slice(1, -1) : word,
  );
  // NetworkX ends a line with a dictionary of attributes.
  if (attributes >= 0 && hasWeights) cells.push(/'weight': (?:np\.\w+\()?([^,)}]*)/.exec(data)?.[1] ?? '1');
  return cells;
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
