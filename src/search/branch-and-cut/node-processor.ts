import type { Callbacks } from '../../backend/callbacks.js';
import type { LpAnswer, LpOptimum } from '../../backend/incremental-lp.js';
import { ENGINE, isIntegral, measureViolations, roundIntegers, STRICT } from '../../model/feasibility.js';
import { type Formulation, senseSign } from '../../model/formulation.js';
import type { Run } from '../../support/run.js';
import { integersBreakRow } from '../integer-rows.js';
import { CutPool, deepestRows, type PooledRow } from './cut-pool.js';
import { diveSteps } from './diving.js';
import type { Domain } from './domain.js';
import type { Incumbent } from './incumbent.js';
import { SearchNode } from './node.js';
import type { NodeLp } from './node-lp.js';
import { reducedCostFixings } from './reduced-cost-fixing.js';
import { RowPropagation } from './row-propagation.js';
import { VariableBranching } from './variable-branching.js';

/**
 * What became of a node: its children (none when it is settled), or why there are none.
 * `stuck`: numerical trouble keeps the node from being settled or split.
 */
export type NodeOutcome = readonly SearchNode[] | 'stopped' | 'unbounded' | 'stuck';

/** Separation ends after `rounds`, or after `stalls` rounds in a row that hardly move the bound. */
const ROOT_EFFORT = { rounds: 200, stalls: 10, rowsPerRound: 500 };
const TREE_EFFORT = { rounds: 8, stalls: 2, rowsPerRound: 100 };
const PROPAGATION_ROUNDS = 20;
const LONGEST_DIVE = 60;

/** Processes one node at a time: propagate, solve, separate, look for solutions, branch. */
export class NodeProcessor {
  /** The last LP solution of the root. */
  rootOptimum: LpOptimum | undefined;
  private readonly pool = new CutPool();
  private readonly rowPropagation: RowPropagation;
  private readonly branching: VariableBranching;

  constructor(
    private readonly domain: Domain,
    private readonly lp: NodeLp,
    private readonly formulation: Formulation,
    private readonly callbacks: Callbacks,
    private readonly incumbent: Incumbent,
    run: Run,
    private readonly onChange: () => void,
  ) {
    this.rowPropagation = new RowPropagation(formulation);
    this.branching = new VariableBranching(formulation, domain, lp, run);
  }

  async process(node: SearchNode, thenDive: boolean): Promise<NodeOutcome> {
    const optimum = await this.bound(node);
    if (typeof optimum === 'string') return optimum === 'settled' ? [] : optimum;
    const children = await this.branch(node, optimum);
    if (children === 'stuck') return this.settleLeaf(node);
    if (thenDive) await this.dive(node, optimum.values);
    return children;
  }

  /** All integers are fixed, yet the LP's point did not close the node. */
  private async settleLeaf(node: SearchNode): Promise<NodeOutcome> {
    const { lower, upper } = this.domain;
    // A node of one point is settled: that point has just been offered or refused.
    if (lower.every((value, column) => value === upper[column])) return [];
    const outcome = await this.bound(node, () => this.lp.solveWithoutFixedColumns());
    if (outcome === 'settled') return [];
    return outcome === 'stopped' ? outcome : 'stuck';
  }

  private async dive(from: SearchNode, point: Float64Array): Promise<void> {
    const { columns } = this.formulation;
    let steps = diveSteps(columns, from, point);
    for (let solved = 0; solved < LONGEST_DIVE && steps.length > 0; solved++) {
      const [node, ...fallback] = steps;
      const optimum = await this.bound(node);
      if (optimum === 'stopped') return;
      steps = typeof optimum === 'string' ? fallback : diveSteps(columns, node, optimum.values);
    }
  }

