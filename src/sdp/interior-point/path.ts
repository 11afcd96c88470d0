import type { Kernels } from '../../linalg/kernels.js';
import { addScaled, dot, norm } from '../../linalg/vector.js';
import { splitByBlock } from './block-rows.js';
import type { Cone, Vectors } from './cone.js';
import { MatrixCone } from './matrix-cone.js';
import { NormalEquations } from './normal-equations.js';
import { ScalarCone } from './scalar-cone.js';
import type { StandardForm } from './standard-form.js';

/** A dual residual this small is not worth the products that removing it would take. */
const NEGLIGIBLE_RESIDUAL = 1e-13;
/** The size of the starting point against the data's: too large costs an iteration or two, too small costs many. */
const START = 30;
const MAX_REFINEMENTS = 4;
/** A problem counts as infeasible once every solution is known to be this many times larger than its data. */
const INFEASIBILITY_RATIO = 1e9;
const LEAST_SLOPE = 1e-11;

/** An iterate of Mehrotra's predictor-corrector method, which starts infeasible and follows the central path. */
export class Path {
  readonly vectors: Vectors;
  readonly y: Float64Array;
  private readonly dy: Float64Array;
  private readonly primalResidual: Float64Array;
  private readonly dualResidual: Float64Array;
  private readonly correction: Float64Array;
  private readonly change: Float64Array;
  private readonly scalars: ScalarCone;
  private readonly cones: Cone[];
  private readonly degree: number;
  private readonly equations: NormalEquations;
  /** The size that the right-hand sides and bounds force on a solution. */
  private readonly dataSize: number;

  constructor(
    private readonly form: StandardForm,
    kernels: Kernels,
  ) {
    const { cost, rows, matrices } = form;
    const byColumn = (): Float64Array => new Float64Array(cost.length);
    const byRow = (): Float64Array => new Float64Array(rows.count);
    this.vectors = { x: byColumn(), z: byColumn(), dx: byColumn(), dz: byColumn() };
    this.dualResidual = byColumn();
    this.change = byColumn();
    this.y = byRow();
    this.dy = byRow();
    this.primalResidual = byRow();
    this.correction = byRow();
    this.dataSize = form.scalars.reduce(
      (most, { lower, upper }) => Math.max(most, lower, -upper),
      1 + norm(rows.lower),
    );
    const primalSize = START * this.dataSize;
    const dualSize = START;
    this.scalars = new ScalarCone(form, this.vectors, primalSize, dualSize);
    const blockRows = splitByBlock(matrices, rows, cost.length);
    this.cones = matrices.map(
      (block, i) => new MatrixCone(block, blockRows[i], this.vectors, kernels, primalSize, dualSize),
    );
    this.cones.push(this.scalars);
    this.degree = this.cones.reduce((total, cone) => total + cone.degree, 0);
    this.equations = new NormalEquations(rows.count, kernels);
    this.updateResiduals();
  }

  /** The largest of the relative infeasibilities and the relative gap. */
  error(): number {
    const primal = dot(this.form.cost, this.vectors.x);
    const gap = Math.max(Math.abs(primal - this.dualObjective()), this.complementarity(0, 0));
    const unit = Math.min(1, Math.abs(this.form.objectiveFactor));
    return Math.max(
      norm(this.primalResidual) / this.dataSize,
      norm(this.dualResidual),
      gap / (unit + Math.abs(primal)),
    );
  }

  /** An iterate that has run far along a ray is a Farkas certificate, unless the ray gains no more than noise could. */
  certificate(): 'infeasible' | 'infeasible-or-unbounded' | undefined {
    const { dataSize, vectors } = this;
    const dualDoubt = INFEASIBILITY_RATIO * (1 + norm(this.dualResidual)) + LEAST_SLOPE * norm(this.y);
    if (this.dualObjective() > dataSize * dualDoubt) return 'infeasible';
    const primalDoubt = INFEASIBILITY_RATIO * (dataSize + norm(this.primalResidual)) + LEAST_SLOPE * norm(vectors.x);
    return -dot(this.form.cost, vectors.x) > primalDoubt ? 'infeasible-or-unbounded' : undefined;
  }

