// Without a solution the iterates run off along a ray, whose direction is a Farkas certificate.
import type { Kernels } from '../../linalg/kernels.js';
import { dot, multiplyEach, norm } from '../../linalg/vector.js';
import type { Formulation } from '../../model/formulation.js';
import type { Sliced } from '../../support/sliced.js';
import { recede } from '../layout.js';
import { ConeProjection } from './cone.js';
import type { Iterate } from './iterate.js';

export interface Ray {
  readonly status: 'infeasible' | 'infeasible-or-unbounded';
  /** It proves that any solution is this many times larger than the data and the present point. */
  readonly strength: number;
  /** In the formulation's terms: by row, or by column. */
  readonly ray: Float64Array;
}

/** Watches the iterates for signs of infeasibility. */
export class RayDetector {
  private readonly earlierX: Float64Array;
  private readonly earlierMultipliers: Float64Array;
  private readonly direction: Float64Array;
  private readonly multipliers: Float64Array;
  private readonly projected: Float64Array;
  private readonly recessionCone: ConeProjection;

  constructor(
    private readonly iterate: Iterate,
    kernels: Kernels,
  ) {
    const { formulation, space, scalars } = iterate;
    const { columns, rows } = formulation;
    this.earlierX = new Float64Array(columns.count);
    this.earlierMultipliers = new Float64Array(rows.count);
    this.projected = new Float64Array(columns.count);
    this.direction = space.floats(columns.count);
    this.multipliers = space.floats(rows.count);
    const directions = { ...columns, lower: columns.lower.map(recede), upper: columns.upper.map(recede) };
    this.recessionCone = new ConeProjection(
      { ...formulation, columns: directions },
      scalars,
      kernels,
      this.direction,
      this.projected,
    );
  }

  /** The entries that it takes from a workspace. */
  static entriesFor({ columns, rows }: Formulation): number {
    return columns.count + rows.count;
  }

  /** Notes the present point, from which `examine` measures. The scaling must not change in between. */
  mark(): void {
    this.earlierX.set(this.iterate.x);
    this.earlierMultipliers.set(this.iterate.multipliers);
  }

  /** The better of the two kinds of certificate. */
  *examine(): Sliced<Ray> {
    const { polyhedron, scale } = this.iterate;
    const separation = yield* this.separation();
    const descent = yield* this.descent();
    if (separation > descent) {
      const ray = this.multipliers.map((multiplier, row) => multiplier / polyhedron.length[row]);
      return { status: 'infeasible', strength: separation, ray };
    }
    const ray = this.projected.slice();
    multiplyEach(ray, scale);
    return { status: 'infeasible-or-unbounded', strength: descent, ray };
  }

  /** How surely a combination of the rows asks for more than the cone can give. */
  private *separation(): Sliced<number> {
    const { iterate, multipliers, direction, projected } = this;
    const { polyhedron, scale } = iterate;
    const { lower, upper } = iterate.formulation.columns;
    for (let row = 0; row < multipliers.length; row++)
      multipliers[row] = iterate.multipliers[row] - this.earlierMultipliers[row];
    polyhedron.clip(multipliers);
    polyhedron.addCombination(direction.fill(0), multipliers);
    yield* this.recessionCone.project(scale, 'double');
    let margin = polyhedron.support(multipliers);
    for (const column of iterate.scalars) {
      const bound = direction[column] > 0 ? upper[column] : lower[column];
      if (Number.isFinite(bound)) margin -= (direction[column] * bound) / scale[column];
    }
    const error = norm(projected) + Number.EPSILON * norm(multipliers);
    return margin / (error * Math.max(norm(iterate.x), polyhedron.farthestSide())) || 0;
  }

  /** How surely the objective falls along a direction that stays in the cone and in the rows. */
  private *descent(): Sliced<number> {
    const { iterate, direction, projected } = this;
    for (let j = 0; j < direction.length; j++) direction[j] = iterate.x[j] - this.earlierX[j];
    yield* this.recessionCone.project(iterate.scale, 'double');
    const error = iterate.polyhedron.escape(projected) + Number.EPSILON * norm(projected);
    return -dot(iterate.cost, projected) / (error * Math.max(norm(iterate.cost), norm(iterate.multipliers))) || 0;
  }
}
