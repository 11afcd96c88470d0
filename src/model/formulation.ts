/** The direction of an objective. */
export type Sense = 'minimize' | 'maximize';

/** `lower <= sum of value[i] * x[index[i]] <= upper`. No column repeats; a missing side is infinite. */
export interface SparseRow {
  /** Columns of the non-zeros. */
  readonly index: readonly number[];
  /** Their coefficients. */
  readonly value: readonly number[];
  /** Left-hand side. */
  readonly lower: number;
  /** Right-hand side. */
  readonly upper: number;
}

/** Rows in compressed form: row r has the non-zeros `start[r]` up to `start[r + 1]`. */
export interface Rows {
  /** Number of rows. */
  readonly count: number;
  /** `count + 1` offsets into `index` and `value`. */
  readonly start: Int32Array;
  /** Columns of the non-zeros. */
  readonly index: Int32Array;
  /** Their coefficients. */
  readonly value: Float64Array;
  /** Left-hand sides; `-Infinity` where absent. */
  readonly lower: Float64Array;
  /** Right-hand sides; `Infinity` where absent. */
  readonly upper: Float64Array;
}

/** The variables of a formulation. */
export interface Columns {
  /** Number of columns. */
  readonly count: number;
  /** Objective coefficients. */
  readonly cost: Float64Array;
  /** Lower bounds, possibly `-Infinity`. */
  readonly lower: Float64Array;
  /** Upper bounds, possibly `Infinity`. */
  readonly upper: Float64Array;
  /** 1 for an integer column, whose bounds are then integers too. */
  readonly integer: Uint8Array;
}

/**
 * A positive semidefinite matrix whose lower triangle, row by row, is a run of free columns (see `entryColumn`).
 * A coefficient on such a column multiplies the one entry, not also its mirror image.
 */
export interface MatrixBlock {
  /** Rows of the matrix. */
  readonly order: number;
  /** The column of entry (0, 0). */
  readonly firstColumn: number;
}

/** A model as plain arrays: all that a back end sees. Nobody may write to it. */
export interface Formulation {
  /** Direction of the objective. */
  readonly sense: Sense;
  /** Constant term of the objective. */
  readonly offset: number;
  /** Variables, matrix entries included. */
  readonly columns: Columns;
  /** Linear constraints. */
  readonly rows: Rows;
  /** Empty for an LP or MILP. */
  readonly matrices: readonly MatrixBlock[];
}

/** The column that holds entries (i, j) and (j, i) of a matrix. */
export function entryColumn(block: MatrixBlock, i: number, j: number): number {
  return block.firstColumn + (i >= j ? (i * (i + 1)) / 2 + j : (j * (j + 1)) / 2 + i);
}

/** The columns of a matrix's diagonal. */
export function diagonalColumns(block: MatrixBlock): number[] {
  return Array.from({ length: block.order }, (_, i) => entryColumn(block, i, i));
}

/** Writes a value to all columns that belong to a matrix. */
export function fillMatrices(values: Float64Array, matrices: readonly MatrixBlock[], value: number): Float64Array {
  for (const block of matrices) values.fill(value, block.firstColumn, entryColumn(block, block.order, 0));
  return values;
}

export function traceAtMost(block: MatrixBlock, upper: number): SparseRow {
  const index = diagonalColumns(block);
  return { index, value: index.map(() => 1), lower: -Infinity, upper };
}

/** The objective at a point, offset included. */
export function objectiveAt({ columns, offset }: Formulation, point: Float64Array): number {
  let total = offset;
  for (let column = 0; column < columns.count; column++) total += columns.cost[column] * point[column];
  return total;
}

/** Compresses a list of rows. */
export function packRows(list: readonly SparseRow[]): Rows {
  const count = list.length;
  const start = new Int32Array(count + 1);
  for (let row = 0; row < count; row++) start[row + 1] = start[row] + list[row].index.length;
  const index = new Int32Array(start[count]);
  const value = new Float64Array(start[count]);
  const lower = new Float64Array(count);
  const upper = new Float64Array(count);
  for (let row = 0; row < count; row++) {
    const source = list[row];
    for (let term = 0; term < source.index.length; term++) {
      index[start[row] + term] = source.index[term];
      value[start[row] + term] = source.value[term];
    }
    lower[row] = source.lower;
    upper[row] = source.upper;
  }
  return { count, start, index, value, lower, upper };
}

/** A formulation with further rows after its own. */
export function withRows(formulation: Formulation, extra: readonly SparseRow[]): Formulation {
  if (extra.length === 0) return formulation;
  return { ...formulation, rows: joinRows(formulation.rows, packRows(extra)) };
}

export function joinRows(head: Rows, tail: Rows): Rows {
  const shiftedStart = tail.start.subarray(1).map((offset) => offset + head.index.length);
  return {
    count: head.count + tail.count,
    start: concatenate(Int32Array, head.start, shiftedStart),
    index: concatenate(Int32Array, head.index, tail.index),
    value: concatenate(Float64Array, head.value, tail.value),
    lower: concatenate(Float64Array, head.lower, tail.lower),
    upper: concatenate(Float64Array, head.upper, tail.upper),
  };
}

function concatenate<List extends Uint8Array | Int32Array | Float64Array>(
  Type: new (length: number) => List,
  head: ArrayLike<number>,
  tail: ArrayLike<number>,
): List {
  const joined = new Type(head.length + tail.length);
  joined.set(head);
  joined.set(tail, head.length);
  return joined;
}

/** The factor that turns an objective into one to minimise, and back. */
export function senseSign({ sense }: Formulation): 1 | -1 {
  return sense === 'minimize' ? 1 : -1;
}

/** A formulation with some of its column arrays replaced. */
export function withColumns(formulation: Formulation, changes: Partial<Columns>): Formulation {
  return { ...formulation, columns: { ...formulation.columns, ...changes } };
}

/** One column, as `Columns` holds many. */
export interface Column {
  readonly cost: number;
  readonly lower: number;
  readonly upper: number;
  readonly integer: boolean;
}

export const BINARY: Column = { cost: 0, lower: 0, upper: 1, integer: true };

/** A formulation with further columns after its own. */
export function withMoreColumns(formulation: Formulation, extra: readonly Column[]): Formulation {
  const { columns } = formulation;
  const joined = (key: 'cost' | 'lower' | 'upper'): Float64Array =>
    concatenate(
      Float64Array,
      columns[key],
      extra.map((column) => column[key]),
    );
  const integer = concatenate(
    Uint8Array,
    columns.integer,
    extra.map((column) => Number(column.integer)),
  );
  return withColumns(formulation, {
    count: integer.length,
    cost: joined('cost'),
    lower: joined('lower'),
    upper: joined('upper'),
    integer,
  });
}

/** The same rows and bounds with nothing to optimise. */
export function withoutObjective(formulation: Formulation): Formulation {
  return { ...withColumns(formulation, { cost: new Float64Array(formulation.columns.count) }), offset: 0 };
}

export function unpackRow({ start, index, value, lower, upper }: Rows, row: number): SparseRow {
  const [from, to] = [start[row], start[row + 1]];
  return {
    index: [...index.subarray(from, to)],
    value: [...value.subarray(from, to)],
    lower: lower[row],
    upper: upper[row],
  };
}
