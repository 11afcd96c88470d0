import { addRows, addScaled, norm } from '../../linalg/vector.js';
import type { Workspace } from '../../linalg/workspace.js';
import type { Sliced } from '../../support/sliced.js';
import type { MatrixCone } from './matrix-cone.js';
import { NormalEquations } from './normal-equations.js';
import { Refinement } from './refinement.js';
import type { ScalarCone } from './scalar-cone.js';
import { type StandardForm, shortfall } from './standard-form.js';
import type { Vectors } from './vectors.js';

/** A dual residual this small, or this share of z, is rounding error, and not worth the products that would remove it. */
const NEGLIGIBLE_RESIDUAL = { absolute: 1e-13, relative: 1e-15 };
const MAX_REFINEMENTS = 14;
/** Refinements that may fail to halve the miss, since the next one learns from them. */
const MAX_SETBACKS = 5;

/** Finds the direction that the cones have been told to aim at. */
export class NewtonSystem {
  readonly dy: Float64Array;
  private readonly equations: NormalEquations;
  private readonly change: Float64Array;

  constructor(
    private readonly form: StandardForm,
    private readonly vectors: Vectors,
    private readonly scalars: ScalarCone,
    private readonly cones: readonly MatrixCone[],
    space: Workspace,
  ) {
    this.dy = new Float64Array(form.rows.count);
    this.change = new Float64Array(form.cost.length);
    this.equations = new NormalEquations(form.rows.count, space);
  }

  /** Prepares for the present point, whose mean complementarity is `mu`. False when that fails. */
  *factor(mu: number): Sliced<boolean> {
    const { scalars, equations } = this;
    yield* equations.clear();
    scalars.factor(mu);
    yield* scalars.addToSchur(equations.matrix);
    for (const cone of this.cones) yield* cone.addToSchur(equations);
    return yield* equations.factor();
  }

  /** Solves, and then again while dx misses the primal residual by more than is `harmless`, and that helps. */
  *solve(primalResidual: Float64Array, dualResidual: Float64Array, harmless: number): Sliced {
    const { form, vectors, change, dy, cones } = this;
    const measureMiss = (): Float64Array => shortfall(new Float64Array(dy.length), form, primalResidual, vectors.dx);
    yield;
    dy.fill(0);
    vectors.dz.fill(0);
    const { absolute, relative } = NEGLIGIBLE_RESIDUAL;
    if (norm(dualResidual) > absolute + relative * norm(vectors.z)) yield* this.apply(dualResidual);
    for (const cone of cones) yield* cone.preview();
    const refinement = new Refinement();
    let miss = measureMiss();
    let least = norm(miss);
    for (let round = 0, setbacks = 0; round <= MAX_REFINEMENTS && setbacks <= MAX_SETBACKS; round++) {
      const correction = refinement.propose(miss, this.equations);
      addScaled(dy, 1, correction);
      addRows(change.fill(0), form.rows, correction, -1);
      yield* this.apply(change);
      for (const cone of cones) yield* cone.settle();
      const before = miss;
      miss = measureMiss();
      const left = norm(miss);
      if (left <= harmless || harmless === Infinity) return;
      if (!(left < least / 2)) setbacks++;
      least = Math.min(least, left);
      refinement.record(correction, before, miss);
    }
  }

  /** Adds a change to dz and lets dx follow; deriving dx from the whole of dz would bring the rounding errors back. */
  private *apply(change: Float64Array): Sliced {
    addScaled(this.vectors.dz, 1, change);
    this.scalars.respond(change);
    yield;
    for (const cone of this.cones) yield* cone.respond(change);
    yield;
  }
}
