import { addRows, addScaled, clamp, dot, norm } from '../../linalg/vector.js';
import type { Workspace } from '../../linalg/workspace.js';
import type { Residuals } from '../../model/result.js';
import type { Sliced } from '../../support/sliced.js';
import { MatrixCone } from './matrix-cone.js';
import { NewtonSystem } from './newton-system.js';
import { NormalEquations } from './normal-equations.js';
import type { Problem } from './problem.js';
import { ScalarCone } from './scalar-cone.js';
import { type StandardForm, shortfall } from './standard-form.js';
import type { Vectors } from './vectors.js';

/** The size of the starting point against the data's: too large costs an iteration or two, too small costs many. */
const START = { primal: 30, dual: 100 };
/** A larger estimate of the multipliers more likely stems from one tiny coefficient. */
const MAX_MULTIPLIER_SIZE = 1e5;
/** The relative accuracy of the distance to the boundary. */
const REACH_ACCURACY = { predictor: 0.05, corrector: 0.003 };
/** Shares of a step to try in turn, when its estimated length turns out to leave the cone. */
const RETREATS = [1, 0.85, 0.6, 0.3, 0.05, 0];
/** What a direction may miss of the primal residual: shares of that residual, of the gap, and of the data. */
const HARMLESS_MISS = { residual: 0.01, gap: 0.01, data: 1e-11 };
/** A problem counts as infeasible once every solution is known to be this many times larger than its data. */
const INFEASIBILITY_RATIO = 1e9;
const LEAST_SLOPE = 1e-11;

/** An iterate of Mehrotra's predictor-corrector method, which starts infeasible and follows the central path. */
export class Path {
  readonly vectors: Vectors;
  readonly y: Float64Array;
  readonly cones: MatrixCone[] = [];
  private readonly form: StandardForm;
  private readonly primalResidual: Float64Array;
  private readonly dualResidual: Float64Array;
  private readonly scalars: ScalarCone;
  private readonly system: NewtonSystem;
  /** The number of complementary pairs. */
  private readonly degree: number;
  /** The size that the right-hand sides and bounds force on a solution. */
  private readonly dataSize: number;
  private readonly startSizes: readonly [primal: number, dual: number];

  constructor(
    private readonly problem: Problem,
    private readonly space: Workspace,
  ) {
    const { form } = problem;
    const byColumn = (): Float64Array => new Float64Array(form.cost.length);
    this.form = form;
    this.vectors = { x: byColumn(), z: byColumn(), dx: byColumn(), dz: byColumn() };
    this.dualResidual = byColumn();
    this.y = new Float64Array(form.rows.count);
    this.primalResidual = new Float64Array(form.rows.count);
    this.dataSize = form.scalars.reduce(
      (most, { lower, upper }) => Math.max(most, lower, -upper),
      1 + norm(form.sides),
    );
    this.startSizes = [START.primal * this.dataSize, START.dual * multiplierSize(form)];
    this.scalars = new ScalarCone(form, this.vectors, ...this.startSizes);
    this.degree = form.blocks.reduce((total, { order }) => total + order, this.scalars.degree);
    this.system = new NewtonSystem(form, this.vectors, this.scalars, this.cones, space);
  }

  /** The entries that it takes from a workspace. */
  static entriesFor({ form, plans }: Problem): number {
    const equations = NormalEquations.entriesFor(form.rows.count);
    return form.blocks.reduce((total, block, i) => total + MatrixCone.entriesFor(block, plans[i]), equations);
  }

  /** Call it first. */
  *start(): Sliced {
    for (const [i, block] of this.form.blocks.entries()) {
      const cone = new MatrixCone(block, this.problem.plans[i], this.vectors, this.space);
      this.cones.push(cone);
      yield* cone.start(this.form.cost, ...this.startSizes);
    }
    this.updateResiduals();
  }

  residuals(): Residuals {
    const objective = dot(this.form.cost, this.vectors.x);
    const gap = Math.max(Math.abs(objective - this.dualObjective()), this.complementarity(0, 0));
    const unit = Math.min(1, Math.abs(this.form.objectiveFactor));
    return {
      primal: norm(this.primalResidual) / this.dataSize,
      dual: norm(this.dualResidual),
      gap: gap / (unit + Math.abs(objective)),
    };
  }

