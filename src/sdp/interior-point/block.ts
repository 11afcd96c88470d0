// A matrix whose rows fall into groups that no coefficient joins is as good as one block for each group: zeros between
// the blocks keep it semidefinite, and change neither a row nor the objective.
import { UnionFind } from '../../graph/union-find.js';
import type { Places, SparseMatrix } from '../../linalg/matrix-operations.js';
import { SparseBuilder } from '../../linalg/sparse.js';
import { entryColumn, type MatrixBlock } from '../../model/formulation.js';
import { inStretches, type Sliced } from '../../support/sliced.js';
import { type Elimination, Sparsity } from './minimum-degree.js';
import type { RankOne } from './rank-one.js';

/**
 * A matrix X, of which the standard form sees only the entries that have a coefficient. For coefficients `v v'`, it is
 * bordered: with the vectors as the rows of V, the method works on `B X B'` for `B = [V; I]`, where `v' X v` is one entry.
 */
export interface Block {
  /** Rows of X. */
  readonly order: number;
  /** V, with its columns counted as in the bordered matrix. */
  readonly border: SparseMatrix;
  /** The standard form's columns from here on are the entries of the bordered matrix at `places`, its diagonal first. */
  readonly firstColumn: number;
  readonly places: Places;
  /** The rows of X are in the order of this elimination. */
  readonly sparseColumns: Elimination['sparseColumns'];
  /** The formulation's matrix, and its row for each row of X. */
  readonly source: MatrixBlock;
  readonly sourceRows: Int32Array;
}

/** Rows of a matrix that its coefficients join. */
export interface Component {
  readonly rows: number[];
  /** The entries below the diagonal with a coefficient, counted within `rows`. */
  readonly below: { row: number[]; column: number[] };
  readonly rankOnes: RankOne[];
}

/** `isUsed` tells by column of the formulation which entries have a coefficient apart from the `rankOnes`. */
export function* findComponents(
  matrix: MatrixBlock,
  isUsed: Uint8Array,
  rankOnes: readonly RankOne[],
): Sliced<Component[]> {
  const sets = new UnionFind(matrix.order);
  for (let i = 0; i < matrix.order; i++) {
    for (const j of usedInRow(matrix, isUsed, i)) sets.union(i, j);
    yield;
  }
  for (const { support } of rankOnes) for (const i of support) sets.union(i, support[0]);
  const labels = sets.labels();
  const components = Array.from(
    { length: sets.count },
    (): Component => ({ rows: [], below: { row: [], column: [] }, rankOnes: [] }),
  );
  const place = labels.map((label, i) => components[label].rows.push(i) - 1);
  for (let i = 0; i < matrix.order; i++) {
    const { row, column } = components[labels[i]].below;
    for (const j of usedInRow(matrix, isUsed, i)) {
      row.push(place[i]);
      column.push(place[j]);
    }
    yield;
  }
  for (const rankOne of rankOnes) components[labels[rankOne.support[0]]].rankOnes.push(rankOne);
  return components;
}

function usedInRow(matrix: MatrixBlock, isUsed: Uint8Array, i: number): number[] {
  const first = entryColumn(matrix, i, 0);
  const used: number[] = [];
  for (let j = 0; j < i; j++) if (isUsed[first + j]) used.push(j);
  return used;
}

/** Orders a component's rows, and writes to `columnOf` where the standard form has its entries. */
export function* arrangeBlock(
  source: MatrixBlock,
  component: Component,
  firstColumn: number,
  columnOf: Int32Array,
): Sliced<Block> {
  const { rows, below, rankOnes } = component;
  const placeOf = new Map(rows.map((row, place) => [row, place]));
  const supports = rankOnes.map(({ support }) => support.map((row) => placeOf.get(row) ?? 0));
  const { position, sparseColumns } = yield* eliminate(component, supports);
  const size = rankOnes.length + rows.length;
  const border = new SparseBuilder();
  rankOnes.forEach(({ entries }, k) => {
    for (let i = 0; i < entries.length; i++) border.add(rankOnes.length + position[supports[k][i]], entries[i]);
    border.endRow();
  });
  const places = { row: new Int32Array(size + below.row.length), column: new Int32Array(size + below.row.length) };
  for (let i = 0; i < size; i++) places.row[i] = places.column[i] = i;
  const sourceRows = new Int32Array(rows.length);
  rows.forEach((row, place) => {
    sourceRows[position[place]] = row;
    columnOf[entryColumn(source, row, row)] = firstColumn + rankOnes.length + position[place];
  });
  yield* inStretches(below.row.length, 1, (from, to) => {
    for (let entry = from; entry < to; entry++) {
      const i = position[below.row[entry]];
      const j = position[below.column[entry]];
      places.row[size + entry] = rankOnes.length + Math.max(i, j);
      places.column[size + entry] = rankOnes.length + Math.min(i, j);
      columnOf[entryColumn(source, sourceRows[i], sourceRows[j])] = firstColumn + size + entry;
    }
  });
  return { order: rows.length, border: border.finish(), firstColumn, places, sparseColumns, source, sourceRows };
}

function* eliminate({ rows, below }: Component, supports: readonly Int32Array[]): Sliced<Elimination> {
  const sparsity = new Sparsity(rows.length);
  yield* inStretches(below.row.length, 1, (from, to) => {
    for (let entry = from; entry < to; entry++) sparsity.join(below.row[entry], below.column[entry]);
  });
  for (const support of supports) {
    yield;
    for (let i = 0; i < support.length; i++) for (let j = 0; j < i; j++) sparsity.join(support[i], support[j]);
  }
  return yield* sparsity.eliminate();
}

/** Rows of the bordered matrix. */
export function borderedOrder({ order, border }: Block): number {
  return order + border.count;
}

/** The non-zeros of the Cholesky factor of the block's dual slack. */
export function factorSize({ order, sparseColumns }: Block): number {
  const dense = order - sparseColumns.length;
  return sparseColumns.reduce((total, { length }) => total + length + 1, (dense * (dense + 1)) / 2);
}
