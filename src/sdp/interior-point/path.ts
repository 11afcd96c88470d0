import type { Kernels } from '../../linalg/kernels.js';
import { addScaled, dot, norm } from '../../linalg/vector.js';
import { T } from '../tune.js';
import { splitByBlock } from './block-rows.js';
import type { Cone, Vectors } from './cone.js';
import { MatrixCone } from './matrix-cone.js';
import { NormalEquations } from './normal-equations.js';
import { ScalarCone } from './scalar-cone.js';
import type { StandardForm } from './standard-form.js';

const MAX_REFINEMENTS = T('refine', 4);
/** A problem counts as infeasible once every solution is known to be this many times larger than its data. */
const INFEASIBILITY_RATIO = 1e9;

/** An iterate of Mehrotra's predictor-corrector method, which starts infeasible and follows the central path. */
export class Path {
  readonly vectors: Vectors;
  readonly y: Float64Array;
  private readonly dy: Float64Array;
  private readonly primalResidual: Float64Array;
  private readonly dualResidual: Float64Array;
  private readonly correction: Float64Array;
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
    this.y = byRow();
    this.dy = byRow();
    this.primalResidual = byRow();
    this.correction = byRow();
    this.dataSize = form.scalars.reduce(
      (most, { lower, upper }) => Math.max(most, lower, -upper),
      1 + norm(rows.lower),
    );
    const primalSize = T('ps', 10) * this.dataSize;
    const dualSize = T('ds', 10);
    this.scalars = new ScalarCone(form, this.vectors, primalSize, dualSize);
    const blockRows = splitByBlock(matrices, rows, cost.length, kernels);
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
    if (T('log', 0))
      console.log(
        primal / this.form.objectiveFactor,
        norm(this.primalResidual),
        norm(this.dualResidual),
        gap / (unit + Math.abs(primal)),
        this.complementarity(0, 0),
      );
    return Math.max(
      norm(this.primalResidual) / this.dataSize,
      norm(this.dualResidual),
      gap / (unit + Math.abs(primal)),
    );
  }

  /** An iterate that has run far along a ray is a Farkas certificate. */
  certificate(): 'infeasible' | 'infeasible-or-unbounded' | undefined {
    const { cost } = this.form;
    if (this.dualObjective() > INFEASIBILITY_RATIO * this.dataSize * (1 + norm(this.dualResidual))) return 'infeasible';
    const descent = -dot(cost, this.vectors.x);
    if (descent > INFEASIBILITY_RATIO * (this.dataSize + norm(this.primalResidual))) return 'infeasible-or-unbounded';
    return undefined;
  }

  /** False when rounding errors leave no way on. */
  step(): boolean {
    const gap = this.complementarity(0, 0);
    const mu = gap / this.degree;
    for (const cone of this.cones) if (!cone.factor(mu)) return false;
    if (!this.equations.factor(this.cones)) return false;

    this.findDirection(0, false, 0);
    const primalTrial = Math.min(1, this.primalReach());
    const dualTrial = Math.min(1, this.dualReach());
    const trial = Math.min(primalTrial, dualTrial);
    const centering = Math.min(
      1,
      Math.max(0, this.complementarity(primalTrial, dualTrial) / gap) ** Math.max(1, 3 * trial ** 2),
    );

    this.findDirection(centering * mu, true, MAX_REFINEMENTS);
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
  private findDirection(mu: number, correct: boolean, refinements: number): void {
    const { correction, dy } = this;
    for (const cone of this.cones) cone.aim(mu, correct);
    dy.fill(0);
    let left = this.followMultipliers();
    for (let round = 0; round <= refinements; round++) {
      this.equations.solve(correction);
      addScaled(dy, 1, correction);
      const before = left;
      left = this.followMultipliers();
      if (left > before / 2 || left < 1e-12 * this.dataSize + 1e-3 * norm(this.primalResidual)) break;
    }
  }

  /** Derives dz and dx from dy. Leaves in `correction` what dx misses of the primal residual, and returns its norm. */
  private followMultipliers(): number {
    const { form, correction, vectors } = this;
    vectors.dz.set(this.dualResidual);
    form.subtractCombination(vectors.dz, this.dy);
    for (const cone of this.cones) cone.respond();
    correction.set(this.primalResidual);
    form.subtractImage(correction, vectors.dx);
    return norm(correction);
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
