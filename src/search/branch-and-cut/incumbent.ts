import { type Formulation, objectiveAt } from '../../model/formulation.js';
import { cutoffAbove, type Precision, roundBound } from '../../support/precision.js';

/** What an LP value may be off by: a share of the resolution, to which the costs are scaled, and one of its own size. */
const LP_ERROR = { ofResolution: 1e-4, ofValue: 1e-9 };

/** The best solution so far, and the pruning that it allows. The formulation minimises and has no offset. */
export class Incumbent {
  point: Float64Array | undefined;
  value = Infinity;
  /**
   * A node whose LP value lies above this is pruned. A solution that counts as better has a value of at most the
   * incumbent's less the resolution; the true LP value of its node is no higher, and the computed one at most the
   * margin and the LP's error higher. The cutoff is that sum.
   */
  cutoff = Infinity;

  constructor(
    private readonly formulation: Formulation,
    readonly precision: Precision,
  ) {}

  /** Takes a feasible point if it is better, and says so. */
  offer(point: Float64Array | undefined): boolean {
    if (!point) return false;
    const value = objectiveAt(this.formulation, point);
    if (value >= this.value) return false;
    this.point = point;
    this.value = value;
    this.cutoff = Math.min(this.cutoff, -cutoffAbove(this.precision, -value) + this.lpError(value));
    return true;
  }

  /** Whether a node with this LP bound may hold a better solution. */
  leavesRoomAt(bound: number): boolean {
    return bound < Infinity && bound <= this.cutoff;
  }

  /** Raises an LP bound, less its error, to the next value that the objective can take. */
  roundBound(bound: number): number {
    if (this.precision.step === 0 || !Number.isFinite(bound)) return bound;
    return -roundBound(this.precision, this.lpError(bound) - bound);
  }

  /** At most what leaves half a resolution of room. `solve` withholds `optimal` where rounding errors need more. */
  private lpError(value: number): number {
    const { resolution, margin } = this.precision;
    return Math.min(LP_ERROR.ofResolution * resolution + LP_ERROR.ofValue * Math.abs(value), resolution / 2 - margin);
  }
}
