import { factorInPlace } from '../../linalg/cholesky.js';
import { Lanczos } from '../../linalg/lanczos.js';
import { PANEL_WIDTH, panelSize, type SparseMatrix, squareSize } from '../../linalg/matrix-operations.js';
import { identityMatrix, residentSparse, sparseSize } from '../../linalg/sparse.js';
import type { Workspace } from '../../linalg/workspace.js';
import { entryColumn } from '../../model/formulation.js';
import type { Sliced } from '../../support/sliced.js';
import { type Block, borderedOrder, factorSize } from './block.js';
import type { NormalEquations } from './normal-equations.js';
import { SchurAssembly } from './schur-assembly.js';
import type { SchurPlan } from './schur-plan.js';
import { SlackFactor } from './slack-factor.js';
import { SparseSymmetric } from './sparse-symmetric.js';
import type { Vectors } from './vectors.js';

const MAX_LANCZOS_STEPS = 40;
/** In residuals: how far the smallest eigenvalue may well lie below its estimate, and how far it could. */
const LANCZOS_ERROR = { likely: 0.3, possible: 3 };

/**
 * One block, with the direction of Helmberg, Kojima and Monteiro: `dX = (mu I - X dZ) Z^-1 - X`. Z and dZ are sparse and
 * live in the `Vectors`; X and dX are dense, and the `Vectors` show their entries at the block's places.
 */
export class MatrixCone {
  /** Of the bordered matrices. */
  private readonly order: number;
  private readonly x: Float64Array;
  private readonly dx: Float64Array;
  private readonly zInverse: Float64Array;
  /** The Cholesky factor of X, with an identity for the border. */
  private readonly xFactor: Float64Array;
  /** While `isPending`, the direction is `dx` less the symmetric part of this times `Z^-1`. Otherwise work space. */
  private readonly pending: Float64Array;
  private isPending = false;
  private readonly savedX: Float64Array;
  private readonly panel: Float64Array;
  private readonly otherPanel: Float64Array;
  private readonly vector: Float64Array;
  private readonly image: Float64Array;
  private readonly identity: SparseMatrix;
  private readonly dz: SparseSymmetric;
  private readonly slack: SlackFactor;
  private readonly schur: SchurAssembly;
  private readonly lanczos: Lanczos;
  /** Whether the entries that the equations use cost less than all of them. */
  private readonly prefersEntries: boolean;

  constructor(
    private readonly block: Block,
    private readonly plan: SchurPlan,
    private readonly vectors: Vectors,
    private readonly space: Workspace,
  ) {
    const order = borderedOrder(block);
    const square = (): Float64Array => space.floats(squareSize(order));
    this.order = order;
    this.x = square();
    this.dx = square();
    this.zInverse = square();
    this.xFactor = square();
    this.pending = square();
    this.savedX = new Float64Array(squareSize(order));
    this.panel = space.floats(panelSize(order));
    this.otherPanel = space.floats(panelSize(order));
    this.vector = space.floats(order);
    this.image = space.floats(order);
    this.identity = residentSparse(space, identityMatrix(order));
    this.dz = new SparseSymmetric(block, space);
    this.slack = new SlackFactor(block, space);
    this.schur = new SchurAssembly(plan, order, space);
    this.lanczos = new Lanczos(this.vector.subarray(block.border.count), MAX_LANCZOS_STEPS);
    this.prefersEntries = order > PANEL_WIDTH && 3 * plan.used.length < factorSize(block) + 10 * order;
  }

  /** The entries that it takes from a workspace. */
  static entriesFor(block: Block, plan: SchurPlan): number {
    const order = borderedOrder(block);
    const own = 5 * squareSize(order) + 2 * panelSize(order) + 2 * order + sparseSize(order, order) + 8;
    return (
      own + SparseSymmetric.entriesFor(block) + SlackFactor.entriesFor(block) + SchurAssembly.entriesFor(plan, order)
    );
  }

  /**
   * Starts at multiples of the identity, with the costs added to Z. That leaves no residual off its diagonal, so dZ is as
   * sparse as the rows are. The costs have a norm of 1, and `dualSize` must exceed it.
   */
  *start(cost: Float64Array, primalSize: number, dualSize: number): Sliced {
    const { order, block, x } = this;
    this.vectors.z.set(
      cost.subarray(block.firstColumn, block.firstColumn + block.places.row.length),
      block.firstColumn,
    );
    for (let i = block.border.count; i < order; i++) {
      x[i * order + i] = primalSize;
      this.vectors.z[block.firstColumn + i] += dualSize;
    }
    yield* this.slack.start();
    yield* this.showX();
    yield* this.factorPrimal();
    yield* this.factorDual();
  }

