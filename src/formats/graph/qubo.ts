// QUBOs as matrices. Biq Mac files (`n m`, then `i j q`) minimise x'Qx; OR-Library files put a count before several such
// problems, and maximise. Both list one triangle of a symmetric Q, so an entry off the diagonal counts twice.
import { simpleGraph } from '../../graph/simple-graph.js';
import { InputError } from '../../support/errors.js';
import { Lines } from '../input/lines.js';
import type { ReadContext } from '../options.js';
import { GraphDraft, pickInstance } from './draft.js';
import { read as readDwave } from './dwave.js';
import { LIST_COMMENT, QBSOLV_LINE } from './markers.js';
import { NumberedGraph } from './numbered.js';
import { plain, QuboDraft } from './qubo-draft.js';

export function read(text: string, context: ReadContext): GraphDraft {
  if (QBSOLV_LINE.test(text)) {
    pickInstance(1, context, 'problem');
    return readDwave(text, context);
  }
  const qubo = new QuboDraft(context);
  const lines = new Lines(text, LIST_COMMENT);
  const first = lines.expect('the size of the problem');
  const isCollection = first.length === 1;
  const count = isCollection ? lines.whole(first[0], 'the number of problems') : 1;
  const picked = pickInstance(count, context, 'problem');
  let matrix = new GraphDraft();
  for (let problem = 0; problem < count; problem++) {
    const entries = readMatrix(lines, isCollection ? lines.expect(`problem ${problem + 1} of ${count}`) : first);
    if (problem === picked) matrix = entries.finish();
  }
  if (lines.next()) throw lines.error('the file lists more entries than its header gives');
  addEntries(qubo, matrix);
  return qubo.toMaxCut(matrix.names, isCollection ? 'maximize' : 'minimize');
}

function readMatrix(lines: Lines, header: readonly string[]): NumberedGraph {
  if (header.length !== 2) throw lines.error('expected the two numbers "VARIABLES ENTRIES"');
  const matrix = new NumberedGraph(lines, header[0], header[1]);
  while (matrix.listed < matrix.edgeCount) {
    const fields = lines.expect(`entry ${matrix.listed + 1} of ${matrix.edgeCount}`);
    if (fields.length !== 3) throw lines.error('expected the three numbers "ROW COLUMN VALUE"');
    matrix.addEdge(fields[0], fields[1], fields[2]);
  }
  return matrix;
}

function addEntries(qubo: QuboDraft, matrix: GraphDraft): void {
  const { names, tails, heads, weights } = matrix;
  const { graph: offDiagonal, repeats, mirrored } = simpleGraph(names.length, matrix);
  if (repeats > 0 && !mirrored) {
    throw new InputError('an entry of Q is given twice; list one triangle of a symmetric matrix, or all of it');
  }
  tails.forEach((row, entry) => {
    if (row === heads[entry]) qubo.add(weights[entry], plain(row));
  });
  offDiagonal.weight.forEach((value, edge) => {
    qubo.add(2 * value, plain(offDiagonal.tail[edge]), plain(offDiagonal.head[edge]));
  });
}
