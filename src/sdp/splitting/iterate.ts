import type { SdpWarmStart } from '../../backend/sdp.js';
import type { Kernels, Precision } from '../../linalg/kernels.js';
import { addScaled, clamp, divideEach, multiplyEach, norm } from '../../linalg/vector.js';
import type { Workspace } from '../../linalg/workspace.js';
import { type Formulation, type Rows, senseSign } from '../../model/formulation.js';
import type { Residuals } from '../../model/result.js';
import { claimMemory, type Sliced } from '../../support/sliced.js';
import { scalarColumns } from '../layout.js';
import { ConeProjection } from './cone.js';
import { Polyhedron } from './polyhedron.js';
import { Scaling } from './scaling.js';

/** Over-relaxation, and sweeps until they change the multipliers by less than a share of the last step. */
const BOLD = { relaxation: 1.75, sweepAccuracy: 0.3, maxSweeps: 3 };
/** Long steps with rough projections are faster as a rule, but can circle without converging. */
const CAREFUL = { relaxation: 1.3, sweepAccuracy: 0.01, maxSweeps: 10 };
/** Limits on the step size, and on the change of the scales in one adaptation. */
const STEP_SIZE_RANGE = 100;
const MAX_RESCALING = 3;

/**
 * The state of Douglas-Rachford splitting between the cone and the polyhedron, in scaled columns.
 * The `driver` splits into its projection x on the cone and the dual slack `x - driver`, which are complementary.
 */
export class Iterate {
  /** The driver, then the multipliers: all that the next step depends on. */
  readonly state: Float64Array;
  readonly driver: Float64Array;
  readonly multipliers: Float64Array;
  readonly x: Float64Array;
  readonly cost: Float64Array;
  /** A column's value is its scaled value times this. */
  readonly scale: Float64Array;
  readonly polyhedron: Polyhedron;
  readonly scalars: Int32Array;
  /** The step size, as a multiple of the one that gives x and its dual slack equal norms. */
  stepSize: number;
  precision: Precision = 'single';
  private pace = BOLD;
  /** The distance between the last two projections, which is 0 at a solution. */
  private distance = 0;
  /** `A' multipliers - cost`. */
  private readonly pull: Float64Array;
  private readonly work: Float64Array;
  private readonly slack: Float64Array;
  /** Scaled x and dual slack at the last change of scale. */
  private readonly anchorX: Float64Array;
  private readonly anchorSlack: Float64Array;
  private readonly cone: ConeProjection;
  private readonly scaling: Scaling;
  private readonly costNorm: number;
  private level: number;

  constructor(
    readonly formulation: Formulation,
    kernels: Kernels,
    readonly space: Workspace,
    private readonly warmStart?: SdpWarmStart,
  ) {
    const { columns, rows } = formulation;
    const vector = (): Float64Array => space.floats(columns.count);
    this.state = space.floats(columns.count + rows.count);
    this.driver = this.state.subarray(0, columns.count);
    this.multipliers = this.state.subarray(columns.count);
    this.x = vector();
    this.cost = vector();
    this.scale = vector();
    this.pull = vector();
    this.work = vector();
    this.slack = vector();
    this.anchorX = vector();
    this.anchorSlack = vector();
    this.scalars = scalarColumns(formulation);
    this.polyhedron = new Polyhedron(rows, space);
    this.cone = new ConeProjection(formulation, this.scalars, kernels, this.driver, this.x);
    this.scaling = new Scaling(formulation, this.scalars);
    this.costNorm = norm(columns.cost) || 1;
    this.stepSize = warmStart?.stepSize ?? 1;
    this.level = this.coldLevel();
  }

  /** The entries that it takes from a workspace. */
  static entriesFor({ columns, rows }: Formulation): number {
    return 9 * columns.count + rows.count + Polyhedron.entriesFor(rows);
  }