  /** Adds its share of the normal equations. */
  *addToSchur(equations: NormalEquations): Sliced {
    yield* this.invertSlack();
    yield* this.schur.addTo(equations, this.x, this.zInverse);
  }

  /** Starts a new direction that aims at complementarity 0. */
  predict(): void {
    this.space.combine(this.dx, -1, this.x, 0, this.x, 0, this.x);
  }

  /** Starts a new direction that aims at complementarity `mu`, allowing for the curvature along the last one. */
  *correct(mu: number): Sliced {
    yield* this.addToPending(this.dx, this.vectors.dz);
    this.space.combine(this.dx, -1, this.x, mu, this.zInverse, 0, this.x);
  }

  /** Moves the direction as the linearised complementarity condition demands when dz changes. */
  respond(change: Float64Array): Sliced {
    return this.addToPending(this.x, change);
  }

  /** Shows at least those entries of the direction that the equations use. */
  *preview(): Sliced {
    if (!this.isPending || !this.prefersEntries) return yield* this.settle();
    for (let first = 0; first < this.plan.used.length; first += this.order) {
      this.previewPlaces(first, Math.min(first + this.order, this.plan.used.length));
      yield;
    }
  }

  /** Works out the whole direction, and shows it. */
  *settle(): Sliced {
    const { space, order, panel, pending } = this;
    if (this.isPending) {
      for (let first = 0; first < order; first += PANEL_WIDTH) {
        space.fillPanel(panel, this.identity, first, order, pending);
        yield* this.slack.solvePanel(panel);
        space.storePanel(panel, first, order, pending, false);
      }
      space.addSymmetrized(order, this.dx, -0.5, pending);
      this.isPending = false;
      yield;
    }
    this.show(this.dx, this.vectors.dx);
  }

  /** The longest step of X that stays in the cone, within `accuracy` of itself, unless it is longer than `enough`. */
  primalReach(enough: number, accuracy: number): Sliced<number> {
    const { space, order, vector, image, xFactor } = this;
    const border = this.block.border.count;
    return this.reach(enough, accuracy, () => {
      vector.fill(0, 0, border);
      space.solveUpper(order, xFactor, vector);
      space.multiplySymmetric(order, this.dx, vector, image);
      space.solveLower(order, xFactor, image);
      vector.set(image);
    });
  }

  /** The same for Z. */
  dualReach(enough: number, accuracy: number): Sliced<number> {
    const { slack, vector, image, dz } = this;
    dz.read(this.vectors.dz);
    return this.reach(enough, accuracy, () => {
      slack.unwhiten(vector);
      this.space.multiplyVector(image, dz, vector, 0, this.order);
      slack.whiten(image);
      vector.set(image);
    });
  }

  /** `<X, Z>` after steps of these lengths. */
  complementarity(primalStep: number, dualStep: number): number {
    const { x, z, dx, dz } = this.vectors;
    const { firstColumn, places } = this.block;
    let total = 0;
    for (let j = firstColumn; j < firstColumn + places.row.length; j++)
      total += (x[j] + primalStep * dx[j]) * (z[j] + dualStep * dz[j]);
    return total;
  }

  /** False if X is no longer positive definite. */
  *movePrimal(step: number): Sliced<boolean> {
    this.space.combine(this.x, 1, this.x, step, this.dx, 0, this.x);
    yield* this.showX();
    return yield* this.factorPrimal();
  }

  /** The same for Z. */
  moveDual(step: number): Sliced<boolean> {
    const { z, dz } = this.vectors;
    const { firstColumn, places } = this.block;
    for (let j = firstColumn; j < firstColumn + places.row.length; j++) z[j] += step * dz[j];
    return this.factorDual();
  }

  save(): void {
    this.savedX.set(this.x);
  }

