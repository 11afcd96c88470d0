// Householder reduction to tridiagonal form, then the implicit QL method.
import type { Sliced } from '../../support/sliced.js';

/** Finite input needs two or three sweeps for an eigenvalue; the cap ends the loop on NaN. */
const MAX_SWEEPS = 60;

/** Eigendecompositions of one order, with their work space. */
export class EigenSolver {
  /** Put the lower triangle here before `decompose`, which destroys it. */
  readonly matrix: Float64Array;
  /** In no particular order. */
  readonly values: Float64Array;
  /** Row i belongs to `values[i]`. */
  readonly vectors: Float64Array;
  /** Entry i couples rows i and i + 1. */
  private readonly coupling: Float64Array;
  private readonly image: Float64Array;

  constructor(readonly order: number) {
    this.matrix = new Float64Array(order * order);
    this.vectors = new Float64Array(order * order);
    this.values = new Float64Array(order);
    this.coupling = new Float64Array(order);
    this.image = new Float64Array(order);
  }

  *decompose(withVectors: boolean): Sliced {
    const { order, matrix, values, coupling } = this;
    const scale = this.normalize();
    coupling.fill(0);
    for (let row = order - 1; row >= 0; row--) {
      values[row] = matrix[row * order + row];
      if (row > 0) coupling[row - 1] = this.eliminate(row);
      yield;
    }
    if (withVectors) this.vectors.fill(0);
    for (let row = 0; withVectors && row < order; row++) {
      this.accumulateReflectors(row);
      yield;
    }
    for (let first = 0; first < order; first++) {
      for (let sweep = 0; sweep < MAX_SWEEPS; sweep++) {
        let last = first;
        while (Math.abs(coupling[last]) > Number.EPSILON / 2) last++;
        if (last === first) break;
        this.chase(first, last, withVectors);
      }
      yield;
    }
    for (let i = 0; i < order; i++) values[i] *= scale;
  }

  /** Divides by the largest entry, so that no square overflows and tolerances can be absolute. */
  private normalize(): number {
    const { order, matrix } = this;
    let largest = 0;
    for (let i = 0; i < order; i++) {
      for (let j = 0; j <= i; j++) largest = Math.max(largest, Math.abs(matrix[i * order + j]));
    }
    if (largest !== 0) for (let i = 0; i < matrix.length; i++) matrix[i] /= largest;
    return largest;
  }

  /** Replaces a row by the u for which I - uu' clears it, and reflects the rows above. Returns the entry that stays. */
  private eliminate(size: number): number {
    const { order, matrix } = this;
    const u = size * order;
    let squares = 0;
    for (let j = 0; j < size; j++) squares += matrix[u + j] ** 2;
    if (squares < 1e-60) {
      matrix.fill(0, u, u + size);
      return 0;
    }
    const last = matrix[u + size - 1];
    const kept = last > 0 ? -Math.sqrt(squares) : Math.sqrt(squares);
    matrix[u + size - 1] -= kept;
    const factor = 1 / Math.sqrt(squares - last * kept);
    for (let j = 0; j < size; j++) matrix[u + j] *= factor;
    this.reflect(size);
    return kept;
  }

  private reflect(size: number): void {
    const { order, matrix, image } = this;
    const u = size * order;
    for (let i = 0; i < size; i++) {
      const ui = matrix[u + i];
      let sum = matrix[i * order + i] * ui;
      for (let j = 0; j < i; j++) {
        sum += matrix[i * order + j] * matrix[u + j];
        image[j] += matrix[i * order + j] * ui;
      }
      image[i] = sum;
    }
    let half = 0;
    for (let i = 0; i < size; i++) half += (image[i] * matrix[u + i]) / 2;
    for (let i = 0; i < size; i++) {
      const ui = matrix[u + i];
      const wi = image[i] - half * ui;
      image[i] = wi;
      for (let j = 0; j <= i; j++) matrix[i * order + j] -= ui * image[j] + wi * matrix[u + j];
    }
  }

  private accumulateReflectors(i: number): void {
    const { order, matrix, vectors } = this;
    const row = i * order;
    vectors[row + i] = 1;
    for (let size = i + 1; size < order; size++) {
      let overlap = 0;
      for (let j = 0; j < size; j++) overlap += vectors[row + j] * matrix[size * order + j];
      for (let j = 0; j < size; j++) vectors[row + j] -= overlap * matrix[size * order + j];
    }
  }

  /** One QL step with Wilkinson's shift on the rows `first` to `last`. */
  private chase(first: number, last: number, withVectors: boolean): void {
    const { values, coupling } = this;
    const slope = (values[first + 1] - values[first]) / (2 * coupling[first]);
    const root = Math.sqrt(slope * slope + 1);
    let pivot = values[last] - values[first] + coupling[first] / (slope + (slope < 0 ? -root : root));
    let sine = 1;
    let cosine = 1;
    let moved = 0;
    for (let i = last - 1; i >= first; i--) {
      const bulge = sine * coupling[i];
      const inner = cosine * coupling[i];
      const length = Math.sqrt(bulge * bulge + pivot * pivot);
      coupling[i + 1] = length;
      sine = length === 0 ? 0 : bulge / length;
      cosine = length === 0 ? 1 : pivot / length;
      const below = values[i + 1] - moved;
      const mixed = (values[i] - below) * sine + 2 * cosine * inner;
      moved = sine * mixed;
      values[i + 1] = below + moved;
      pivot = cosine * mixed - inner;
      if (withVectors) this.rotate(i, cosine, sine);
    }
    values[first] -= moved;
    coupling[first] = pivot;
    coupling[last] = 0;
  }

  private rotate(row: number, cosine: number, sine: number): void {
    const { order, vectors } = this;
    for (let at = row * order; at < (row + 1) * order; at++) {
      const upper = vectors[at];
      const lower = vectors[at + order];
      vectors[at] = cosine * upper - sine * lower;
      vectors[at + order] = sine * upper + cosine * lower;
    }
  }
}
