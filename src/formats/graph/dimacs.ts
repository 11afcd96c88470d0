// DIMACS (`p edge n m`, then `e u v [w]` and `n v w`) and PACE, which leaves the `e` out.
import { Lines } from '../input/lines.js';
import { quote, type Warn } from '../input/messages.js';
import { isWhole } from '../input/numbers.js';
import type { ReadContext } from '../options.js';
import type { GraphDraft } from './draft.js';
import { NumberedGraph } from './numbered.js';

export const DIMACS_COMMENT = /^[c#%]/i;

export function read(text: string, { warn }: ReadContext): GraphDraft {
  const lines = new Lines(text, DIMACS_COMMENT);
  const graph = readProblemLine(lines, warn);
  let directed = false;
  let dimension = 0;
  let placed = 0;
  for (const fields of lines) {
    const kind = isWhole(fields[0]) ? 'e' : (fields.shift() as string).toLowerCase();
    if (kind === 'e' || kind === 'a') {
      if (fields.length > 3) throw lines.error('an edge has two vertices and at most a weight');
      graph.addEdge(fields[0], fields[1], fields[2]);
      directed ||= kind === 'a';
    } else if (kind === 'v' && (dimension > 0 || fields.length > 2)) {
      // The specification leaves out the vertex's number, which later files put first.
      const isNumbered = fields.length !== dimension;
      placed++;
      graph.placeVertex(isNumbered ? fields[0] : String(placed), fields.slice(isNumbered ? 1 : 0));
    } else if (kind === 'n' || kind === 'v') {
      if (fields.length > 2) throw lines.error('a line "n" has a vertex and one weight');
      graph.weighVertex(fields[0], fields[1]);
    } else if (kind === 'd') {
      // After a dimension line, `v` lines hold coordinates rather than weights.
      dimension = lines.whole(fields[0], 'a dimension');
    } else if (kind !== 'x') {
      throw lines.error(kind === 'p' ? 'a second problem line' : `a line cannot start with ${quote(kind)}`);
    }
  }
  const draft = graph.finish();
  if (graph.edgeCount === 2 * graph.listed && reachesLastVertices(draft)) {
    warn(`the header gives ${graph.edgeCount} edges, twice those listed; it was taken to count both directions`);
  } else {
    graph.checkEdgeCount(warn);
  }
  if (directed) draft.direction = 'directed';
  return draft;
}

/** A sorted list that gets this far has not been cut in half. */
function reachesLastVertices({ tails, names }: GraphDraft): boolean {
  const isSorted = tails.every((tail, edge) => edge === 0 || tails[edge - 1] <= tail);
  return isSorted && tails[tails.length - 1] + 1 >= 0.9 * names.length;
}

export function readProblemLine(lines: Lines, warn: Warn): NumberedGraph {
  const fields = lines.expectBelowTitle('the problem line "p edge VERTICES EDGES"', /^([pean]|\d+)$/i, warn);
  if (fields[0].toLowerCase() !== 'p' || fields.length < 3 || fields.length > 4) {
    throw lines.error(`expected the problem line "p edge VERTICES EDGES", found ${quote(fields.join(' '))}`);
  }
  if (/^(w?cnf|sat|hs|max|min)$/i.test(fields[1])) throw lines.error(`"p ${fields[1]}" states another kind of problem`);
  return new NumberedGraph(lines, fields.at(-2), fields.at(-1));
}
