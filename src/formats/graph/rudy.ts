// The edge lists of rudy, Biq Mac and Gset: `n m`, then `u v [w]`.
import { Lines } from '../input/lines.js';
import type { ReadContext } from '../options.js';
import type { GraphDraft } from './draft.js';
import { LIST_COMMENT } from './markers.js';
import { NumberedGraph } from './numbered.js';

export function read(text: string, { format, warn }: ReadContext): GraphDraft {
  const lines = new Lines(text, LIST_COMMENT);
  const header = lines.expectBelowTitle('the line "VERTICES EDGES"', /^\d+$/, warn);
  if (header.length !== 2) throw lines.error('expected the two numbers "VERTICES EDGES"');
  const graph = new NumberedGraph(lines, header[0], header[1]);
  let width = 0;
  for (const fields of lines) {
    width ||= fields.length;
    if (fields.length > 3) throw lines.error('an edge has two vertices and at most a weight');
    if (fields.length !== width) throw lines.error(`expected ${width} numbers as above, found ${fields.length}`);
    graph.addEdge(fields[0], fields[1], fields[2]);
  }
  graph.checkEdgeCount(warn);
  const draft = graph.finish();
  if (!format && width === 3 && draft.tails.some((tail, edge) => tail === draft.heads[edge])) {
    warn('the file has diagonal entries and was read as a graph; if it is a QUBO, give --format qubo');
  }
  return draft;
}
