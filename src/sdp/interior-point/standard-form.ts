import { triangleSize } from '../../linalg/kernels.js';
import type { SparseMatrix } from '../../linalg/matrix-operations.js';
import { multiplySparse, SparseBuilder } from '../../linalg/sparse.js';
import { norm } from '../../linalg/vector.js';
import { entryColumn, type Formulation, senseSign } from '../../model/formulation.js';
import { inStretches, type Sliced } from '../../support/sliced.js';
import { scalarColumns } from '../layout.js';
import { arrangeBlock, type Block, findComponents } from './block.js';
import { asRankOne, LEAST_RANK_ONE_TERMS, type RankOne } from './rank-one.js';

/** A column outside the blocks. `source` is the formulation's column, which a slack lacks. */
export interface ScalarColumn {
  readonly column: number;
  readonly lower: number;
  readonly upper: number;
  readonly source?: number;
}

/**
 * Minimise `cost x` with `rows x = sides`. An inequality has become an equation with a bounded slack column; rows and
 * cost have unit length; rows that say nothing are gone, and so are the matrix entries without a coefficient.
 */
export interface StandardForm {
  readonly rows: SparseMatrix;
  readonly sides: Float64Array;
  readonly cost: Float64Array;
  readonly blocks: readonly Block[];
  readonly scalars: readonly ScalarColumn[];
  /** The objective is this times that of the formulation, less its offset. */
  readonly objectiveFactor: number;
  /** The formulation's row for each equation, and what it was divided by. */
  readonly origins: readonly { row: number; length: number }[];
}

export function standardForm(formulation: Formulation): Sliced<StandardForm> {
  return new Conversion(formulation).convert();
}

/** Writes `sides - rows x`. */
export function shortfall(
  target: Float64Array,
  { rows }: StandardForm,
  sides: Float64Array,
  x: Float64Array,
): Float64Array {
  multiplySparse(target, rows, x, 0, rows.count);
  for (let row = 0; row < rows.count; row++) target[row] = sides[row] - target[row];
  return target;
}

/** The multipliers of the equations as those of the formulation's rows, where they have the side that the sign needs. */
export function restoreMultipliers({ rows }: Formulation, { origins }: StandardForm, y: Float64Array): Float64Array {
  const multipliers = new Float64Array(rows.count);
  origins.forEach(({ row, length }, equation) => {
    if (Number.isFinite(y[equation] > 0 ? rows.lower[row] : rows.upper[row])) multipliers[row] = y[equation] / length;
  });
  return multipliers;
}

class Conversion {
  private readonly blocks: Block[] = [];
  private readonly scalars: ScalarColumn[] = [];
  private columnCount = 0;
  /** By column of the formulation: its matrix or -1, whether it has a coefficient of its own, and its new column. */
  private readonly matrixOf: Int32Array;
  private readonly isUsed: Uint8Array;
  private readonly columnOf: Int32Array;
  /** By term of the rows: whether a coefficient of rank one covers it. */
  private readonly isCovered: Uint8Array;
  private readonly rankOnesByMatrix: RankOne[][];
  private readonly rankOnesByRow = new Map<number, RankOne[]>();
  private readonly rankOneColumns = new Map<RankOne, number>();

  constructor(private readonly formulation: Formulation) {
    const { columns, rows, matrices } = formulation;
    this.matrixOf = new Int32Array(columns.count).fill(-1);
    this.isUsed = new Uint8Array(columns.count);
    this.columnOf = new Int32Array(columns.count);
    this.isCovered = new Uint8Array(rows.index.length);
    this.rankOnesByMatrix = matrices.map(({ firstColumn, order }, matrix) => {
      this.matrixOf.fill(matrix, firstColumn, firstColumn + triangleSize(order));
      return [];
    });
  }