  /** False when rounding errors leave no way on. */
  step(): boolean {
    const gap = this.complementarity(0, 0);
    const mu = gap / this.degree;
    for (const cone of this.cones) if (!cone.factor(mu)) return false;
    if (!this.equations.factor(this.cones)) return false;

    for (const cone of this.cones) cone.predict();
    this.findDirection(0);
    const primalTrial = Math.min(1, this.primalReach());
    const dualTrial = Math.min(1, this.dualReach());
    const trial = Math.min(primalTrial, dualTrial);
    const centering = Math.min(
      1,
      Math.max(0, this.complementarity(primalTrial, dualTrial) / gap) ** Math.max(1, 3 * trial ** 2),
    );

    // Where no point is strictly feasible, closing the residuals faster than the gap drives the other side to infinity.
    for (let row = 0; row < this.y.length; row++) this.primalResidual[row] *= 1 - centering;
    for (let j = 0; j < this.dualResidual.length; j++) this.dualResidual[j] *= 1 - centering;
    for (const cone of this.cones) cone.correct(centering * mu);
    this.findDirection(MAX_REFINEMENTS);
    const caution = 0.9 + 0.09 * trial;
    const primalStep = Math.min(1, caution * this.primalReach());
    const dualStep = Math.min(1, caution * this.dualReach());
    if (!(primalStep + dualStep > 1e-10)) return false;
    for (const cone of this.cones) cone.move(primalStep, dualStep);
    addScaled(this.y, dualStep, this.dy);
    this.updateResiduals();
    return true;
  }

  /** Solves the Newton system, then again for what rounding errors left of the primal residual, while that helps. */
  private findDirection(refinements: number): void {
    const { correction, change, dy } = this;
    dy.fill(0);
    this.vectors.dz.fill(0);
    change.set(this.dualResidual);
    let left = norm(change) > NEGLIGIBLE_RESIDUAL ? this.applyChange() : this.measureMiss();
    for (let round = 0; round <= refinements; round++) {
      this.equations.solve(correction);
      addScaled(dy, 1, correction);
      this.form.subtractCombination(change.fill(0), correction);
      const before = left;
      left = this.applyChange();
      if (left > before / 2 || left < 1e-13 * this.dataSize + 1e-3 * norm(this.primalResidual)) break;
    }
  }

  /** Adds `change` to dz and lets dx follow; deriving dx from the whole of dz would bring the rounding errors back. */
  private applyChange(): number {
    addScaled(this.vectors.dz, 1, this.change);
    for (const cone of this.cones) cone.respond(this.change);
    return this.measureMiss();
  }

  /** Leaves in `correction` what dx misses of the primal residual, and returns its norm. */
  private measureMiss(): number {
    this.correction.set(this.primalResidual);
    this.form.subtractImage(this.correction, this.vectors.dx);
    return norm(this.correction);
  }

  private updateResiduals(): void {
    const { form, primalResidual, dualResidual, vectors } = this;
    primalResidual.set(form.rows.lower);
    form.subtractImage(primalResidual, vectors.x);
    dualResidual.set(form.cost);
    addScaled(dualResidual, -1, vectors.z);
    form.subtractCombination(dualResidual, this.y);
  }

  private dualObjective(): number {
    return dot(this.form.rows.lower, this.y) + this.scalars.dualObjective();
  }

  private complementarity(primalStep: number, dualStep: number): number {
    let total = 0;
    for (const cone of this.cones) total += cone.complementarity(primalStep, dualStep);
    return total;
  }

  private primalReach(): number {
    let reach = Infinity;
    for (const cone of this.cones) reach = Math.min(reach, cone.primalReach());
    return reach;
  }

  private dualReach(): number {
    let reach = Infinity;
    for (const cone of this.cones) reach = Math.min(reach, cone.dualReach());
    return reach;
  }
}
