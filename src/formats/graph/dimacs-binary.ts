// Binary DIMACS: the length of a text preamble, the preamble, then the lower triangle as one bit string per vertex.
import { InputError } from '../../support/errors.js';
import { asciiStart } from '../input/decode.js';
import { Lines } from '../input/lines.js';
import type { ReadContext } from '../options.js';
import { DIMACS_COMMENT, readProblemLine } from './dimacs.js';
import type { GraphDraft } from './draft.js';

export function readBytes(bytes: Uint8Array, { warn }: ReadContext): GraphDraft {
  const lengthLine = /^\s*(\d+)[ \r]*\n/.exec(asciiStart(bytes));
  if (!lengthLine) throw new InputError('line 1: expected the length of the preamble');
  let offset = lengthLine[0].length + Number(lengthLine[1]);
  const preamble = new TextDecoder().decode(bytes.subarray(lengthLine[0].length, offset));
  const lines = new Lines(`\n${preamble}`, DIMACS_COMMENT);
  const graph = readProblemLine(lines, warn);
  for (const [kind, vertex, weight] of lines) {
    if (kind === 'n') graph.weighVertex(vertex, weight);
  }

  const draft = graph.finish();
  for (let row = 0; row < graph.vertexCount; row++) {
    const end = offset + (row >> 3) + 1;
    if (end > bytes.length) throw new InputError(`the file is cut short at vertex ${row + 1} of ${graph.vertexCount}`);
    for (let column = 0; column <= row; column++) {
      if (bytes[offset + (column >> 3)] & (0x80 >> (column & 7))) draft.addEdge(row, column);
    }
    offset = end;
  }
  if (offset < bytes.length) throw new InputError('the file goes on after its last vertex; was it copied as text?');
  const found = draft.tails.length;
  if (graph.edgeCount !== found && graph.edgeCount !== 2 * found) {
    warn(`the header gives ${graph.edgeCount} edges but the file holds ${found}`);
  }
  return draft;
}