  /** Writes the X last saved to the formulation's columns. */
  restore(values: Float64Array): void {
    const { order, savedX } = this;
    const { border, source, sourceRows } = this.block;
    for (let i = 0; i < sourceRows.length; i++) {
      const row = (border.count + i) * order + border.count;
      const first = entryColumn(source, sourceRows[i], 0);
      for (let j = 0; j < sourceRows.length; j++)
        if (sourceRows[j] <= sourceRows[i]) values[first + sourceRows[j]] = savedX[row + j];
    }
  }

  private *factorPrimal(): Sliced<boolean> {
    const { order, xFactor } = this;
    const border = this.block.border.count;
    xFactor.set(this.x);
    for (let i = 0; border > 0 && i < order; i++) xFactor.fill(0, i * order, i * order + border);
    for (let i = 0; i < border; i++) xFactor[i * order + i] = 1;
    return yield* factorInPlace(this.space, order, xFactor, this.panel, border);
  }

  private factorDual(): Sliced<boolean> {
    return this.slack.factor(this.vectors.z, this.pending, this.panel);
  }

  /** Each panel gives its rows from the diagonal on, and the rest follows by symmetry. */
  private *invertSlack(): Sliced {
    const { space, order, panel, pending } = this;
    for (let first = 0; first < order; first += PANEL_WIDTH) {
      const width = Math.min(PANEL_WIDTH, order - first);
      panel.fill(0);
      for (let j = 0; j < width; j++) panel[(first + j) * PANEL_WIDTH + j] = 1;
      yield* this.slack.solvePanel(panel, first);
      panel.fill(0, 0, first * PANEL_WIDTH);
      for (let at = first * PANEL_WIDTH; at < (first + width) * PANEL_WIDTH; at++) panel[at] /= 2;
      space.storePanel(panel, first, order, pending, false);
    }
    this.zInverse.fill(0);
    yield;
    space.addSymmetrized(order, this.zInverse, 1, pending);
  }

  private *addToPending(dense: Float64Array, sparse: Float64Array): Sliced {
    const { space, order, panel, otherPanel } = this;
    this.dz.read(sparse);
    yield;
    for (let first = 0; first < order; first += PANEL_WIDTH) {
      space.fillPanel(panel, this.identity, first, order, dense);
      space.multiplyPanel(otherPanel, this.dz, panel, 0, order);
      space.storePanel(otherPanel, first, order, this.pending, this.isPending);
      yield;
    }
    this.isPending = true;
  }

  private previewPlaces(first: number, end: number): void {
    const { space, order, pending, zInverse } = this;
    const { used, places } = this.plan;
    for (let at = first; at < end; at++) {
      const i = places.row[at];
      const j = places.column[at];
      const entry = space.dotRows(order, pending, i, zInverse, j);
      const mirrored = i === j ? entry : space.dotRows(order, pending, j, zInverse, i);
      this.vectors.dx[this.block.firstColumn + used[at]] = this.dx[i * order + j] - (entry + mirrored) / 2;
    }
  }

  /** Derives the border of X anew, lest rounding errors set it apart from the rest. */
  private *showX(): Sliced {
    const { order, x } = this;
    const border = this.block.border.count;
    for (let first = 0; border > 0 && first < order; first += PANEL_WIDTH) yield* this.liftRows(first);
    for (let k = 0; k < border; k++) for (let i = border; i < order; i++) x[k * order + i] = x[i * order + k];
    for (let first = 0; first < border; first += PANEL_WIDTH) yield* this.liftRows(first);
    this.show(x, this.vectors.x);
  }

  private *liftRows(first: number): Sliced {
    const { space, order, panel, x } = this;
    space.fillPanel(panel, this.identity, first, order, x);
    this.slack.liftPanel(panel);
    space.storePanel(panel, first, order, x, false);
    yield;
  }

  private show(matrix: Float64Array, vector: Float64Array): void {
    const { order, block } = this;
    const { row, column } = block.places;
    for (let at = 0; at < row.length; at++) vector[block.firstColumn + at] = matrix[row[at] * order + column[at]];
  }

  /** `whitened` multiplies by the direction, in the coordinates in which the matrix is the identity. */
  private *reach(enough: number, accuracy: number, whitened: () => void): Sliced<number> {
    const { value, residual } = yield* this.lanczos.smallest(
      whitened,
      ({ value, residual }) =>
        residual <= accuracy * Math.abs(value) || value - LANCZOS_ERROR.possible * residual > -1 / enough,
    );
    return 1 / Math.max(0, LANCZOS_ERROR.likely * residual - value);
  }
}
