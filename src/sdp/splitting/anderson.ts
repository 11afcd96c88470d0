import { cholesky } from '../../linalg/plain/products.js';
import { solveCholesky } from '../../linalg/triangular.js';
import { addScaled, dot } from '../../linalg/vector.js';
import { T } from '../tune.js';

const REGULARIZATION = T('reg', 1e-8);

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
  private stored = 0;

  /** `point` is the array that the map works on in place. */
  constructor(
    private readonly point: Float64Array,
    private readonly memory: number,
  ) {
    for (let slot = 0; slot < memory; slot++) {
      this.images.push(new Float64Array(point.length));
      this.residuals.push(new Float64Array(point.length));
    }
    this.origin = point.slice();
    this.gram = new Float64Array(memory * memory);
    this.system = new Float64Array(memory * memory);
    this.factor = new Float64Array(memory * memory);
    this.weights = new Float64Array(memory);
  }

  /** Forgets the past, as when the map has changed. */
  restart(): void {
    this.stored = 0;
    this.origin.set(this.point);
  }

  /** Call after each application of the map; moves `point`. */
  extrapolate(): void {
    const { point, origin, memory, gram } = this;
    const slot = this.stored % memory;
    const previous = (slot + memory - 1) % memory;
    const residual = this.residuals[slot];
    for (let i = 0; i < point.length; i++) residual[i] = point[i] - origin[i];
    if (this.stored > 1 && !(dot(residual, residual) <= T('guard', 1) * gram[previous * memory + previous])) {
      point.set(this.images[previous]);
      this.restart();
      return;
    }
    this.images[slot].set(point);
    const count = Math.min(++this.stored, memory);
    for (let other = 0; other < count; other++) {
      gram[slot * memory + other] = gram[other * memory + slot] = dot(residual, this.residuals[other]);
    }
    if (count > 1 && this.chooseWeights(count, REGULARIZATION * gram[slot * memory + slot])) {
      point.fill(0);
      for (let other = 0; other < count; other++) addScaled(point, this.weights[other], this.images[other]);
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
    for (let i = 0; i < count; i++) weights[i] /= total;
    return Number.isFinite(total);
  }
}
