// Theta in Lovász's own form: maximise u'Bu over B of trace 1 that vanish on the edges, where u_v = sqrt(w_v).
// It has no border, and splitting methods need about a quarter fewer iterations on it.
import type { SdpWarmStart } from '../../backend/sdp.js';
import { dot } from '../../linalg/vector.js';
import type { Formulation } from '../../model/formulation.js';
import { NO_CUTS } from '../cut.js';
import { lowestEigenvalue } from '../lowest-eigenvalue.js';
import { entry, indicesOf, packedSize } from '../packed.js';
import { prove } from '../proof.js';
import { packEquations, type Relaxation } from '../relaxation.js';
import type { Iterate } from '../state.js';
import { type Effort, formulate, type Oracle, type Program, type Step } from './program.js';

/** The basic stable set SDP, solved in trace form and reported in the relaxation's own. */
export class ThetaProgram implements Program {
  iterate: Iterate | undefined;
  private readonly formulation: Formulation;
  /** u, with the weights in typical units. */
  private readonly roots: Float64Array;
  /** The entries that vanish, in the order of the relaxation's last equations. */
  private readonly edges: Int32Array;
  private answer: SdpWarmStart | undefined;

  constructor(
    private readonly relaxation: Relaxation,
    private readonly oracle: Oracle,
  ) {
    const { vertexCount, equations, scale } = relaxation;
    this.roots = scale.subarray(0, vertexCount);
    this.edges = equations.index.subarray(equations.start[vertexCount + 1]);
    const cost = new Float64Array(packedSize(vertexCount));
    for (let u = 0, position = 0; u < vertexCount; u++) {
      for (let v = 0; v <= u; v++) cost[position++] = (u === v ? 1 : 2) * scale[u] * scale[v];
    }
    const diagonal = Array.from(this.roots, (_, v) => entry(v, v));
    const trace = { index: diagonal, value: diagonal.map(() => 1), lower: 1, upper: 1 };
    this.formulation = formulate(
      { order: vertexCount, cost, offset: 0, equations: packEquations([trace], this.edges) },
      [],
    );
  }

  async solve(effort: Effort): Promise<Step | undefined> {
    const { relaxation, oracle } = this;
    const answer = await oracle.solve(this.formulation, effort, this.answer);
    if (!answer) return undefined;
    this.answer = answer;
    const theta = await this.repairedTheta(answer.duals);
    this.iterate = {
      ...NO_CUTS,
      primal: this.borderedPrimal(answer.values),
      duals: this.borderedDuals(answer.duals, theta),
    };
    return { proof: await prove(relaxation, this.iterate, oracle), converged: answer.converged };
  }

  dropInactive(): void {}

  /** The least t for which t I + A - uu' is positive semidefinite, where A holds the edges' multipliers. */
  private async repairedTheta(duals: Float64Array): Promise<number> {
    const { roots, edges } = this;
    const slack = new Float64Array(roots.length ** 2);
    for (let u = 0; u < roots.length; u++)
      for (let v = 0; v <= u; v++) slack[u * roots.length + v] = -roots[u] * roots[v];
    for (let edge = 0; edge < edges.length; edge++) {
      const [u, v] = indicesOf(edges[edge]);
      slack[u * roots.length + v] += duals[edge + 1] / 2;
    }
    // The proof that follows checks it.
    return duals.every(Number.isFinite) ? -(await lowestEigenvalue(roots.length, slack, this.oracle, false)) : NaN;
  }

  /** Their slack matrix has D (t I + A - uu') D / t as the Schur complement of its corner, where D = diag(u). */
  private borderedDuals(traceDuals: Float64Array, theta: number): Float64Array {
    const { roots, edges } = this;
    const { unit } = this.relaxation;
    const duals = this.relaxation.trivialDuals();
    duals[roots.length] = unit * theta;
    for (let edge = 0; edge < edges.length; edge++) {
      const [u, v] = indicesOf(edges[edge]);
      duals[roots.length + 1 + edge] = (unit * roots[u] * roots[v] * traceDuals[edge + 1]) / theta;
    }
    return duals;
  }

  /** X = (u'Bu) D^-1 B D^-1, with its diagonal as the border. */
  private borderedPrimal(values: Float64Array): Float64Array {
    const { roots } = this;
    const objective = dot(this.formulation.columns.cost, values);
    const primal = new Float64Array(packedSize(roots.length + 1)).fill(1);
    for (let u = 0, position = 0; u < roots.length; u++) {
      for (let v = 0; v <= u; v++, position++)
        primal[position] = (objective * values[position]) / (roots[u] * roots[v]);
      primal[entry(roots.length, u)] = primal[entry(u, u)];
    }
    return primal;
  }
}
