// Each subgraph's entries equal a convex combination of its polytope's points. The multipliers of those equations are
// the normal of one cut, which proves the same bound.
import type { SparseRow } from '../../model/formulation.js';
import { withUnitMultipliers } from '../cut.js';
import { type Subgraph, supportingCut } from '../polytope.js';
import { prove } from '../proof.js';
import type { Relaxation } from '../relaxation.js';
import type { Iterate } from '../state.js';
import { type Effort, formulate, joined, type Oracle, type Program, type Step } from './program.js';

interface Hull {
  readonly subgraph: Subgraph;
  /** The weight of each point. */
  weights: Float64Array;
  /** One for each entry, then that of the weights' sum. */
  duals: Float64Array;
}

/** Exact subgraph constraints in convex hull form. */
export class HullProgram implements Program {
  private readonly hulls = new Map<string, Hull>();

  constructor(
    private readonly relaxation: Relaxation,
    private readonly oracle: Oracle,
    public iterate: Iterate | undefined = undefined,
  ) {}

  /** False when the subgraph is already there. */
  add(subgraph: Subgraph): boolean {
    const key = String(subgraph.vertices);
    if (this.hulls.has(key)) return false;
    const { pointCount, dimension } = subgraph.polytope;
    const weights = new Float64Array(pointCount).fill(1 / pointCount);
    this.hulls.set(key, { subgraph, weights, duals: new Float64Array(dimension + 1) });
    return true;
  }

  async solve(effort: Effort): Promise<Step | undefined> {
    const { relaxation, iterate: last } = this;
    const hulls = [...this.hulls.values()];
    const rows: SparseRow[] = [];
    let columnCount = relaxation.cost.length;
    for (const { subgraph } of hulls) {
      rows.push(...hullRows(subgraph, columnCount));
      columnCount += subgraph.polytope.pointCount;
    }
    const formulation = formulate(relaxation, rows, columnCount - relaxation.cost.length);
    const warmStart = last && {
      values: joined(columnCount, [last.primal, ...hulls.map((hull) => hull.weights)]),
      duals: joined(formulation.rows.count, [last.duals, ...hulls.map((hull) => hull.duals)]),
      stepSize: last.stepSize,
    };
    const answer = await this.oracle.solve(formulation, effort, warmStart);
    if (!answer) return undefined;
    const nextValues = reader(answer.values);
    const nextDuals = reader(answer.duals);
    const primal = nextValues(relaxation.cost.length);
    const duals = nextDuals(relaxation.equations.count);
    for (const hull of hulls) {
      hull.weights = nextValues(hull.weights.length);
      hull.duals = nextDuals(hull.duals.length);
    }
    const cuts = hulls.map((hull) => supportingCut(hull.subgraph, hull.duals.subarray(0, -1)));
    this.iterate = { primal, duals, ...withUnitMultipliers(cuts), stepSize: answer.stepSize };
    return { proof: await prove(relaxation, this.iterate, this.oracle), converged: answer.converged };
  }

  dropInactive(threshold: number): void {
    for (const [key, { duals }] of this.hulls) {
      if (Math.hypot(...duals.subarray(0, -1)) <= threshold) this.hulls.delete(key);
    }
  }
}

function hullRows({ entries, polytope, countsColors }: Subgraph, firstColumn: number): SparseRow[] {
  const { pointCount, start, coordinate, value } = polytope;
  const rows = entries.map((position) => ({ index: [position], value: [1], lower: 0, upper: 0 }));
  const total = { index: [] as number[], value: [] as number[], lower: 1, upper: 1 };
  for (let point = 0; point < pointCount; point++) {
    for (let term = start[point]; term < start[point + 1]; term++) {
      rows[coordinate[term]].index.push(firstColumn + point);
      rows[coordinate[term]].value.push(-value[term]);
    }
    total.index.push(firstColumn + point);
    total.value.push(1);
  }
  if (countsColors) rows[entries.length - 1].upper = Infinity;
  return [...rows, total];
}

/** Hands out copies of consecutive runs. */
function reader(source: Float64Array): (length: number) => Float64Array {
  let at = 0;
  return (length) => {
    at += length;
    return source.slice(at - length, at);
  };
}
