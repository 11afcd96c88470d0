import type { LpOptimum } from '../../backend/incremental-lp.js';
import { TOLERANCE } from '../../model/feasibility.js';
import type { GeneralCuts } from './general-cuts.js';
import type { PooledRow, SearchNode } from './node.js';
import { bestRows, separateByPlugins } from './plugin-rows.js';
import { reducedCostFixings } from './reduced-cost-fixing.js';
import type { SearchState } from './search-state.js';

/** An LP solution to branch on, or the reason why there is none. */
export type Bounding = LpOptimum | 'settled' | 'stopped' | 'unbounded';

/** The plug-ins separate fractional points for `rounds`, or until `stalls` in a row hardly move the bound. */
const EFFORT = { root: { rounds: 200, stalls: 10 }, tree: { rounds: 8, stalls: 2 } };
/** A rise of the bound by a smaller share of its size counts as a stall. */
const NOTICEABLE = 1e-5;
const PROPAGATION_ROUNDS = 20;
/** Solves that an idle row stays in the root's LP while general cuts pour in. */
const AGE_LIMIT_BESIDE_GENERAL_CUTS = 2;
/** The plug-ins' heuristics run in every so many rounds at the root, so that a stopped solve has something to return. */
const SUGGESTION_INTERVAL = 10;

/** Bounds one node: propagates, solves the LP, checks integral points and adds cuts. */
export class CuttingLoop {
  constructor(
    private readonly state: SearchState,
    private readonly generalCuts: GeneralCuts,
  ) {}

  /** Lets the plug-ins tighten the current node. False if it holds no solution. */
  async propagate(): Promise<boolean> {
    const { subproblem, callbacks } = this.state;
    for (let round = 0; round < PROPAGATION_ROUNDS && callbacks.kinds.has('propagator'); round++) {
      const changes = await callbacks.propagate(subproblem);
      if (changes === 'infeasible' || !subproblem.tighten(changes)) return false;
      if (changes.length === 0) break;
    }
    return true;
  }

  /** The plug-ins' rows go first in each round, and general cuts are sought only when they have none. */
  async bound(node: SearchNode): Promise<Bounding> {
    const { state } = this;
    const { lp, subproblem } = state;
    const isRoot = node.depth === 0;
    const effort = isRoot ? EFFORT.root : EFFORT.tree;
    for (let rounds = 0, stalls = 0; ; ) {
      const before = node.bound;
      const optimum = await this.solve(node);
      if (typeof optimum === 'string') return optimum;
      const { objective, values: point } = optimum;
      stalls = objective > before + NOTICEABLE * Math.max(1, Math.abs(objective)) ? 0 : stalls + 1;

      let rows: PooledRow[] = [];
      if (state.fractionalColumns(point).length === 0) {
        const violated = await state.check(point);
        if (violated?.length === 0 && this.keepsItsValue(point)) return 'settled';
        rows = bestRows(state, violated ?? [], point);
      } else {
        if (rounds++ < effort.rounds && stalls < effort.stalls) rows = await separateByPlugins(state, point);
        if (rows.length === 0) rows = await this.generalCuts.next(optimum);
        if (rows.length === 0 || (isRoot && rounds % SUGGESTION_INTERVAL === 1)) await state.suggest(point);
      }

      const { mark } = subproblem.local;
      if (!this.fixByReducedCosts(node, optimum)) return 'settled';
      if (rows.length === 0 && (subproblem.local.mark === mark || this.isWithinBounds(point))) return optimum;
      if (isRoot) {
        // General cuts end by themselves, but with other rows, dropping some while the bound stands still could cycle.
        if (rows[0]?.source === 'general') lp.removeStaleRows(AGE_LIMIT_BESIDE_GENERAL_CUTS);
        else if (stalls === 0) lp.removeStaleRows();
        await lp.shrink();
      }
      lp.addRows(rows);
    }
  }

  /**
   * The LP holds only rows that every solution of the node meets, as far as it is better than the incumbent. So the
   * node has no such solution if the LP is infeasible, or its value lies above the cutoff.
   */
  private async solve(node: SearchNode): Promise<Bounding> {
    const { state } = this;
    const { lp, incumbent } = state;
    const answer = await lp.solve(incumbent.cutoff);
    if (answer.status === 'limit') {
      if (!answer.cutOff) return 'stopped';
      this.learn(node, answer.estimate ?? incumbent.cutoff);
      return 'settled';
    }
    if (answer.status !== 'optimal') return answer.status === 'infeasible' ? 'settled' : 'unbounded';
    this.learn(node, answer.objective);
    lp.ageRows(answer.duals);
    node.bound = Math.max(node.bound, answer.objective);
    if (node.depth === 0) state.rootOptimum = answer;
    state.onChange();
    return node.bound > incumbent.cutoff ? 'settled' : answer;
  }

  /** The first LP value of a node tells what its branching gained. */
  private learn(node: SearchNode, value: number): void {
    const { origin } = node;
    if (origin) this.state.pseudocosts.record(origin.column, origin.step, value - origin.parentValue);
    node.origin = undefined;
  }

  /** False if the node is settled, be it by a solution that has just been found. */
  private fixByReducedCosts(node: SearchNode, optimum: LpOptimum): boolean {
    const { subproblem, incumbent, lp } = this.state;
    if (node.bound > incumbent.cutoff || (node.depth === 0 && !subproblem.enter(node))) return false;
    return subproblem.tighten(reducedCostFixings(optimum, lp.columns, subproblem.local, incumbent.cutoff));
  }

  /**
   * Whether rounding an integral point costs under half a resolution. If the rounded optimum of a node's LP is a
   * solution, nothing in the node then beats it by a whole one.
   */
  private keepsItsValue(point: Float64Array): boolean {
    const { formulation, incumbent, lp } = this.state;
    const { cost, integer } = formulation.columns;
    let loss = 0;
    for (const column of lp.columns) {
      if (integer[column]) loss += cost[column] * (Math.round(point[column]) - point[column]);
    }
    return loss < incumbent.precision.resolution / 2;
  }

  /** Whether the integers of an LP point have escaped the tightenings made since. */
  isWithinBounds(point: Float64Array): boolean {
    const { lower, upper, integer } = this.state.subproblem.local;
    const isOutside = (column: number): boolean =>
      point[column] < lower[column] - TOLERANCE || point[column] > upper[column] + TOLERANCE;
    return !this.state.lp.columns.some((column) => integer[column] && isOutside(column));
  }
}
