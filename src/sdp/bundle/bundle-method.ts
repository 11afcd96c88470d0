// A proximal bundle method for f(y) = h(y) + sum of max terms, where h(y) = max of objective(x) - y . x over a convex
// set. Only h is modelled by minorants; the max terms enter the master problem exactly (Frangioni and Gorgone).
import { addScaled, clamp } from '../../linalg/vector.js';
import type { Run } from '../../support/run.js';
import { type MasterProblem, type MaxTerm, type Minorant, solveMaster } from './master.js';

/** The oracle's answer at a point y. */
export interface Evaluation {
  /** f(y), or a little more. */
  readonly value: number;
  /** A maximiser in h(y), by column. */
  readonly point: Float64Array;
  /** Its objective, without y. */
  readonly objective: number;
}

export interface BundleRequest {
  /** Takes y term by term. Nothing when a limit was reached. */
  evaluate(multipliers: Float64Array[]): Promise<Evaluation | undefined>;
  readonly stepLimit: number;
  /** Stop once the model promises no more than this. */
  readonly leastDecrease: number;
  readonly run: Run;
}

export interface BundleOutcome {
  /** The combination of maximisers that tends to a primal solution; absent if the oracle never answered. */
  readonly aggregate: Float64Array | undefined;
  readonly converged: boolean;
}

/** The share of the predicted decrease that makes a step serious. */
const SERIOUS_SHARE = 0.05;
/** The share of |f| that the first step aims to gain. */
const FIRST_DECREASE = 0.01;

/** The centre, the bundle and the proximity weight outlive changes of the terms. */
export class BundleMethod<Term extends MaxTerm> {
  terms: Term[] = [];
  private centers: Float64Array[] = [];
  private bundle: Evaluation[] = [];
  private weights: Float64Array = new Float64Array();
  private proximity: number | undefined;

  /** Adds a term, whose multipliers start at zero. */
  add(term: Term): void {
    this.terms.push(term);
    this.centers.push(new Float64Array(term.columns.length));
  }

  retain(isKept: (term: Term, center: Float64Array) => boolean): void {
    const kept = this.terms.map((term, at) => isKept(term, this.centers[at]));
    this.terms = this.terms.filter((_, at) => kept[at]);
    this.centers = this.centers.filter((_, at) => kept[at]);
  }

  async minimize({ evaluate, stepLimit, leastDecrease, run }: BundleRequest): Promise<BundleOutcome> {
    // Dropped terms have moved the centre, so its value is taken afresh.
    const first = await evaluate(this.centers);
    if (!first) return { aggregate: undefined, converged: false };
    if (this.terms.length === 0) return { aggregate: first.point, converged: true };
    this.admit(first);
    this.proximity ??= this.firstProximity(first);
    let centerValue = first.value;
    let nullSteps = 0;
    for (let step = 0; step < stepLimit; step++) {
      const { trial, predicted } = await solveMaster(this.master(centerValue, this.proximity), this.weights, run);
      const promised = centerValue - predicted;
      if (promised >= 0 && promised <= leastDecrease) return { aggregate: this.aggregate(), converged: true };
      const multipliers = this.split(trial);
      const evaluation = run.stopReason() ? undefined : await evaluate(multipliers);
      if (!evaluation) break;
      this.admit(evaluation);
      const share = promised > 0 ? (centerValue - evaluation.value) / promised : 0;
      const isSerious = share >= SERIOUS_SHARE;
      nullSteps = isSerious ? 0 : nullSteps + 1;
      this.proximity *= proximityFactor(share, nullSteps);
      if (!isSerious) continue;
      this.centers = multipliers;
      centerValue = evaluation.value;
    }
    return { aggregate: this.aggregate(), converged: false };
  }

  /** Adds a maximiser, and forgets those that the last master problem did not use. */
  private admit(evaluation: Evaluation): void {
    const { weights } = this;
    this.bundle = [...this.bundle.filter((_, j) => weights[j] > 0), evaluation];
    this.weights = Float64Array.of(...weights.filter((weight) => weight > 0), this.bundle.length === 1 ? 1 : 0);
  }

  private firstProximity({ point, value }: Evaluation): number {
    let squares = 0;
    for (const term of this.terms) {
      squares += Math.hypot(...term.residual(Float64Array.from(term.columns, (column) => point[column]))) ** 2;
    }
    return squares / (FIRST_DECREASE * Math.abs(value)) || 1;
  }

  private master(centerValue: number, proximity: number): MasterProblem {
    const columns = this.terms.flatMap((term) => term.columns);
    const minorants = this.bundle.map(({ objective, point }): Minorant => {
      const coupled = new Float64Array(columns.length);
      for (let i = 0; i < columns.length; i++) coupled[i] = point[columns[i]];
      return { objective, coupled };
    });
    const center = Float64Array.from(this.centers.flatMap((part) => [...part]));
    return { terms: this.terms, minorants, center, centerValue, proximity };
  }

  private split(multipliers: Float64Array): Float64Array[] {
    let end = 0;
    return this.terms.map(({ columns }) => {
      end += columns.length;
      return multipliers.subarray(end - columns.length, end);
    });
  }

  private aggregate(): Float64Array {
    const sum = new Float64Array(this.bundle[0].point.length);
    for (const [j, { point }] of this.bundle.entries()) addScaled(sum, this.weights[j], point);
    return sum;
  }
}

/**
 * After Kiwiel: the weight at which a parabola through the last step would have been minimised, used to lengthen steps
 * when the model was good, and to shorten them when it keeps failing badly.
 */
function proximityFactor(share: number, nullSteps: number): number {
  const interpolated = 2 * (1 - share);
  if (share >= 0.5) return clamp(interpolated, 0.3, 1);
  return share < 0 && nullSteps % 3 === 0 ? clamp(interpolated, 1, 2) : 1;
}
