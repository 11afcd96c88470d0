import type { Rows } from '../../model/formulation.js';
import { type Cut, excessOf, fingerprint, NO_CUTS, normOf, rowFingerprint, type WeightedCuts } from '../cut.js';
import { prove } from '../proof.js';
import type { Relaxation } from '../relaxation.js';
import { allRows, pick, RowWriter, termCount } from '../row-writer.js';
import type { Iterate } from '../state.js';
import { type Effort, formulate, joined, type Oracle, type Program, type Step } from './program.js';

const STILL_VIOLATED = 1e-3;

/** The basic SDP with linear inequalities: facets, separating hyperplanes, or none at all. */
export class CutProgram implements Program {
  /** The next solve has these of the iterate's cuts, and then the fresh ones. */
  private kept: Int32Array;
  private fresh: Cut[] = [];
  /** The fingerprints of both. */
  private known = new Set<number>();

  constructor(
    private readonly relaxation: Relaxation,
    private readonly oracle: Oracle,
    public iterate: Iterate | undefined = undefined,
  ) {
    this.kept = allRows((iterate ?? NO_CUTS).cuts.count);
  }

  /** False when the cut is empty or already there. An inherited one is recognised from `dropInactive` on. */
  add(cut: Cut): boolean {
    const key = fingerprint(cut);
    if (cut.index.length === 0 || this.known.has(key)) return false;
    this.known.add(key);
    this.fresh.push(cut);
    return true;
  }

  async solve(effort: Effort): Promise<Step | undefined> {
    const { relaxation, kept, fresh, iterate: last } = this;
    const rows = this.nextRows();
    const warmStart = last && {
      values: last.primal,
      duals: joined(rows.count, [last.duals, pick(last.multipliers, kept)]),
      stepSize: last.stepSize,
    };
    const answer = await this.oracle.solve({ ...formulate(relaxation, []), rows }, effort, warmStart);
    if (!answer) return undefined;
    const { count } = relaxation.equations;
    this.iterate = {
      primal: answer.values,
      duals: answer.duals.subarray(0, count),
      cuts: rowsFrom(rows, count),
      multipliers: answer.duals.subarray(count),
      subgraphs: subgraphsOf((last ?? NO_CUTS).subgraphs, kept, fresh),
      stepSize: answer.stepSize,
    };
    this.kept = allRows(rows.count - count);
    this.fresh = [];
    return { proof: await prove(relaxation, this.iterate, this.oracle), converged: answer.converged };
  }

  dropInactive(threshold: number): void {
    if (!this.iterate) return;
    const { cuts, multipliers, primal } = this.iterate;
    this.kept = activeRows(cuts, multipliers, primal, threshold);
    this.known = fingerprints(cuts, this.kept);
    for (const cut of this.fresh) this.known.add(fingerprint(cut));
  }

  private nextRows(): Rows {
    const { kept, fresh } = this;
    const { equations } = this.relaxation;
    const { cuts } = this.iterate ?? NO_CUTS;
    if (kept.length + fresh.length === 0) return equations;
    let terms = equations.index.length + termCount(cuts, kept);
    for (const { index } of fresh) terms += index.length;
    const writer = new RowWriter(equations.count + kept.length + fresh.length, terms);
    writer.copyRows(equations, allRows(equations.count));
    writer.copyRows(cuts, kept);
    writer.addRows(fresh);
    return writer.finish();
  }
}

function activeRows(cuts: Rows, multipliers: Float64Array, primal: Float64Array, threshold: number): Int32Array {
  const rows = new Int32Array(cuts.count);
  let count = 0;
  for (let row = 0; row < cuts.count; row++) {
    // An inexact solve may not have got round to a cut yet.
    if (multipliers[row] * normOf(cuts, row) > threshold || excessOf(cuts, row, primal) > STILL_VIOLATED) {
      rows[count++] = row;
    }
  }
  return rows.subarray(0, count);
}

function fingerprints(cuts: Rows, chosen: Int32Array): Set<number> {
  const keys = new Set<number>();
  for (let i = 0; i < chosen.length; i++) keys.add(rowFingerprint(cuts, chosen[i]));
  return keys;
}

function subgraphsOf(earlier: WeightedCuts['subgraphs'], kept: Int32Array, fresh: readonly Cut[]): typeof earlier {
  const subgraphs = new Array<readonly number[] | undefined>(kept.length + fresh.length);
  for (let i = 0; i < kept.length; i++) subgraphs[i] = earlier[kept[i]];
  for (let i = 0; i < fresh.length; i++) subgraphs[kept.length + i] = fresh[i].subgraph;
  return subgraphs;
}

/** A view, not a copy. */
function rowsFrom({ count, start, index, value, lower, upper }: Rows, first: number): Rows {
  return {
    count: count - first,
    start: start.subarray(first),
    index,
    value,
    lower: lower.subarray(first),
    upper: upper.subarray(first),
  };
}
