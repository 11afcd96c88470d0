import type { Rows } from '../../model/formulation.js';
import { type Cut, type Cuts, excessOf, fingerprint, NO_CUTS, normOf, rowFingerprint } from '../cut.js';
import { prove } from '../proof.js';
import type { Relaxation } from '../relaxation.js';
import { RowWriter, termCount } from '../row-writer.js';
import type { Iterate } from '../state.js';
import { type Effort, formulate, joined, type Oracle, type Program, type Step } from './program.js';

const STILL_VIOLATED = 1e-3;

/** The basic SDP with linear inequalities: facets, separating hyperplanes, or none at all. */
export class CutProgram implements Program {
  /** The next solve has these of the iterate's cuts, and then the fresh ones. */
  private kept: number[];
  private fresh: Cut[] = [];
  private known: Set<number> | undefined;

  constructor(
    private readonly relaxation: Relaxation,
    private readonly oracle: Oracle,
    public iterate: Iterate | undefined = undefined,
  ) {
    this.kept = [...(iterate?.multipliers.keys() ?? [])];
  }

  /** False when the cut is empty or already there. */
  add(cut: Cut): boolean {
    const { cuts } = this.iterate ?? NO_CUTS;
    this.known ??= new Set([...this.kept.map((row) => rowFingerprint(cuts, row)), ...this.fresh.map(fingerprint)]);
    const key = fingerprint(cut);
    if (cut.index.length === 0 || this.known.has(key)) return false;
    this.known.add(key);
    this.fresh.push(cut);
    return true;
  }

  async solve(effort: Effort): Promise<Step | undefined> {
    const { relaxation, kept, iterate: last } = this;
    const rows = this.nextRows();
    const warmStart = last && {
      values: last.primal,
      duals: joined(rows.count, [last.duals, kept.map((row) => last.multipliers[row])]),
      stepSize: last.stepSize,
    };
    const answer = await this.oracle.solve({ ...formulate(relaxation, []), rows }, effort, warmStart);
    if (!answer) return undefined;
    const { count } = relaxation.equations;
    const multipliers = answer.duals.subarray(count);
    this.iterate = {
      primal: answer.values,
      duals: answer.duals.subarray(0, count),
      cuts: this.cutsAmong(rows),
      multipliers,
      stepSize: answer.stepSize,
    };
    this.kept = [...multipliers.keys()];
    this.fresh = [];
    return { proof: prove(relaxation, this.iterate, this.oracle.kernels), converged: answer.converged };
  }

  dropInactive(threshold: number): void {
    if (!this.iterate) return;
    const { cuts, multipliers, primal } = this.iterate;
    // An inexact solve may not have got round to a cut yet.
    this.kept = this.kept.filter(
      (row) => multipliers[row] * normOf(cuts, row) > threshold || excessOf(cuts, row, primal) > STILL_VIOLATED,
    );
    this.known = undefined;
  }

  private nextRows(): Rows {
    const { kept, fresh } = this;
    const { equations } = this.relaxation;
    const { cuts } = this.iterate ?? NO_CUTS;
    if (kept.length + fresh.length === 0) return equations;
    const terms = fresh.reduce((sum, { index }) => sum + index.length, equations.index.length + termCount(cuts, kept));
    const writer = new RowWriter(equations.count + kept.length + fresh.length, terms);
    for (let row = 0; row < equations.count; row++) writer.copyRow(equations, row);
    for (const row of kept) writer.copyRow(cuts, row);
    for (const cut of fresh) writer.addRow(cut);
    return writer.finish();
  }

  /** A view of the rows after the equations. */
  private cutsAmong({ count, start, index, value, lower, upper }: Rows): Cuts {
    const first = this.relaxation.equations.count;
    const earlier = this.iterate?.cuts.subgraphs;
    return {
      count: count - first,
      start: start.subarray(first),
      index,
      value,
      lower: lower.subarray(first),
      upper: upper.subarray(first),
      subgraphs: [...this.kept.map((row) => earlier?.[row]), ...this.fresh.map(({ subgraph }) => subgraph)],
    };
  }
}