  /** The primal residual with the rows at the lengths that they came with. */
  unscaledPrimalResidual(): number {
    const { origins, sides } = this.form;
    const unscaled = (byRow: Float64Array): number => norm(byRow.map((value, row) => value * origins[row].length));
    return unscaled(this.primalResidual) / (1 + unscaled(sides));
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
  *step(): Sliced<boolean> {
    const { cones, scalars, system, primalResidual, dualResidual } = this;
    const gap = this.complementarity(0, 0);
    const mu = gap / this.degree;
    if (!(yield* system.factor(mu))) return false;

    scalars.predict();
    for (const cone of cones) cone.predict();
    yield* system.solve(primalResidual, dualResidual, Infinity);
    const trials = yield* this.stepLengths(1, REACH_ACCURACY.predictor);
    const trial = Math.min(...trials);
    const centering = clamp(this.complementarity(...trials) / gap, 0, 1) ** Math.max(1, 3 * trial ** 2);

    // Where no point is strictly feasible, closing the residuals faster than the gap drives the other side to infinity.
    for (let row = 0; row < primalResidual.length; row++) primalResidual[row] *= 1 - centering;
    for (let j = 0; j < dualResidual.length; j++) dualResidual[j] *= 1 - centering;
    scalars.correct(centering * mu);
    for (const cone of cones) yield* cone.correct(centering * mu);
    // A miss changes the objective by up to its product with the multipliers.
    const unnoticed = Math.min((HARMLESS_MISS.gap * gap) / norm(this.y), HARMLESS_MISS.data * this.dataSize);
    yield* system.solve(primalResidual, dualResidual, unnoticed + HARMLESS_MISS.residual * norm(primalResidual));
    const [primalStep, dualStep] = yield* this.stepLengths(0.9 + 0.09 * trial, REACH_ACCURACY.corrector);
    return primalStep + dualStep > 1e-10 && (yield* this.move(primalStep, dualStep));
  }

  /** The primal and the dual step, of at most 1 and at most this share of the way to the boundary. */
  private *stepLengths(share: number, accuracy: number): Sliced<[number, number]> {
    let primal = Math.min(1 / share, this.scalars.primalReach());
    let dual = Math.min(1 / share, this.scalars.dualReach());
    for (const cone of this.cones) {
      primal = Math.min(primal, yield* cone.primalReach(primal, accuracy));
      dual = Math.min(dual, yield* cone.dualReach(dual, accuracy));
    }
    return [share * primal, share * dual];
  }

  private *move(primalLength: number, dualLength: number): Sliced<boolean> {
    const primalStep = yield* this.moveCones(primalLength, (cone, step) => cone.movePrimal(step));
    const dualStep = yield* this.moveCones(dualLength, (cone, step) => cone.moveDual(step));
    if (primalStep === undefined || dualStep === undefined || primalStep + dualStep === 0) return false;
    this.scalars.move(primalStep, dualStep);
    addScaled(this.y, dualStep, this.system.dy);
    this.updateResiduals();
    return true;
  }

  /** Returns the step after which all could be factored. */
  private *moveCones(
    length: number,
    move: (cone: MatrixCone, step: number) => Sliced<boolean>,
  ): Sliced<number | undefined> {
    let taken = 0;
    for (const share of RETREATS) {
      let isInside = true;
      for (const cone of this.cones) if (!(yield* move(cone, share * length - taken))) isInside = false;
      taken = share * length;
      if (isInside) return taken;
    }
    return undefined;
  }

  private updateResiduals(): void {
    const { form, dualResidual, vectors } = this;
    shortfall(this.primalResidual, form, form.sides, vectors.x);
    dualResidual.set(form.cost);
    addScaled(dualResidual, -1, vectors.z);
    addRows(dualResidual, form.rows, this.y, -1);
  }

  private dualObjective(): number {
    return dot(this.form.sides, this.y) + this.scalars.dualObjective();
  }

  /** The sum of the complementary products after steps of these lengths. */
  private complementarity(primalStep: number, dualStep: number): number {
    let total = this.scalars.complementarity(primalStep, dualStep);
    for (const cone of this.cones) total += cone.complementarity(primalStep, dualStep);
    return total;
  }
}

/** How large the multipliers must be to offset each cost through the coefficients in its column. */
function multiplierSize({ cost, rows }: StandardForm): number {
  const squares = new Float64Array(cost.length);
  for (let at = 0; at < rows.index.length; at++) squares[rows.index[at]] += rows.value[at] * rows.value[at];
  let total = 0;
  for (let j = 0; j < cost.length; j++) if (squares[j] > 0) total += (cost[j] * cost[j]) / squares[j];
  return clamp(Math.sqrt(total), 1, MAX_MULTIPLIER_SIZE);
}
