import { type Cut, excessOf, fingerprint, normOf } from '../cut.js';
import { prove } from '../proof.js';
import type { Relaxation } from '../relaxation.js';
import type { Iterate } from '../state.js';
import { type Effort, formulate, joined, type Oracle, type Program, type Step } from './program.js';

/** The basic SDP with linear inequalities: facets, separating hyperplanes, or none at all. */
export class CutProgram implements Program {
  private fresh: Cut[] = [];
  private known: Set<number> | undefined;

  constructor(
    private readonly relaxation: Relaxation,
    private readonly oracle: Oracle,
    public iterate: Iterate | undefined = undefined,
  ) {}

  /** False when the cut is empty or already there. */
  add(cut: Cut): boolean {
    this.known ??= new Set([...(this.iterate?.cuts ?? []), ...this.fresh].map(fingerprint));
    const key = fingerprint(cut);
    if (cut.index.length === 0 || this.known.has(key)) return false;
    this.known.add(key);
    this.fresh.push(cut);
    return true;
  }

  async solve(effort: Effort): Promise<Step | undefined> {
    const { relaxation, iterate: last } = this;
    const cuts = [...(last?.cuts ?? []), ...this.fresh];
    const formulation = formulate(relaxation, cuts);
    const warmStart = last && {
      values: last.primal,
      duals: joined(formulation.rows.count, [last.duals, last.multipliers]),
      stepSize: last.stepSize,
    };
    const answer = await this.oracle.solve(formulation, effort, warmStart);
    if (!answer) return undefined;
    const { count } = relaxation.equations;
    this.fresh = [];
    this.iterate = {
      primal: answer.values,
      duals: answer.duals.subarray(0, count),
      cuts,
      multipliers: answer.duals.subarray(count),
      stepSize: answer.stepSize,
    };
    return { proof: prove(relaxation, this.iterate, this.oracle.kernels), converged: answer.converged };
  }

  dropInactive(threshold: number): void {
    if (!this.iterate) return;
    const { cuts, multipliers, primal } = this.iterate;
    const kept: number[] = [];
    for (let row = 0; row < cuts.length; row++) {
      // An inexact solve may not have got round to a cut yet.
      if (multipliers[row] * normOf(cuts[row]) > threshold || excessOf(cuts[row], primal) > STILL_VIOLATED)
        kept.push(row);
    }
    this.known = undefined;
    this.iterate = {
      ...this.iterate,
      cuts: kept.map((row) => cuts[row]),
      multipliers: new Float64Array(kept.map((row) => multipliers[row])),
    };
  }
}

const STILL_VIOLATED = 1e-3;
