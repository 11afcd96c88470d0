// METIS: `n m [fmt [ncon]]`, then one line of neighbours for each vertex. An isolated vertex has a blank line.
import { simpleGraph } from '../../graph/simple-graph.js';
import { InputError } from '../../support/errors.js';
import { Lines, splitFields } from '../input/lines.js';
import { quote } from '../input/messages.js';
import type { ReadContext } from '../options.js';
import { GraphDraft, numberNames } from './draft.js';
import { LIST_COMMENT } from './markers.js';
import { NumberedGraph } from './numbered.js';

/** What precedes the neighbours on a line, and whether each has a weight. */
interface Layout {
  readonly sizes: number;
  readonly vertexWeights: number;
  readonly edgeWeights: boolean;
}

export function read(text: string, { warn }: ReadContext): GraphDraft {
  const lines = new Lines(text, LIST_COMMENT);
  const header = lines.expect('the line "VERTICES EDGES"');
  const numbered = new NumberedGraph(lines, header[0], header[1]);
  const layout = readLayout(header, lines);
  if (layout.vertexWeights > 1) {
    warn(
      `of each vertex's ${layout.vertexWeights} weights the first counts; for another, give --weight weight2 and so on`,
    );
  }
  const draft = new GraphDraft();
  const blanksAreVertices = countFilledLines(text) - 1 < numbered.vertexCount;
  let vertex = 0;
  for (let line = lines.nextLine(); line !== undefined; line = lines.nextLine()) {
    const fields = splitFields(line);
    if (fields.length === 0 && !blanksAreVertices) continue;
    if (fields.length > 0 && vertex >= numbered.vertexCount) {
      throw lines.error(`there are more lines than the ${numbered.vertexCount} vertices that the header gives`);
    }
    if (fields.length > 0) readVertex(vertex, fields, layout, { lines, numbered, draft });
    vertex++;
  }
  numbered.checkEdgeCount(warn, Math.floor(draft.tails.length / 2));

  draft.names = numberNames(numbered.vertexCount, numbered.firstNumber);
  for (let entry = 0; entry < draft.heads.length; entry++) draft.heads[entry] -= numbered.firstNumber;
  const { graph, mirrored } = simpleGraph(numbered.vertexCount, draft);
  if (graph.edgeCount > 0 && !mirrored) {
    throw new InputError('in METIS every edge is listed once from each end, with one weight; this file does not do so');
  }
  draft.expectsMirrors = true;
  return draft;
}

function readLayout([, , code = '0', weightCount = '1', ...rest]: readonly string[], lines: Lines): Layout {
  if (!/^[01]{1,3}$/.test(code) || rest.length > 0) throw lines.error(`${quote(code)} is not a METIS format code`);
  const [sizes, vertexWeights, edgeWeights] = [...code.padStart(3, '0')].map(Number);
  return {
    sizes,
    vertexWeights: vertexWeights * Math.max(1, lines.whole(weightCount, 'the number of vertex weights')),
    edgeWeights: edgeWeights === 1,
  };
}

function countFilledLines(text: string): number {
  const lines = new Lines(text, /^([#%]|\/\/|$)/);
  let count = 0;
  while (lines.nextLine() !== undefined) count++;
  return count;
}

function readVertex(
  vertex: number,
  fields: readonly string[],
  { sizes, vertexWeights, edgeWeights }: Layout,
  { lines, numbered, draft }: { lines: Lines; numbered: NumberedGraph; draft: GraphDraft },
): void {
  if (vertexWeights > 0) draft.vertexWeights.set(vertex, lines.real(fields[sizes], 'a vertex weight'));
  if (sizes > 0) draft.attributes.put(vertex, 'size', lines.real(fields[0], 'a vertex size'));
  for (let other = 1; other < vertexWeights; other++) {
    draft.attributes.put(vertex, `weight${other + 1}`, lines.real(fields[sizes + other], 'a vertex weight'));
  }
  for (let field = sizes + vertexWeights; field < fields.length; field += edgeWeights ? 2 : 1) {
    const weight = edgeWeights ? lines.real(fields[field + 1], 'an edge weight') : undefined;
    draft.addEdge(vertex, numbered.vertex(fields[field]), weight);
  }
}