  /** Call it first. */
  *start(): Sliced {
    const { state, x, cost, scale, pull, work, slack, anchorX, anchorSlack } = this;
    yield* claimMemory([state, x, cost, scale, pull, work, slack, anchorX, anchorSlack]);
    yield* this.scaling.start();
    if (this.warmStart) yield* this.load(this.warmStart);
    yield* this.applyScale();
  }

  /** Projects the driver on the cone, and its reflection on the polyhedron. */
  *project(): Sliced {
    yield* this.cone.project(this.scale, this.precision);
    this.projectReflection();
  }

  private projectReflection(): void {
    const { driver, x, pull, work, multipliers, polyhedron } = this;
    this.space.combine(work, 2, x, -1, driver, 1, pull);
    const goal = (this.pace.sweepAccuracy * this.distance) ** 2;
    for (let sweep = 0; sweep < this.pace.maxSweeps; sweep++) {
      if (polyhedron.sweep(work, multipliers) <= goal) break;
    }
  }

  /** After `project`: notes the dual slack of x, which the next step takes the driver away from. */
  keepSlack(): void {
    this.space.combine(this.slack, 1, this.x, -1, this.driver, 0, this.x);
  }

  /** After an abandoned `project`: goes back to x and the slack kept, so that `residuals` and `solution` apply. */
  retreat(): void {
    this.space.combine(this.work, 1, this.x, 1, this.slack, 1, this.pull);
  }

  /** Moves the driver by the difference of the two projections. Tell it when `refresh` follows, which saves a pass. */
  advance(isRefreshDue: boolean): void {
    const { driver, x, pull, work, space } = this;
    if (!isRefreshDue) space.combine(pull, 1, work, -2, x, 1, driver);
    space.combine(work, 1, work, -1, x, 0, x);
    space.combine(driver, 1, driver, this.pace.relaxation, work, 0, work);
    this.distance = Math.sqrt(space.dot(work, work));
  }

  /** The length of the last step, relative to the driver. */
  get relativeStep(): number {
    return this.distance / Math.sqrt(this.space.dot(this.driver, this.driver));
  }

  /** Call after changing `state` from outside. */
  refresh(): void {
    const { pull, cost } = this;
    this.space.combine(pull, -1, cost, 0, cost, 0, cost);
    this.polyhedron.clip(this.multipliers);
    this.polyhedron.addCombination(pull, this.multipliers);
  }

  /** After `project`: the relative primal and dual infeasibility, and as the gap their effects on the objective. */
  residuals(): Residuals {
    const { x, work, scale } = this;
    let squares = 0;
    let effect = 0;
    for (let j = 0; j < x.length; j++) {
      const residual = work[j] - x[j];
      const unscaled = residual / scale[j];
      squares += unscaled * unscaled;
      effect += residual * x[j];
    }
    const { violation, slackness } = this.polyhedron.errors(x, this.multipliers);
    const { costNorm } = this;
    const dual = Math.sqrt(squares) / costNorm;
    const gap =
      (Math.abs(effect) + Math.abs(slackness)) / (Math.min(1, costNorm) + Math.abs(this.space.dot(this.cost, x)));
    return { primal: violation, dual, gap };
  }

  /**
   * After `project`, and in place of `advance`: fits the scaling to the present point, and moves the step size halfway
   * to the one under which x and its dual slack would have travelled equally far since the last time.
   */
  *adapt(): Sliced {
    const { x, slack, work, scale, level, space } = this;
    // The anchors are scaled, so both moves are measured before the scale is taken off.
    this.keepSlack();
    space.combine(work, 1, x, -1, this.anchorX, 0, x);
    const xMove = space.dot(work, work);
    space.combine(work, 1, slack, -1, this.anchorSlack, 0, x);
    const slackMove = space.dot(work, work);
    yield;
    multiplyEach(x, scale);
    divideEach(slack, scale);
    divideEach(this.multipliers, this.polyhedron.length);
    this.scaling.fit(x, slack);
    yield;
    const balanced = this.balancedLevel();
    if (xMove > 0 && slackMove > 0 && balanced > 0) {
      const byMoves = (level / balanced) ** 2 * Math.sqrt(xMove / slackMove);
      this.stepSize = clamp(Math.sqrt(this.stepSize * byMoves), 1 / STEP_SIZE_RANGE, STEP_SIZE_RANGE);
    }
    // Without a balance, one of the two has not left 0 yet, and needs longer steps.
    const wanted = balanced * Math.sqrt(this.stepSize) || (norm(x) === 0 ? level / 2 : level * 2);
    this.level = clamp(wanted, level / MAX_RESCALING, level * MAX_RESCALING);
    yield* this.applyScale();
  }

