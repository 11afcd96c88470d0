// SDPA's sparse format. It states a pair of problems with one optimal value:
//   primal  minimise c'x         subject to  sum of x_i F_i - F_0 positive semidefinite
//   dual    maximise <F_0, Y>    subject to  <F_i, Y> = c_i,  Y positive semidefinite
// The model is the second. The duals of its rows are the x of the first.
import { dot, type Variable } from '../../model/expression.js';
import { Model } from '../../model/model.js';
import { InputError } from '../../support/errors.js';
import { Lines, splitFields } from '../input/lines.js';
import { counted, quote, type Warn } from '../input/messages.js';
import { isReal } from '../input/numbers.js';
import { checkLimit, LIMITS } from '../limits.js';

/** Gives the variable of entry (i, j), counted from 0. */
type Block = (i: number, j: number) => Variable;

interface Terms {
  readonly coefficients: number[];
  readonly variables: Variable[];
}

export function read(text: string, warn: Warn): Model {
  if (/^\*?INTEGER\s*$/m.test(text)) throw new InputError('an SDP with integer variables is not supported');
  if (/^\*?RANK1\s*$/m.test(text)) throw new InputError('an SDP with rank-1 constraints is not supported');
  const lines = new Lines(text, /^["*#%]/);
  const [rowCount] = readList(lines, 1, 'the number of constraint matrices', 'whole');
  checkLimit('rows', rowCount);
  const [blockCount] = readList(lines, 1, 'the number of blocks', 'whole');
  checkLimit('variables', blockCount);
  const sizes = readList(lines, blockCount, 'a block size', 'real');
  checkSizes(sizes, lines);
  const sides = readList(lines, rowCount, 'an objective coefficient', 'real');

  const model = new Model();
  const blocks = sizes.map((size, block) => addBlock(model, size, block + 1));
  const matrices = Array.from({ length: rowCount + 1 }, (): Terms => ({ coefficients: [], variables: [] }));
  readEntries(lines, sizes, blocks, matrices);
  checkEmptyMatrices(matrices, sides, lines, warn);
  const [objective, ...rows] = matrices.map(({ coefficients, variables }) => dot(coefficients, variables));
  model.maximize(objective);
  rows.forEach((row, position) => {
    model.add(row.equals(sides[position]), `F${position + 1}`);
  });
  return model;
}

function nextFields(lines: Lines): string[] | undefined {
  for (let line = lines.nextLine(); line !== undefined; line = lines.nextLine()) {
    const fields = splitFields(line.split('=', 1)[0].replace(/[,(){}]/g, ' '));
    if (fields.length > 0) return fields;
  }
  return undefined;
}

/** A list may span lines. What follows it on its last line is a remark, such as "= mDIM". */
function readList(lines: Lines, length: number, subject: string, kind: 'whole' | 'real'): number[] {
  const list: number[] = [];
  while (list.length < length) {
    const fields = nextFields(lines);
    if (!fields) throw lines.error(`the file ends before ${subject}`);
    const missing = length - list.length;
    for (const field of fields.slice(0, missing)) list.push(lines[kind](field, subject));
    if (isReal(fields[missing] ?? '')) {
      throw lines.error(`expected ${counted(length, 'number')} for ${subject}, but ${quote(fields[missing])} follows`);
    }
  }
  return list;
}

function checkSizes(sizes: readonly number[], lines: Lines): void {
  let scalars = 0;
  let squares = 0;
  for (const size of sizes) {
    if (!Number.isInteger(size) || size === 0) throw lines.error(`a block cannot have the size ${size}`);
    if (size < 0) scalars -= size;
    else squares += size * size;
    checkLimit('matrix rows', size);
  }
  checkLimit('variables', scalars);
  const order = LIMITS['matrix rows'];
  if (squares > order ** 2) throw new InputError(`the blocks together exceed the limit, one matrix of order ${order}`);
}

function addBlock(model: Model, size: number, number: number): Block {
  if (size > 1) {
    const matrix = model.psdMatrix(`Y${number}`, size);
    return (i, j) => matrix.at(i, j);
  }
  const diagonal = Array.from({ length: Math.abs(size) }, (_, i) => model.continuous(`Y${number}_${i + 1}`));
  return (i) => diagonal[i];
}

function readEntries(lines: Lines, sizes: readonly number[], blocks: readonly Block[], matrices: Terms[]): void {
  const index = (field: string, subject: string, first: number, last: number): number => {
    const value = lines.whole(field, `a ${subject} number`);
    if (value < first || value > last) throw lines.error(`${subject} ${value} is not between ${first} and ${last}`);
    return value - first;
  };
  const given = new Map<number, number>();
  for (let fields = nextFields(lines); fields; fields = nextFields(lines)) {
    if (isReal(fields[5] ?? '') || (given.size === 0 && fields.length < 5)) {
      throw lines.error('expected "MATRIX BLOCK ROW COLUMN VALUE"; the dense form of SDPA is not supported');
    }
    const matrix = index(fields[0], 'matrix', 0, matrices.length - 1);
    const block = index(fields[1], 'block', 1, blocks.length);
    const i = index(fields[2], 'row', 1, Math.abs(sizes[block]));
    const j = index(fields[3], 'column', 1, Math.abs(sizes[block]));
    const value = lines.real(fields[4], 'a value');
    if (sizes[block] < 0 && i !== j) throw lines.error(`block ${block + 1} is diagonal, and has no such entry`);
    const variable = blocks[block](i, j);
    const key = variable.column * matrices.length + matrix;
    const earlier = given.get(key);
    // Some writers list both triangles.
    if (earlier === value && i !== j) continue;
    if (earlier !== undefined) throw lines.error('this entry, or its mirror image, was given before');
    checkLimit('non-zeros', given.size + 1);
    given.set(key, value);
    matrices[matrix].variables.push(variable);
    matrices[matrix].coefficients.push(i === j ? value : 2 * value);
  }
}

/**
 * The format has no end marker, but a file that is cut short nearly always lacks its last matrices. One alone, of a
 * variable without cost, is more likely a variable that its writer never used.
 */
function checkEmptyMatrices(matrices: readonly Terms[], costs: readonly number[], lines: Lines, warn: Warn): void {
  const isEmpty = (matrix: number): boolean => matrix > 0 && matrices[matrix].variables.length === 0;
  const last = matrices.length - 1;
  if (!isEmpty(last)) return;
  const cause = `matrix ${last} has no entries: the file is cut short, or variable ${last} is in no constraint`;
  if (isEmpty(last - 1) || costs[last - 1] !== 0) throw lines.error(`${cause}; if so, add the line "${last} 1 1 1 0"`);
  warn(cause);
}
