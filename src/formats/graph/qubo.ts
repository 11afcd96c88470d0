// A QUBO, as the Max-Cut instance with one more vertex. Biq Mac files (`n m`, then `i j q`) minimise x'Qx; OR-Library
// files put a count before several such problems, and maximise. Both list one triangle of a symmetric Q.
//
// Let y mark the cut edges and x_i = y_ri for the reference vertex r. Then 2 x_i x_j = y_ri + y_rj - y_ij, so x'Qx is
// the weight of the cut when edge ij weighs -q_ij and edge ri the sum of row i.
import { simpleGraph } from '../../graph/simple-graph.js';
import type { Sense } from '../../model/formulation.js';
import { InputError } from '../../support/errors.js';
import { Lines } from '../input/lines.js';
import type { ReadContext } from '../options.js';
import { GraphDraft, pickInstance } from './draft.js';
import { LIST_COMMENT } from './markers.js';
import { NumberedGraph } from './numbered.js';
import { REFERENCE_VERTEX } from './qubo-answer.js';

export function read(text: string, context: ReadContext): GraphDraft {
  if (context.weight === null) throw new InputError('a QUBO cannot be read without its weights');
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
  return asMaxCut(matrix, isCollection ? 'maximize' : 'minimize');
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

function asMaxCut(matrix: GraphDraft, sense: Sense): GraphDraft {
  const { names, tails, heads, weights } = matrix;
  const { graph: offDiagonal, repeats, mirrored } = simpleGraph(names.length, matrix);
  if (repeats > 0 && !mirrored) {
    throw new InputError('an entry of Q is given twice; list one triangle of a symmetric matrix, or all of it');
  }
  const sign = sense === 'maximize' ? 1 : -1;
  const rowSums = new Float64Array(names.length);
  tails.forEach((row, entry) => {
    if (row === heads[entry]) rowSums[row] += weights[entry];
  });
  const draft = new GraphDraft();
  draft.names = [REFERENCE_VERTEX, ...names];
  draft.qubo = { sense };
  offDiagonal.weight.forEach((value, edge) => {
    const [row, column] = [offDiagonal.tail[edge], offDiagonal.head[edge]];
    rowSums[row] += value;
    rowSums[column] += value;
    if (value !== 0) draft.addEdge(row + 1, column + 1, -sign * value);
  });
  rowSums.forEach((total, row) => {
    if (total !== 0) draft.addEdge(0, row + 1, sign * total);
  });
  return draft;
}
