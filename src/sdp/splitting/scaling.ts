import { triangleSize } from '../../linalg/kernels.js';
import { clamp } from '../../linalg/vector.js';
import { entryColumn, type Formulation, type MatrixBlock } from '../../model/formulation.js';
import { claimMemory, type Sliced } from '../../support/sliced.js';

/** Share of the mean that is added to each diagonal entry, so that one that vanishes does not distort the scaling. */
const DIAGONAL_FLOOR = 0.1;
/** Measured on convex-hull constraints, whose weights move further than the matrix entries that they explain. */
const SCALAR_SCALE = 2;

/**
 * Column scales, up to a common factor. A matrix X becomes D X D, which keeps it semidefinite, with D chosen so that
 * its diagonal and that of its dual slack look alike. A scalar is scaled by the length of its column.
 */
export class Scaling {
  readonly shape: Float64Array;
  private readonly diagonal: Float64Array;

  constructor(
    private readonly formulation: Formulation,
    scalars: Int32Array,
  ) {
    const { columns, matrices } = formulation;
    this.shape = new Float64Array(columns.count);
    this.diagonal = new Float64Array(matrices.reduce((most, { order }) => Math.max(most, order), 0)).fill(1);
    if (scalars.length > 0) this.scaleScalars(scalars);
  }

  /** Call it first. */
  *start(): Sliced {
    for (const block of this.formulation.matrices) {
      yield* claimMemory([this.shape.subarray(block.firstColumn, block.firstColumn + triangleSize(block.order))]);
      this.spread(block);
    }
  }

  /** Adapts to unscaled values and dual slacks. */
  fit(values: Float64Array, slacks: Float64Array): void {
    const { diagonal } = this;
    for (const block of this.formulation.matrices) {
      const valueFloor = DIAGONAL_FLOOR * meanDiagonal(block, values);
      const slackFloor = DIAGONAL_FLOOR * meanDiagonal(block, slacks);
      if (!(valueFloor > 0 && slackFloor > 0)) continue;
      let logSum = 0;
      for (let i = 0; i < block.order; i++) {
        const column = entryColumn(block, i, i);
        const ratio = (1 + Math.abs(values[column]) / valueFloor) / (1 + Math.abs(slacks[column]) / slackFloor);
        diagonal[i] = ratio ** 0.25;
        logSum += Math.log(diagonal[i]);
      }
      const mean = Math.exp(logSum / block.order);
      for (let i = 0; i < block.order; i++) diagonal[i] /= mean;
      this.spread(block);
    }
  }

  private spread({ order, firstColumn }: MatrixBlock): void {
    const { shape, diagonal } = this;
    for (let i = 0, column = firstColumn; i < order; i++) {
      for (let j = 0; j < i; j++) shape[column++] = Math.SQRT1_2 * diagonal[i] * diagonal[j];
      shape[column++] = diagonal[i] * diagonal[i];
    }
  }

  private scaleScalars(scalars: Int32Array): void {
    const { shape } = this;
    const { count, start, index, value } = this.formulation.rows;
    for (let row = 0; row < count; row++) {
      let largest = 0;
      for (let at = start[row]; at < start[row + 1]; at++) largest = Math.max(largest, Math.abs(value[at]));
      if (largest === 0) continue;
      for (let at = start[row]; at < start[row + 1]; at++) shape[index[at]] += (value[at] / largest) ** 2;
    }
    for (const column of scalars) shape[column] = SCALAR_SCALE * clamp(1 / Math.sqrt(shape[column] || 1), 1e-4, 1e4);
  }
}

function meanDiagonal(block: MatrixBlock, entries: Float64Array): number {
  let total = 0;
  for (let i = 0; i < block.order; i++) total += Math.abs(entries[entryColumn(block, i, i)]);
  return total / block.order;
}
