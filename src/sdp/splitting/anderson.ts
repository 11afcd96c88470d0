import { cholesky } from '../../linalg/plain/products.js';
import { solveCholesky } from '../../linalg/triangular.js';
import { clamp } from '../../linalg/vector.js';
import type { Workspace } from '../../linalg/workspace.js';
import { claimMemory, type Sliced } from '../../support/sliced.js';

/** Larger weights mean that the residuals hardly differ, as on a problem without solution; the jump would be wild. */
const MAX_LEVERAGE = 1000;
/** How much the squared residual may grow before a combination is taken back. */
const TOLERATED_GROWTH = 2;
const REGULARIZATION = 1e-8;

/** How many points to combine: ten, or fewer where they would take more than 80 MB. */
function memoryFor(length: number): number {
  return clamp(Math.floor(5e6 / length), 3, 10);
}

/**
 * Anderson acceleration of a fixed-point map: the next point is the affine combination of recent images whose
 * residuals cancel best. A combination that makes the residual grow is taken back.
 */
export class Anderson {
  private readonly images: Float64Array[] = [];
  private readonly residuals: Float64Array[] = [];
  private readonly origin: Float64Array;
  private readonly gram: Float64Array;
  private readonly system: Float64Array;
  private readonly factor: Float64Array;
  private readonly weights: Float64Array;
  private readonly memory: number;
  private stored = 0;

  /** `point` is the array that the map works on in place. Call `restart` before the first application. */
  constructor(
    private readonly point: Float64Array,
    private readonly space: Workspace,
  ) {
    const memory = memoryFor(point.length);
    this.memory = memory;
    for (let slot = 0; slot < memory; slot++) {
      this.images.push(space.floats(point.length));
      this.residuals.push(space.floats(point.length));
    }
    this.origin = space.floats(point.length);
    this.gram = new Float64Array(memory * memory);
    this.system = new Float64Array(memory * memory);
    this.factor = new Float64Array(memory * memory);
    this.weights = new Float64Array(memory);
  }

  /** The entries that it takes from a workspace. */
  static entriesFor(length: number): number {
    return (2 * memoryFor(length) + 1) * length;
  }

  /** Call it first. */
  start(): Sliced {
    return claimMemory([this.origin, ...this.images, ...this.residuals]);
  }

  /** Forgets the past, as when the map has changed. */
  restart(): void {
    this.stored = 0;
    this.origin.set(this.point);
  }

  /** Call after each application of the map; moves `point`. */
  extrapolate(): void {
    const { point, origin, memory, gram, space } = this;
    const slot = this.stored % memory;
    const previous = (slot + memory - 1) % memory;
    const residual = this.residuals[slot];
    space.combine(residual, 1, point, -1, origin, 0, origin);
    if (this.stored > 1 && !(space.dot(residual, residual) <= TOLERATED_GROWTH * gram[previous * memory + previous])) {
      point.set(this.images[previous]);
      this.restart();
      return;
    }
    this.images[slot].set(point);
    const count = Math.min(++this.stored, memory);
    for (let other = 0; other < count; other++) {
      gram[slot * memory + other] = gram[other * memory + slot] = space.dot(residual, this.residuals[other]);
    }
    if (count > 1 && this.chooseWeights(count, REGULARIZATION * gram[slot * memory + slot])) {
      const { weights, images } = this;
      for (let other = 0; other < count; other += 2) {
        const next = Math.min(other + 1, count - 1);
        space.combine(
          point,
          other > 0 ? 1 : 0,
          point,
          weights[other],
          images[other],
          next > other ? weights[next] : 0,
          images[next],
        );
      }
    }
    origin.set(point);
  }

  /** Minimises the norm of the combined residual over weights that sum to 1. */
  private chooseWeights(count: number, ridge: number): boolean {
    const { memory, gram, system, weights } = this;
    for (let i = 0; i < count; i++) {
      for (let j = 0; j <= i; j++) system[i * count + j] = gram[i * memory + j];
      system[i * count + i] += ridge;
    }
    if (!cholesky(count, system, this.factor)) return false;
    solveCholesky(count, this.factor, weights.fill(1));
    let total = 0;
    for (let i = 0; i < count; i++) total += weights[i];
    let leverage = 0;
    for (let i = 0; i < count; i++) {
      weights[i] /= total;
      leverage += Math.abs(weights[i]);
    }
    return leverage < MAX_LEVERAGE;
  }
}
