// An SDPA file has no objective sense: its optimum is that of a minimisation over vectors and, equally, of a
// maximisation over matrices. A model is written as whichever has its sense, so the file has the model's optimum.
import { entryColumn, type Formulation } from '../../model/formulation.js';
import type { Model } from '../../model/model.js';
import { beyondLinear } from '../../model/statement.js';
import { InputError } from '../../support/errors.js';

/** An entry of the upper triangle, counted from 1 as in the file. */
interface Position {
  readonly block: number;
  readonly i: number;
  readonly j: number;
}

type Term<Key> = readonly [key: Key, coefficient: number];

/** `lower <= terms <= upper`, over columns. */
interface Restriction {
  readonly terms: readonly Term<number>[];
  readonly lower: number;
  readonly upper: number;
}

export function write(model: Model): string {
  const statement = model.statement();
  const { formulation } = statement;
  const part = beyondLinear(statement);
  if (part) throw new InputError(`the SDPA format cannot hold ${part}`);
  if (formulation.columns.integer.includes(1)) throw new InputError('the SDPA format has no integer variables');
  const file = new SdpaFile(formulation.matrices.map(({ order }) => order));
  if (formulation.sense === 'minimize') writeOverVectors(formulation, file);
  else writeOverMatrices(formulation, file);
  return file.toString();
}

/** Each column is a variable; each matrix is a block, and each side of a row or bound a diagonal entry. */
function writeOverVectors(formulation: Formulation, file: SdpaFile): void {
  const { columns, offset } = formulation;
  const matrices = Array.from({ length: columns.count }, (): Term<Position>[] => []);
  for (const [column, position] of matrixEntries(formulation)) matrices[column].push([position, 1]);
  const atLeast = (terms: readonly Term<number>[], side: number, sign: number): void => {
    const slack = file.newScalar();
    file.constant.push([slack, sign * side]);
    for (const [column, value] of terms) matrices[column].push([slack, sign * value]);
  };
  for (const { terms, lower, upper } of restrictions(formulation, () => false)) {
    if (lower > -Infinity) atLeast(terms, lower, 1);
    if (upper < Infinity) atLeast(terms, upper, -1);
  }
  matrices.forEach((matrix, column) => {
    if (matrix.length > 0) file.addMatrix(matrix, columns.cost[column]);
    // Solvers refuse an empty matrix, so a free variable in no row keeps just its half-line of descent.
    else if (columns.cost[column] !== 0) file.addMatrix([[file.newScalar(), -1]], Math.abs(columns.cost[column]));
  });
  // The offset is the least value of one more variable.
  const slack = file.newScalar();
  file.constant.push([slack, offset]);
  file.addMatrix([[slack, 1]], 1);
}

/** Each column is an entry of Y or, if it may be negative, a difference of two; each inequality gets a slack. */
function writeOverMatrices(formulation: Formulation, file: SdpaFile): void {
  const { columns, offset } = formulation;
  const entries = matrixEntries(formulation);
  const isNonNegative = (column: number): boolean => columns.lower[column] === 0;
  const parts = Array.from({ length: columns.count }, (_, column): Term<Position>[] => {
    const entry = entries.get(column);
    if (entry) return [[entry, entry.i === entry.j ? 1 : 0.5]];
    return (isNonNegative(column) ? [1] : [1, -1]).map((sign) => [file.newScalar(), sign]);
  });
  const substituted = ([column, value]: Term<number>): Term<Position>[] =>
    parts[column].map(([position, factor]) => [position, factor * value]);
  for (const { terms, lower, upper } of restrictions(formulation, isNonNegative)) {
    const matrix = terms.flatMap(substituted);
    if (lower === upper && matrix.length > 0) {
      file.addMatrix(matrix, lower);
      continue;
    }
    if (lower > -Infinity) file.addMatrix([...matrix, [file.newScalar(), -1]], lower);
    if (upper < Infinity) file.addMatrix([...matrix, [file.newScalar(), 1]], upper);
  }
  columns.cost.forEach((cost, column) => {
    file.constant.push(...substituted([column, cost]));
  });
  const one = file.newScalar();
  file.addMatrix([[one, 1]], 1);
  file.constant.push([one, offset]);
}

function matrixEntries({ matrices }: Formulation): Map<number, Position> {
  const entries = new Map<number, Position>();
  matrices.forEach((matrix, block) => {
    for (let j = 0; j < matrix.order; j++) {
      for (let i = 0; i <= j; i++) entries.set(entryColumn(matrix, i, j), { block: block + 1, i: i + 1, j: j + 1 });
    }
  });
  return entries;
}

/** The rows, then the bounds as rows. */
function* restrictions(
  { rows, columns }: Formulation,
  impliesLower: (column: number) => boolean,
): Generator<Restriction> {
  for (let row = 0; row < rows.count; row++) {
    const index = rows.index.subarray(rows.start[row], rows.start[row + 1]);
    const terms = Array.from(index, (column, term): Term<number> => [column, rows.value[rows.start[row] + term]]);
    yield { terms, lower: rows.lower[row], upper: rows.upper[row] };
  }
  for (let column = 0; column < columns.count; column++) {
    const lower = impliesLower(column) ? -Infinity : columns.lower[column];
    yield { terms: [[column, 1]], lower, upper: columns.upper[column] };
  }
}

/** The data of the file. Scalars share one diagonal block after the matrices. */
class SdpaFile {
  /** F_0. */
  readonly constant: Term<Position>[] = [];
  private readonly matrices: (readonly Term<Position>[])[] = [this.constant];
  private readonly vector: number[] = [];
  private scalarCount = 0;

  constructor(private readonly orders: readonly number[]) {}

  newScalar(): Position {
    this.scalarCount++;
    return { block: this.orders.length + 1, i: this.scalarCount, j: this.scalarCount };
  }

  /** Adds F_i and c_i. */
  addMatrix(matrix: readonly Term<Position>[], value: number): void {
    this.matrices.push(matrix);
    this.vector.push(value);
  }

  toString(): string {
    const sizes = [...this.orders, -this.scalarCount];
    const entries = this.matrices.flatMap((matrix, number) =>
      matrix.flatMap(([{ block, i, j }, value]) => (value === 0 ? [] : [`${number} ${block} ${i} ${j} ${value}`])),
    );
    return [this.vector.length, sizes.length, sizes.join(' '), this.vector.join(' '), ...entries, ''].join('\n');
  }
}
