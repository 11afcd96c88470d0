// Matrix Market: a square matrix is the weighted adjacency matrix of a graph.
import { Lines, splitFields } from '../input/lines.js';
import { errorAt } from '../input/messages.js';
import type { ReadContext } from '../options.js';
import type { GraphDraft } from './draft.js';
import { NumberedGraph } from './numbered.js';

const BANNER = /^%%?MatrixMarket matrix (coordinate|array) (\S+) (\S+)/i;

export function read(text: string, { weight, warn }: ReadContext): GraphDraft {
  const banner = BANNER.exec(splitFields(text.trimStart().slice(0, 200)).join(' '));
  if (!banner) throw errorAt(1, 'expected "%%MatrixMarket matrix coordinate TYPE SYMMETRY"');
  const [storage, type, symmetry] = banner.slice(1).map((word) => word.toLowerCase());
  if ((type === 'complex' || symmetry === 'skew-symmetric') && (weight !== null || storage === 'array')) {
    throw errorAt(1, 'a complex or skew-symmetric matrix gives no edge weights; --unweighted reads its pattern');
  }
  const lines = new Lines(text, /^%/);
  const [rows, columns, entries] = lines.expect('the size of the matrix');
  const graph = new NumberedGraph(lines, rows, storage === 'array' ? '0' : entries);
  if (lines.whole(columns, 'the number of columns') !== graph.vertexCount) {
    throw lines.error(`an adjacency matrix is square, but this one is ${rows} by ${columns}`);
  }
  if (storage === 'array') {
    readDense(lines, graph, symmetry !== 'general');
  } else {
    for (const [row, column, value, surplus] of lines) {
      if (surplus !== undefined && type !== 'complex') throw lines.error('an entry has a row, a column and one value');
      graph.addEdge(row, column, type === 'pattern' ? value : (value ?? ''));
    }
    graph.checkEdgeCount(warn);
  }
  const draft = graph.finish();
  draft.expectsMirrors = symmetry === 'general';
  return draft;
}

/** Column by column; a zero is no edge. */
function readDense(lines: Lines, graph: NumberedGraph, lowerTriangle: boolean): void {
  for (let column = 1; column <= graph.vertexCount; column++) {
    for (let row = lowerTriangle ? column : 1; row <= graph.vertexCount; row++) {
      const [value, surplus] = lines.expect(`entry (${row}, ${column})`);
      if (surplus !== undefined) throw lines.error('a dense matrix has one entry a line');
      if (lines.real(value, 'a number') !== 0) graph.addEdge(String(row), String(column), value);
    }
  }
  if (lines.next()) throw lines.error('the file goes on after the last entry');
}