  *convert(): Sliced<StandardForm> {
    const { formulation, blocks, scalars, isUsed, columnOf } = this;
    const { columns, rows, matrices } = formulation;
    const origins: { row: number; length: number }[] = [];
    for (let row = 0; row < rows.count; row++) {
      const length = norm(rows.value.subarray(rows.start[row], rows.start[row + 1]));
      if (length === 0 || (rows.lower[row] === -Infinity && rows.upper[row] === Infinity)) continue;
      origins.push({ row, length });
      this.markRow(row);
      yield;
    }
    yield* inStretches(columns.count, 1, (from, to) => {
      for (let column = from; column < to; column++) if (columns.cost[column] !== 0) isUsed[column] = 1;
    });
    for (const column of scalarColumns(formulation))
      this.addScalar(columns.lower[column], columns.upper[column], column);
    for (let matrix = 0; matrix < matrices.length; matrix++) yield* this.addBlocks(matrix);

    const equations = new SparseBuilder();
    const sides = new Float64Array(origins.length);
    for (const [equation, { row, length }] of origins.entries()) {
      sides[equation] = this.writeEquation(equations, row, length);
      yield;
    }
    const objectiveFactor = senseSign(formulation) / (norm(columns.cost) || 1);
    const cost = new Float64Array(this.columnCount);
    yield* inStretches(columns.count, 1, (from, to) => {
      for (let column = from; column < to; column++) {
        if (columns.cost[column] !== 0) cost[columnOf[column]] = objectiveFactor * columns.cost[column];
      }
    });
    return { rows: equations.finish(), sides, cost, blocks, scalars, objectiveFactor, origins };
  }

  private markRow(row: number): void {
    const { start, index, value } = this.formulation.rows;
    if (start[row + 1] - start[row] >= LEAST_RANK_ONE_TERMS) {
      const byMatrix: number[][] = [];
      for (let term = start[row]; term < start[row + 1]; term++) {
        const matrix = this.matrixOf[index[term]];
        if (matrix < 0 || value[term] === 0) continue;
        byMatrix[matrix] ??= [];
        byMatrix[matrix].push(term);
      }
      byMatrix.forEach((terms, matrix) => {
        if (terms.length >= LEAST_RANK_ONE_TERMS) this.coverByRankOne(row, matrix, terms);
      });
    }
    for (let term = start[row]; term < start[row + 1]; term++) {
      if (value[term] !== 0 && !this.isCovered[term]) this.isUsed[index[term]] = 1;
    }
  }

  private coverByRankOne(row: number, matrix: number, terms: readonly number[]): void {
    const { rows, matrices } = this.formulation;
    const places = { row: new Int32Array(terms.length), column: new Int32Array(terms.length) };
    const coefficients = new Float64Array(terms.length);
    for (let at = 0; at < terms.length; at++) {
      const entry = rows.index[terms[at]] - matrices[matrix].firstColumn;
      places.row[at] = (Math.sqrt(8 * entry + 1) - 1) / 2;
      places.column[at] = entry - triangleSize(places.row[at]);
      coefficients[at] = rows.value[terms[at]];
    }
    const rankOne = asRankOne(places, coefficients);
    if (!rankOne) return;
    for (let at = 0; at < terms.length; at++) this.isCovered[terms[at]] = 1;
    this.rankOnesByMatrix[matrix].push(rankOne);
    this.rankOnesByRow.set(row, [...(this.rankOnesByRow.get(row) ?? []), rankOne]);
  }

  private addScalar(lower: number, upper: number, source?: number): number {
    if (source !== undefined) this.columnOf[source] = this.columnCount;
    this.scalars.push({ column: this.columnCount, lower, upper, source });
    return this.columnCount++;
  }

  private *addBlocks(number: number): Sliced {
    const matrix = this.formulation.matrices[number];
    for (const component of yield* findComponents(matrix, this.isUsed, this.rankOnesByMatrix[number])) {
      const { rows, rankOnes } = component;
      if (rows.length === 1) {
        this.addScalar(0, Infinity, entryColumn(matrix, rows[0], rows[0]));
        continue;
      }
      const block = yield* arrangeBlock(matrix, component, this.columnCount, this.columnOf);
      for (const [k, rankOne] of rankOnes.entries()) this.rankOneColumns.set(rankOne, block.firstColumn + k);
      this.blocks.push(block);
      this.columnCount += block.places.row.length;
    }
  }

  /** Returns its side. */
  private writeEquation(equations: SparseBuilder, row: number, length: number): number {
    const { rows } = this.formulation;
    for (let term = rows.start[row]; term < rows.start[row + 1]; term++) {
      if (rows.value[term] === 0 || this.isCovered[term]) continue;
      equations.add(this.columnOf[rows.index[term]], rows.value[term] / length);
    }
    for (const rankOne of this.rankOnesByRow.get(row) ?? []) {
      equations.add(this.rankOneColumns.get(rankOne) ?? 0, rankOne.weight / length);
    }
    const lower = rows.lower[row] / length;
    const upper = rows.upper[row] / length;
    const side = Math.abs(lower) < Math.abs(upper) ? lower : upper;
    if (lower !== upper) equations.add(this.addScalar(lower - side, upper - side), -1);
    equations.endRow();
    return side;
  }
}
