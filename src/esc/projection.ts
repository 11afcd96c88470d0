// Wolfe's nearest-point algorithm. It keeps a corral: affinely independent points of the polytope whose affine hull
// comes nearest to the target inside their convex hull. Each step adds the point farthest towards the target.
import { extremePoint, type Polytope } from './polytope.js';

/** Enough for a stable set polytope of order 10. */
const MAX_DIMENSION = 55;
const STRIDE = MAX_DIMENSION + 2;
const RELATIVE_GAP = 1e-9;
const DEPENDENT_PIVOT = 1e-11;

/** Points relative to the target, their weights, and the Cholesky factor of their Gram matrix plus all ones. */
class Corral {
  size = 0;
  readonly members = new Int32Array(STRIDE);
  private readonly weights = new Float64Array(STRIDE);
  private readonly affine = new Float64Array(STRIDE);
  private readonly points = new Float64Array(STRIDE * STRIDE);
  private readonly gram = new Float64Array(STRIDE * STRIDE);
  private readonly factor = new Float64Array(STRIDE * STRIDE);

  /** False when the point lies in the affine hull of the others. */
  add({ dimension, start, coordinate, value }: Polytope, point: number, target: Float64Array, weight: number): boolean {
    const { points, gram, size } = this;
    if (size > dimension) return false;
    const row = size * STRIDE;
    for (let axis = 0; axis < dimension; axis++) points[row + axis] = -target[axis];
    for (let term = start[point]; term < start[point + 1]; term++) points[row + coordinate[term]] += value[term];
    for (let other = 0; other <= size; other++) {
      let product = 1;
      for (let axis = 0; axis < dimension; axis++) product += points[row + axis] * points[other * STRIDE + axis];
      gram[row + other] = product;
    }
    if (!this.factorRow(size)) return false;
    this.members[size] = point;
    this.weights[this.size++] = weight;
    return true;
  }

  /** Moves the weights towards the nearest point of the affine hull, dropping members until they get there. */
  settle(): void {
    const { weights, affine } = this;
    for (;;) {
      this.solveAffine();
      let step = 1;
      let leaving = -1;
      for (let i = 0; i < this.size; i++) {
        if (affine[i] >= 0 || weights[i] >= step * (weights[i] - affine[i])) continue;
        step = weights[i] / (weights[i] - affine[i]);
        leaving = i;
      }
      for (let i = 0; i < this.size; i++) weights[i] = Math.max(0, weights[i] + step * (affine[i] - weights[i]));
      if (leaving < 0) return;
      this.remove(leaving);
    }
  }

  /** Writes the target minus the current point, and returns its squared length. */
  residual(into: Float64Array): number {
    const { points, weights, size } = this;
    let squares = 0;
    for (let axis = 0; axis < into.length; axis++) {
      let sum = 0;
      for (let i = 0; i < size; i++) sum -= weights[i] * points[i * STRIDE + axis];
      into[axis] = sum;
      squares += sum * sum;
    }
    return squares;
  }

  private factorRow(i: number): boolean {
    const { gram, factor } = this;
    const row = i * STRIDE;
    let pivot = gram[row + i];
    for (let j = 0; j < i; j++) {
      let sum = gram[row + j];
      for (let k = 0; k < j; k++) sum -= factor[row + k] * factor[j * STRIDE + k];
      sum /= factor[j * STRIDE + j];
      factor[row + j] = sum;
      pivot -= sum * sum;
    }
    const least = DEPENDENT_PIVOT * gram[row + i];
    factor[row + i] = Math.sqrt(Math.max(pivot, least));
    return pivot > least;
  }

  private solveAffine(): void {
    const { factor, affine, size } = this;
    for (let i = 0; i < size; i++) {
      let sum = 1;
      for (let j = 0; j < i; j++) sum -= factor[i * STRIDE + j] * affine[j];
      affine[i] = sum / factor[i * STRIDE + i];
    }
    let total = 0;
    for (let i = size - 1; i >= 0; i--) {
      affine[i] /= factor[i * STRIDE + i];
      for (let j = 0; j < i; j++) affine[j] -= factor[i * STRIDE + j] * affine[i];
      total += affine[i];
    }
    for (let i = 0; i < size; i++) affine[i] /= total;
  }

  private remove(leaving: number): void {
    const { gram } = this;
    const end = this.size--;
    this.members.copyWithin(leaving, leaving + 1, end);
    this.weights.copyWithin(leaving, leaving + 1, end);
    this.points.copyWithin(leaving * STRIDE, (leaving + 1) * STRIDE, end * STRIDE);
    for (let i = leaving; i < this.size; i++) {
      for (let j = 0; j <= i; j++) gram[i * STRIDE + j] = gram[(i + 1) * STRIDE + (j < leaving ? j : j + 1)];
      this.factorRow(i);
    }
  }
}

const corral = new Corral();

export interface Projection {
  /** The target minus its nearest point in the polytope. */
  readonly residual: Float64Array;
  readonly distance: number;
  /** Points of the polytope that combine to the nearest point. */
  readonly support: Int32Array;
}

export interface ProjectionHints {
  /** Stop as soon as the distance is known to be smaller. */
  readonly negligible?: number;
  /** The support of a projection of a nearby target. */
  readonly support?: Int32Array;
}

/** The Euclidean projection onto a polytope. */
export function project(polytope: Polytope, target: Float64Array, hints: ProjectionHints = {}): Projection {
  const { negligible = 1e-9, support = [extremePoint(polytope, target).point] } = hints;
  const residual = new Float64Array(polytope.dimension);
  corral.size = 0;
  for (const point of support) corral.add(polytope, point, target, 1 / support.length);
  let squares = Infinity;
  for (;;) {
    corral.settle();
    const before = squares;
    squares = corral.residual(residual);
    if (!(squares < before) || squares <= negligible ** 2) break;
    const { point, height } = extremePoint(polytope, residual);
    let gap = height + squares;
    for (let axis = 0; axis < residual.length; axis++) gap -= residual[axis] * target[axis];
    if (gap <= RELATIVE_GAP * squares || !corral.add(polytope, point, target, 0)) break;
  }
  return { residual, distance: Math.sqrt(squares), support: corral.members.slice(0, corral.size) };
}
