import type { Sliced } from '../../support/sliced.js';
import type { StandardForm } from './standard-form.js';
import type { Vectors } from './vectors.js';

/** Updates of the normal equations between two pauses. */
const SLICE = 1e6;

/** `sign * (x - offset) = slack > 0`. The slack is kept apart from x, whose digits would not resolve it. */
interface Bound {
  readonly sign: number;
  readonly offset: number;
  slack: number;
  dual: number;
  /** The change of `dual` that the step aims at, before x moves. */
  aim: number;
  dualChange: number;
}

interface Scalar {
  readonly column: number;
  readonly fixed: boolean;
  readonly bounds: Bound[];
  readonly equations: number[];
  readonly coefficients: number[];
  /** How far x gives way to a change of z. */
  compliance: number;
}

/** All scalar columns. A free one has no barrier; a proximal term that fades with mu stands in for it. */
export class ScalarCone {
  /** The number of complementary pairs. */
  readonly degree: number = 0;
  private readonly scalars: Scalar[] = [];
  private readonly equationCount: number;

  constructor(
    { scalars, rows }: StandardForm,
    private readonly vectors: Vectors,
    primalSize: number,
    dualSize: number,
  ) {
    const byColumn = new Map<number, Scalar>();
    for (const { column, lower, upper } of scalars) {
      const margin = Math.min(primalSize, (upper - lower) / 2);
      const start = Math.max(lower + margin, Math.min(0, upper - margin));
      const bounds: Bound[] = [];
      for (const [sign, offset] of [
        [1, lower],
        [-1, upper],
      ]) {
        if (lower === upper || !Number.isFinite(offset)) continue;
        const slack = Math.max(margin, sign * (start - offset));
        bounds.push({ sign, offset, slack, dual: (dualSize * primalSize) / slack, aim: 0, dualChange: 0 });
      }
      const scalar = { column, fixed: lower === upper, bounds, equations: [], coefficients: [], compliance: 0 };
      vectors.x[column] = start;
      vectors.z[column] = netDual(bounds);
      this.degree += bounds.length;
      this.scalars.push(scalar);
      byColumn.set(column, scalar);
    }
    this.equationCount = rows.count;
    for (let row = 0; row < rows.count; row++) {
      for (let at = rows.start[row]; at < rows.start[row + 1]; at++) {
        const scalar = byColumn.get(rows.index[at]);
        scalar?.equations.push(row);
        scalar?.coefficients.push(rows.value[at]);
      }
    }
  }

  /** The bounds' share of the dual objective. */
  dualObjective(): number {
    const { x, z } = this.vectors;
    let total = 0;
    for (const { column, fixed, bounds } of this.scalars) {
      if (fixed) total += z[column] * x[column];
      for (const { sign, dual, offset } of bounds) total += sign * dual * offset;
    }
    return total;
  }

  /** Prepares for a step from the present point, whose mean complementarity is `mu`. */
  factor(mu: number): void {
    for (const scalar of this.scalars) {
      if (scalar.fixed) continue;
      let stiffness = 0;
      for (const { dual, slack } of scalar.bounds) stiffness += dual / slack;
      // No column yields more than one whose bound is ten times as far away as its value is large.
      scalar.compliance = Math.min(1 / stiffness, (100 * (1 + this.vectors.x[scalar.column] ** 2)) / mu);
    }
  }

  /** Adds its share of the normal equations to a lower triangle. */
  *addToSchur(schur: Float64Array): Sliced {
    let work = 0;
    for (const scalar of this.scalars) {
      addOuterProduct(schur, this.equationCount, scalar);
      work += scalar.equations.length ** 2;
      if (work < SLICE) continue;
      work = 0;
      yield;
    }
  }

  predict(): void {
    for (const { column } of this.scalars) this.vectors.dx[column] = 0;
    this.correct(0);
  }

  correct(mu: number): void {
    const { dx } = this.vectors;
    for (const { column, bounds, compliance } of this.scalars) {
      let force = 0;
      for (const bound of bounds) {
        bound.aim = (mu - bound.sign * dx[column] * bound.dualChange) / bound.slack - bound.dual;
        force += bound.sign * bound.aim;
      }
      dx[column] = compliance * force;
    }
  }

  respond(change: Float64Array): void {
    const { dx } = this.vectors;
    for (const { column, bounds, compliance } of this.scalars) {
      dx[column] -= compliance * change[column];
      for (const bound of bounds) bound.dualChange = bound.aim - (bound.dual / bound.slack) * bound.sign * dx[column];
    }
  }

  primalReach(): number {
    let rate = 0;
    for (const { column, bounds } of this.scalars) {
      for (const { sign, slack } of bounds) rate = Math.max(rate, (-sign * this.vectors.dx[column]) / slack);
    }
    return 1 / rate;
  }

  dualReach(): number {
    let rate = 0;
    for (const { bounds } of this.scalars) {
      for (const { dual, dualChange } of bounds) rate = Math.max(rate, -dualChange / dual);
    }
    return 1 / rate;
  }

  complementarity(primalStep: number, dualStep: number): number {
    let total = 0;
    for (const { column, bounds } of this.scalars) {
      for (const { sign, slack, dual, dualChange } of bounds) {
        total += (slack + primalStep * sign * this.vectors.dx[column]) * (dual + dualStep * dualChange);
      }
    }
    return total;
  }

  move(primalStep: number, dualStep: number): void {
    const { x, z, dx, dz } = this.vectors;
    for (const { column, fixed, bounds } of this.scalars) {
      x[column] += primalStep * dx[column];
      for (const bound of bounds) {
        bound.slack += primalStep * bound.sign * dx[column];
        bound.dual += dualStep * bound.dualChange;
      }
      z[column] = fixed ? z[column] + dualStep * dz[column] : netDual(bounds);
    }
  }
}

function addOuterProduct(schur: Float64Array, order: number, { equations, coefficients, compliance }: Scalar): void {
  for (let i = 0; i < equations.length; i++) {
    const row = equations[i] * order;
    for (let j = 0; j <= i; j++) schur[row + equations[j]] += compliance * coefficients[i] * coefficients[j];
  }
}

function netDual(bounds: readonly Bound[]): number {
  let total = 0;
  for (const { sign, dual } of bounds) total += sign * dual;
  return total;
}
