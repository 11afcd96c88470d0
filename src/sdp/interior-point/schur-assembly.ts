import { PANEL_WIDTH, type Places, panelSize, type SparseMatrix } from '../../linalg/matrix-operations.js';
import { residentIntegers, residentSparse, sparseSize } from '../../linalg/sparse.js';
import type { Workspace } from '../../linalg/workspace.js';
import type { Sliced } from '../../support/sliced.js';
import type { NormalEquations } from './normal-equations.js';
import type { SchurPlan } from './schur-plan.js';

/** Carries out a block's `SchurPlan`. */
export class SchurAssembly {
  private readonly equations: Int32Array;
  private readonly places: Places;
  private readonly terms: SparseMatrix;
  private readonly left: SparseMatrix;
  private readonly right: SparseMatrix;
  private readonly lengths: Int32Array;
  private readonly owners: Int32Array;
  /** Panels of `X u`, of `Z^-1 v`, of the entries of their products, and of the rows of the normal equations. */
  private readonly u: Float64Array;
  private readonly v: Float64Array;
  private readonly products: Float64Array;
  private readonly sums: Float64Array;

  constructor(
    private readonly plan: SchurPlan,
    private readonly order: number,
    private readonly space: Workspace,
  ) {
    this.equations = residentIntegers(space, plan.equations);
    this.places = {
      row: residentIntegers(space, plan.places.row),
      column: residentIntegers(space, plan.places.column),
    };
    this.terms = residentSparse(space, plan.terms);
    this.left = residentSparse(space, plan.left);
    this.right = residentSparse(space, plan.right);
    this.lengths = space.integers(PANEL_WIDTH);
    this.owners = space.integers(PANEL_WIDTH);
    this.u = space.floats(panelSize(order));
    this.v = space.floats(panelSize(order));
    this.products = space.floats(panelSize(plan.used.length));
    this.sums = space.floats(panelSize(plan.equations.length));
  }

  /** The entries that it takes from a workspace. */
  static entriesFor({ equations, used, terms, left, right }: SchurPlan, order: number): number {
    const sparse = [terms, left, right].reduce((total, { count, index }) => total + sparseSize(count, index.length), 0);
    const panels = 2 * panelSize(order) + panelSize(used.length) + panelSize(equations.length);
    return sparse + panels + equations.length + used.length + 2 * PANEL_WIDTH;
  }

  *addTo({ order: rowCount, matrix }: NormalEquations, x: Float64Array, zInverse: Float64Array): Sliced {
    const { space, order, u, v, products, sums, lengths, owners, equations } = this;
    let first = 0;
    for (const { depth, ranks } of this.plan.batches) {
      for (let layer = 0; layer < depth; layer++, first += PANEL_WIDTH) {
        space.fillPanel(u, this.left, first, order, x);
        space.fillPanel(v, this.right, first, order, zInverse);
        space.pairPanels(products, this.places, this.plan.placeCounts[ranks[0]], u, v, layer > 0);
        yield;
      }
      space.multiplyPanel(sums, this.terms, products, 0, ranks[0] + 1);
      lengths.fill(0);
      for (let vector = 0; vector < ranks.length; vector++) {
        lengths[vector] = ranks[vector] + 1;
        owners[vector] = equations[ranks[vector]];
      }
      space.scatterPanel(sums, lengths, owners, equations, rowCount, matrix);
    }
  }
}
