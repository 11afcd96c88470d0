import type { MatrixOperations, Places, SparseMatrix } from '../matrix-operations.js';
import type { Exports } from './exports.js';

/** Passes on the addresses of arrays that lie in the instance's memory. */
export class SimdMatrixOperations implements MatrixOperations {
  constructor(protected readonly wasm: Exports) {}

  fillPanel(panel: Float64Array, weights: SparseMatrix, first: number, order: number, matrix: Float64Array): void {
    const { count, start, index, value } = weights;
    this.wasm.fillPanel(
      panel.byteOffset,
      count,
      start.byteOffset,
      index.byteOffset,
      value.byteOffset,
      first,
      order,
      matrix.byteOffset,
    );
  }

  storePanel(panel: Float64Array, first: number, order: number, matrix: Float64Array, adds: boolean): void {
    this.wasm.storePanel(panel.byteOffset, first, order, matrix.byteOffset, adds);
  }

  multiplyPanel(target: Float64Array, sparse: SparseMatrix, source: Float64Array, from: number, to: number): void {
    const { start, index, value } = sparse;
    this.wasm.multiplyPanel(
      target.byteOffset,
      start.byteOffset,
      index.byteOffset,
      value.byteOffset,
      source.byteOffset,
      from,
      to,
    );
  }

  multiplyVector(target: Float64Array, sparse: SparseMatrix, source: Float64Array, from: number, to: number): void {
    const { start, index, value } = sparse;
    this.wasm.multiplyVector(
      target.byteOffset,
      start.byteOffset,
      index.byteOffset,
      value.byteOffset,
      source.byteOffset,
      from,
      to,
    );
  }

  pairPanels(
    target: Float64Array,
    places: Places,
    count: number,
    u: Float64Array,
    v: Float64Array,
    adds: boolean,
  ): void {
    const { row, column } = places;
    this.wasm.pairPanels(target.byteOffset, row.byteOffset, column.byteOffset, count, u.byteOffset, v.byteOffset, adds);
  }

  scatterPanel(
    panel: Float64Array,
    lengths: Int32Array,
    owners: Int32Array,
    labels: Int32Array,
    order: number,
    matrix: Float64Array,
  ): void {
    this.wasm.scatterPanel(
      panel.byteOffset,
      lengths.byteOffset,
      owners.byteOffset,
      labels.byteOffset,
      order,
      matrix.byteOffset,
    );
  }

  addSymmetrized(order: number, target: Float64Array, factor: number, matrix: Float64Array): void {
    this.wasm.addSymmetrized(order, target.byteOffset, factor, matrix.byteOffset);
  }

  dotRows(order: number, left: Float64Array, i: number, right: Float64Array, j: number): number {
    return this.wasm.innerProduct(order, left.byteOffset + 8 * order * i, right.byteOffset + 8 * order * j);
  }

  multiplySymmetric(order: number, matrix: Float64Array, vector: Float64Array, image: Float64Array): void {
    this.wasm.multiplySymmetric(order, matrix.byteOffset, vector.byteOffset, image.byteOffset);
  }

  factorColumns(order: number, matrix: Float64Array, skipped: number, first: number, panel: Float64Array): boolean {
    return this.wasm.factorColumns(order, matrix.byteOffset, skipped, first, panel.byteOffset) !== 0;
  }

  solveLower(order: number, lower: Float64Array, vector: Float64Array): void {
    this.wasm.solveLower(order, lower.byteOffset, vector.byteOffset);
  }

  solveUpper(order: number, lower: Float64Array, vector: Float64Array): void {
    this.wasm.solveUpper(order, lower.byteOffset, vector.byteOffset);
  }
}
