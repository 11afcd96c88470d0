// Outer approximation of t >= u^2 by tangents: t >= 2 p u - p^2 holds for every p, since (u - p)^2 >= 0.
import type { SparseRow } from '../../model/formulation.js';
import type { Parabola } from './reformulation.js';

/** Tangents this close, as a share of their size, are one to an engine. */
const SAME_POINT = 1e-7;
/** A tangent's row is multiplied by this, since a violation of 1e-6 would leave the solution only three digits. */
const EMPHASIS = 2 ** 10;
/** While the approximation is unbounded, tangents are added this many times further out, up to the second. */
const WIDENING = { factor: 32, limit: 1e9 } as const;

export class Tangents {
  readonly rows: SparseRow[] = [];
  private readonly points: number[][];
  private radius = 1;

  constructor(private readonly parabolas: readonly Parabola[]) {
    // The epigraph's bound is the tangent at 0.
    this.points = parabolas.map(() => [0]);
  }

  /** Touches each parabola that the point undercuts by more than its share of `allowed`. Says whether any row is new. */
  separate(point: Float64Array, allowed: number): boolean {
    const before = this.rows.length;
    this.parabolas.forEach(({ base, epigraph, weight }, position) => {
      if (weight * (point[base] ** 2 - point[epigraph]) > allowed / this.parabolas.length)
        this.add(position, point[base]);
    });
    return this.rows.length > before;
  }

  /** Touches all parabolas at a point. */
  touch(point: Float64Array): void {
    for (const [position, { base }] of this.parabolas.entries()) this.add(position, point[base]);
  }

  /** Adds steeper tangents on both sides. False once they would be of no use. */
  widen(): boolean {
    if (this.radius > WIDENING.limit) return false;
    for (const position of this.parabolas.keys()) for (const side of [-1, 1]) this.add(position, side * this.radius);
    this.radius *= WIDENING.factor;
    return true;
  }

  private add(position: number, at: number): void {
    if (this.points[position].some((known) => Math.abs(known - at) <= SAME_POINT * Math.abs(at))) return;
    this.points[position].push(at);
    const { base, epigraph } = this.parabolas[position];
    this.rows.push({
      index: [epigraph, base],
      value: [EMPHASIS, -2 * EMPHASIS * at],
      lower: -EMPHASIS * at * at,
      upper: Infinity,
    });
  }
}
