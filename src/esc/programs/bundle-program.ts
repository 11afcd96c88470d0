// The partial Lagrangian dual: multipliers y_I on each subgraph's entries move the constraints into the objective,
//   f(y) = max over the basic SDP of (cost . Y - sum y_I . Y_I)  +  sum over I of max over the polytope of y_I . p.

import { addRows } from '../../linalg/vector.js';
import { BundleMethod, type Evaluation } from '../../sdp/bundle/bundle-method.js';
import type { MaxTerm } from '../../sdp/bundle/master.js';
import { withUnitMultipliers } from '../cut.js';
import { extremePoint, type Subgraph, supportingCut } from '../polytope.js';
import { project } from '../projection.js';
import { type Proof, prove } from '../proof.js';
import type { Relaxation } from '../relaxation.js';
import type { Iterate } from '../state.js';
import { type Effort, formulate, type Oracle, type Program, type Step } from './program.js';

export interface BundleLimits {
  /** Trial points per solve. */
  readonly steps: number;
  /** The decrease, in typical weights, below which another step is not worth an SDP. */
  readonly leastDecrease: number;
}

class SubgraphTerm implements MaxTerm {
  readonly columns: readonly number[];
  private support: Int32Array | undefined;

  constructor(readonly subgraph: Subgraph) {
    this.columns = subgraph.entries;
  }

  maximum(direction: Float64Array): number {
    return extremePoint(this.subgraph.polytope, direction).height;
  }

  residual(target: Float64Array): Float64Array {
    const { residual, support } = project(this.subgraph.polytope, target, { support: this.support });
    this.support = support;
    return residual;
  }
}

/** Exact subgraph constraints, dualised. The back end only ever sees the basic SDP. */
export class BundleProgram implements Program {
  private readonly method = new BundleMethod<SubgraphTerm>();
  private readonly known = new Set<string>();
  /** The back end's last answer, whose primal matrix is not the aggregate. */
  private answer: Iterate | undefined;

  constructor(
    private readonly relaxation: Relaxation,
    private readonly oracle: Oracle,
    public iterate: Iterate | undefined = undefined,
    private readonly limits: BundleLimits = { steps: 30, leastDecrease: 0.005 },
  ) {
    this.answer = iterate;
  }

  /** False when the subgraph is already there. It must not count colours: the basic SDP could become unbounded. */
  add(subgraph: Subgraph): boolean {
    const key = String(subgraph.vertices);
    if (this.known.has(key)) return false;
    this.known.add(key);
    this.method.add(new SubgraphTerm(subgraph));
    return true;
  }

  async solve(effort: Effort): Promise<Step | undefined> {
    let best: Proof | undefined;
    const outcome = await this.method.minimize({
      stepLimit: this.limits.steps,
      leastDecrease: this.limits.leastDecrease * this.relaxation.unit,
      run: this.oracle.run,
      evaluate: async (multipliers) => {
        const evaluation = await this.evaluate(multipliers, effort);
        if (evaluation && !(best && best.value <= evaluation.value)) best = evaluation.proof;
        return evaluation;
      },
    });
    if (!best || !this.answer) return undefined;
    this.iterate = { ...this.answer, primal: outcome.aggregate ?? this.answer.primal };
    return { proof: best, converged: outcome.converged };
  }

  dropInactive(threshold: number): void {
    this.method.retain((_, center) => Math.hypot(...center) > threshold);
    this.known.clear();
    for (const { subgraph } of this.method.terms) this.known.add(String(subgraph.vertices));
  }

  private async evaluate(
    normals: Float64Array[],
    effort: Effort,
  ): Promise<(Evaluation & { proof: Proof }) | undefined> {
    const { relaxation, answer: last } = this;
    const cuts = this.method.terms.map(({ subgraph }, term) => supportingCut(subgraph, normals[term]));
    const penalties = withUnitMultipliers(cuts);
    const cost = relaxation.cost.slice();
    addRows(cost, penalties.cuts, penalties.multipliers, -1);
    const warmStart = last && { values: last.primal, duals: last.duals, stepSize: last.stepSize };
    const answer = await this.oracle.solve(formulate({ ...relaxation, cost }, []), effort, warmStart);
    if (!answer) return undefined;
    const { values: point, duals, stepSize } = answer;
    this.answer = { ...penalties, primal: point, duals, stepSize };
    const proof = await prove(relaxation, this.answer, this.oracle);
    const objective = point.reduce(
      (sum, value, position) => sum + value * relaxation.cost[position],
      relaxation.offset,
    );
    return { proof, value: proof.value, objective, point };
  }
}