  /** After `project`: x and the multipliers in the formulation's terms. */
  solution(): { values: Float64Array; duals: Float64Array } {
    const sign = senseSign(this.formulation);
    const values = this.x.slice();
    const duals = new Float64Array(this.multipliers.length);
    addScaled(duals, sign, this.multipliers);
    multiplyEach(values, this.scale);
    divideEach(duals, this.polyhedron.length);
    return { values, duals };
  }

  /** Gives up the long, rough steps for the rest of the solve. */
  takeCare(): void {
    this.pace = CAREFUL;
  }

  /** Starts again from nothing, in full precision. */
  *reset(): Sliced {
    for (const vector of [this.x, this.slack, this.multipliers]) vector.fill(0);
    this.level = this.coldLevel();
    this.stepSize = 1;
    this.precision = 'double';
    yield* this.applyScale();
  }

  private coldLevel(): number {
    return Math.sqrt((1 + this.polyhedron.sideNorm) / this.costNorm);
  }

  private *load({ values, duals }: SdpWarmStart): Sliced {
    const { x, slack, multipliers } = this;
    const { columns, rows } = this.formulation;
    const sign = senseSign(this.formulation);
    x.set(values);
    addScaled(slack, sign, columns.cost);
    takeDuals(rows, duals, sign, multipliers, slack);
    yield;
    this.scaling.fit(x, slack);
    this.level = this.balancedLevel() * Math.sqrt(this.stepSize) || this.level;
  }

  /** The common factor of the scales that gives the unscaled x and slack equal norms; 0 if either vanishes. */
  private balancedLevel(): number {
    const { work, space } = this;
    const { shape } = this.scaling;
    work.set(this.x);
    divideEach(work, shape);
    const xSquares = space.dot(work, work);
    work.set(this.slack);
    multiplyEach(work, shape);
    const slackSquares = space.dot(work, work);
    return slackSquares > 0 ? (xSquares / slackSquares) ** 0.25 : 0;
  }

  /** Builds the scaled state from unscaled x, slack and multipliers. */
  private *applyScale(): Sliced {
    const { x, slack, scale, cost, space } = this;
    yield;
    addScaled(scale.fill(0), this.level, this.scaling.shape);
    yield;
    addScaled(cost.fill(0), senseSign(this.formulation), this.formulation.columns.cost);
    multiplyEach(cost, scale);
    yield;
    divideEach(x, scale);
    this.anchorX.set(x);
    yield;
    multiplyEach(slack, scale);
    this.anchorSlack.set(slack);
    yield;
    space.combine(this.driver, 1, x, -1, slack, 0, x);
    this.polyhedron.rescale(scale);
    multiplyEach(this.multipliers, this.polyhedron.length);
    this.refresh();
  }
}

/** Writes the duals whose sides exist to `multipliers`, and takes their rows off the slack. */
function takeDuals(
  rows: Rows,
  duals: Float64Array,
  sign: number,
  multipliers: Float64Array,
  slack: Float64Array,
): void {
  const { count, start, index, value, lower, upper } = rows;
  for (let row = 0; row < count; row++) {
    const dual = sign * duals[row];
    if (dual === 0 || !Number.isFinite(dual > 0 ? lower[row] : upper[row])) continue;
    multipliers[row] = dual;
    for (let at = start[row]; at < start[row + 1]; at++) slack[index[at]] -= dual * value[at];
  }
}
