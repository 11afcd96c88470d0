import { type Kernels, type Precision, triangleSize } from '../../linalg/kernels.js';
import { clamp } from '../../linalg/vector.js';
import type { Formulation } from '../../model/formulation.js';
import type { Sliced } from '../../support/sliced.js';

/** Projects one fixed array into another, onto semidefinite matrices and bounded scalars in scaled columns. */
export class ConeProjection {
  private readonly blocks: { order: number; source: Float64Array; target: Float64Array }[];

  constructor(
    private readonly formulation: Formulation,
    private readonly scalars: Int32Array,
    private readonly kernels: Kernels,
    private readonly source: Float64Array,
    private readonly target: Float64Array,
  ) {
    this.blocks = formulation.matrices.map(({ order, firstColumn }) => ({
      order,
      source: source.subarray(firstColumn, firstColumn + triangleSize(order)),
      target: target.subarray(firstColumn, firstColumn + triangleSize(order)),
    }));
  }

  *project(scale: Float64Array, precision: Precision): Sliced {
    for (const { order, source, target } of this.blocks) {
      yield* this.kernels.projectPsd(order, source, target, precision);
      yield;
    }
    this.clampScalars(scale);
  }

  private clampScalars(scale: Float64Array): void {
    const { scalars, source, target } = this;
    const { lower, upper } = this.formulation.columns;
    for (let i = 0; i < scalars.length; i++) {
      const column = scalars[i];
      target[column] = clamp(source[column], lower[column] / scale[column], upper[column] / scale[column]);
    }
  }
}