  /** The cutting loop. It ends with an LP solution to branch on, or with the reason why there is none. */
  private async bound(
    node: SearchNode,
    solveLp = (): Promise<LpAnswer> => this.lp.solve(),
  ): Promise<LpOptimum | 'settled' | 'stopped' | 'unbounded'> {
    if (!this.domain.enter(node) || !this.propagate()) return 'settled';
    await this.lp.enter();
    const effort = node.depth === 0 ? ROOT_EFFORT : TREE_EFFORT;
    let rounds = 0;
    let stalls = 0;
    for (;;) {
      const optimum = await solveLp();
      if (optimum.status === 'limit') return 'stopped';
      if (optimum.status !== 'optimal') return optimum.status === 'infeasible' ? 'settled' : 'unbounded';
      stalls = this.raiseBound(node, optimum) ? 0 : stalls + 1;
      if (this.isPruned(node)) return 'settled';

      const point = optimum.values;
      const integral = isIntegral(this.formulation.columns, point);
      const separating = rounds++ < effort.rounds && stalls < effort.stalls;
      let found: PooledRow[] = [];
      if (integral) found = this.checkCandidate(point);
      else if (separating) found = this.separate(point);
      const rows = deepestRows(found, point, effort.rowsPerRound);

      // Early solutions at the root let a stopped solve return something, and fix columns for all later rounds.
      if (!integral && (rows.length === 0 || (node.depth === 0 && rounds % 10 === 1))) this.runHeuristics(point);
      if (this.isPruned(node)) return 'settled';
      const fixings = reducedCostFixings(this.formulation, optimum, this.domain, this.incumbent.cutoff);
      if (!fixings.every((change) => this.domain.tighten(change))) return 'settled';
      if (rows.length === 0) return optimum;
      // Dropping rows while the bound stands still could cycle.
      if (stalls === 0) this.lp.removeStaleRows();
      this.lp.addRows(rows);
    }
  }

  /** Says whether the bound rose noticeably. */
  private raiseBound(node: SearchNode, optimum: LpOptimum): boolean {
    const value = senseSign(this.formulation) * optimum.objective;
    const rose = value > node.bound + 1e-5 * Math.max(1, Math.abs(value));
    this.branching.observe(value);
    node.bound = Math.max(node.bound, value);
    if (node.depth === 0) this.rootOptimum = optimum;
    this.onChange();
    return rose;
  }

  private isPruned(node: SearchNode): boolean {
    return node.bound > this.incumbent.cutoff;
  }

  /** False if the node is infeasible. */
  private propagate(): boolean {
    const { domain, callbacks } = this;
    for (let round = 0; round < PROPAGATION_ROUNDS; round++) {
      if (!this.rowPropagation.propagate(domain)) return false;
      const changes = callbacks.kinds.has('propagator') ? callbacks.propagate(domain) : [];
      if (changes === 'infeasible' || !changes.every((change) => domain.tighten(change))) return false;
      if (changes.length === 0) break;
    }
    return true;
  }

  /** Offers an integral point as a solution, or returns the lazy rows that it violates. */
  private checkCandidate(point: Float64Array): PooledRow[] {
    const { formulation } = this;
    const candidate = roundIntegers(formulation.columns, point);
    // Rounding may have broken a row with large coefficients; then branching has to settle it.
    const moved = candidate.some((value, column) => value !== point[column]);
    if (measureViolations(formulation, candidate, moved ? STRICT : ENGINE).broken) return [];
    if (formulation.columns.integer.includes(1) && integersBreakRow(formulation, candidate)) return [];
    const violated = this.callbacks.lazy(candidate);
    if (violated.length === 0) this.offer(candidate);
    return violated.map((row) => this.pool.add(row));
  }

  private separate(point: Float64Array): PooledRow[] {
    const { domain, pool, callbacks } = this;
    const pooled = pool.violated(point, domain.path);
    if (pooled.length > 0 || !callbacks.kinds.has('cuts')) return pooled;
    const owner = domain.depth > 0 ? domain.node : undefined;
    return callbacks.separate(point, domain).map((cut) => pool.add(cut, cut.local ? owner : undefined));
  }

  private runHeuristics(point: Float64Array): void {
    if (this.callbacks.kinds.has('heuristic')) {
      this.offer(this.callbacks.suggest(point, this.domain, this.incumbent.point));
    }
  }

  private offer(solution: Float64Array | undefined): void {
    const { formulation, incumbent, rootOptimum } = this;
    if (!incumbent.offer(solution)) return;
    this.onChange();
    if (!rootOptimum) return;
    for (const change of reducedCostFixings(formulation, rootOptimum, formulation.columns, incumbent.cutoff)) {
      this.domain.tightenGlobally(change);
    }
  }

  private async branch(node: SearchNode, optimum: LpOptimum): Promise<NodeOutcome> {
    const integral = isIntegral(this.formulation.columns, optimum.values);
    const { callbacks, domain } = this;
    const basis = this.lp.saveBasis();
    const ruled = !integral && callbacks.kinds.has('branching') ? callbacks.branch(optimum.values, domain) : undefined;
    const children =
      ruled?.map((child) => new SearchNode(node, node.bound, child)) ??
      (await this.branching.branch(optimum, this.incumbent.cutoff, basis));
    if (!children) return 'stuck';
    for (const child of children) child.basis = basis;
    return children;
  }
}
