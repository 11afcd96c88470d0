import type { MilpRequest } from '../../backend/backend.js';
import type { SearchCallbacks } from '../../backend/callbacks.js';
import type { EngineResult, EngineStatus } from '../../backend/engine-result.js';
import { type Formulation, senseSign, withColumns } from '../../model/formulation.js';
import { precisionOf } from '../../support/precision.js';
import type { OpenLp } from '../engine.js';
import { createNode, type PooledRow } from './node.js';
import { NodeProcessor, type Techniques } from './node-processor.js';
import { OpenNodes } from './open-nodes.js';
import { restoredNodes, type SavedTree, savedNodes } from './saved-tree.js';
import { SearchState } from './search-state.js';

/** Nodes between two looks at whether the root deserves another visit. A tree that is this far settled gets none. */
const VISIT_INTERVAL = 8;
const NEARLY_SETTLED = 0.5;
/** The tree is begun anew if a visit raises the root's bound by this share of what all its nodes had. */
const RESTART_SHARE = 0.3;

/** A branch-and-cut search that can be run in instalments. Inside, it minimises, and leaves the offset out. */
export class Search {
  readonly state: SearchState;
  nodes = 0;
  private readonly processor: NodeProcessor;
  private readonly sign: number;
  private open: OpenNodes;
  /** The least bound of the nodes that numerical trouble left unsettled. */
  private abandonedBound = Infinity;
  /** What an earlier tree or another method has proven. */
  private floor = -Infinity;
  /** Of a restored tree, until its LP has been loaded: the found rows that were in the root's. */
  private rowsToLoad: PooledRow[] | undefined;

  constructor(
    openLp: OpenLp,
    techniques: Techniques,
    private readonly formulation: Formulation,
    callbacks: SearchCallbacks,
    { run, start, precision = precisionOf(formulation.columns.cost, { continuous: true }) }: MilpRequest,
  ) {
    const sign = senseSign(formulation);
    const cost = formulation.columns.cost.map((each) => sign * each + 0);
    const minimising = withColumns({ ...formulation, sense: 'minimize', offset: 0 }, { cost });
    const report = (): void => run.report(this.stated(this.state.incumbent.value), this.stated(this.bound), this.nodes);
    this.sign = sign;
    this.state = new SearchState(openLp, minimising, callbacks, run, precision, sign * formulation.offset, report);
    this.state.incumbent.offer(start);
    this.processor = new NodeProcessor(this.state, techniques);
    this.open = new OpenNodes(createNode(undefined, -Infinity), this.state.incumbent, cost.length);
  }

  /** No solution has a lower value. */
  get bound(): number {
    const { incumbent } = this.state;
    return Math.min(incumbent.value, incumbent.roundBound(this.lpBound));
  }

  /** A solution that beats the incumbent lies within the global bounds, and in an open or an abandoned node. */
  private get lpBound(): number {
    if (this.state.subproblem.exhausted) return Infinity;
    return Math.max(this.floor, Math.min(this.open.bound, this.abandonedBound));
  }

  /** Searches until it is over, or until its work has reached the limit; the answer is then `undefined`. */
  async explore(workLimit = Infinity): Promise<EngineStatus | undefined> {
    const { state, processor } = this;
    const { run, incumbent, work } = state;
    if (this.rowsToLoad && !(await this.reload(this.rowsToLoad))) return run.stopReason() ?? 'time-limit';
    for (let node = this.open.current; node && incumbent.leavesRoomAt(this.lpBound); node = this.open.current) {
      const stop = await run.checkpoint(this.nodes);
      if (stop) return stop;
      if (state.isWithinGap(this.lpBound)) return 'gap-limit';
      if (work.done >= workLimit) return undefined;
      this.nodes++;
      const outcome = await processor.process(node);
      if (outcome === 'stopped') return run.stopReason() ?? 'time-limit';
      if (outcome === 'unbounded' && node.bound === -Infinity) return 'infeasible-or-unbounded';
      if (typeof outcome === 'string') this.abandonedBound = Math.min(this.abandonedBound, node.bound);
      this.open.advance(typeof outcome === 'string' ? [] : outcome);
      const isYoung = this.open.current && this.open.settledShare < NEARLY_SETTLED;
      if (this.nodes % VISIT_INTERVAL === 0 && isYoung && processor.root.isDue()) await this.revisitRoot();
    }
    if (incumbent.leavesRoomAt(this.lpBound)) return 'inaccurate';
    this.floor = Infinity;
    return incumbent.point ? 'optimal' : 'infeasible';
  }

  /** Takes over a bound that another method has proven, in the formulation's terms, and the nodes that it used. */
  adopt(bound: number, nodes: number): void {
    this.floor = Math.max(this.floor, this.sign * (bound - this.formulation.offset));
    this.nodes += nodes;
  }

  /** May be called while a node is being processed, which then counts as open. */
  save(): SavedTree {
    const { incumbent, subproblem, pool, pseudocosts, work } = this.state;
    const { root, generalCuts, heuristics } = this.processor;
    const { lpBound: bound, abandonedBound, open } = this;
    if (!open.current?.parent || !incumbent.leavesRoomAt(bound)) return { incumbent: incumbent.point, bound };
    const atRoot = new Set(this.rowsToLoad ?? root.basis?.rows.filter(({ source }) => source !== 'model'));
    const underWay = {
      abandonedBound,
      lower: subproblem.global.lower.slice(),
      upper: subproblem.global.upper.slice(),
      rows: Array.from(new Set([...atRoot, ...pool.foundRows()]), (pooled) => ({
        row: pooled.stated,
        source: pooled.source,
        isAtRoot: atRoot.has(pooled),
      })),
      nodes: savedNodes(open.toArray().filter((node) => node === open.current || incumbent.leavesRoomAt(node.bound))),
      pseudocosts: { total: pseudocosts.total.slice(), count: pseudocosts.count.slice() },
      work: work.done,
      root: { ...root.history },
      generalCuts: { ...generalCuts.history },
      heuristics: heuristics.history,
    };
    return { incumbent: incumbent.point, bound, underWay };
  }

  /** Before the first `explore`. A tree whose incumbent the plug-ins now refuse was not theirs, and is left alone. */
  async restore({ incumbent, bound, underWay }: SavedTree): Promise<void> {
    const { state, processor } = this;
    if (incumbent && (await state.callbacks.lazy(incumbent)).length > 0) return;
    state.incumbent.offer(incumbent);
    this.floor = bound;
    if (underWay) {
      const { lower, upper, rows, pseudocosts } = underWay;
      state.subproblem.tightenGlobally(
        Array.from(lower, (from, column) => ({ column, lower: from, upper: upper[column] })),
      );
      const pooled = rows.map(({ row, source }) => state.pool.add(row, source));
      this.rowsToLoad = [...new Set(pooled.filter((_, place) => rows[place].isAtRoot))];
      this.abandonedBound = underWay.abandonedBound;
      this.open.restore(restoredNodes(underWay.nodes));
      state.pseudocosts.total.set(pseudocosts.total);
      state.pseudocosts.count.set(pseudocosts.count);
      state.work.done = underWay.work;
      processor.root.history = { ...underWay.root };
      processor.generalCuts.history = { ...underWay.generalCuts };
      processor.heuristics.history = underWay.heuristics;
    }
    state.onChange();
  }

  result(status: EngineStatus): EngineResult {
    const { incumbent, hasIntegers, rootOptimum } = this.state;
    const duals = status === 'optimal' && !hasIntegers ? rootOptimum?.duals : undefined;
    return {
      status,
      values: incumbent.point,
      bound: this.stated(this.bound),
      duals: duals?.slice(0, this.formulation.rows.count).map((dual) => this.sign * dual + 0),
      nodes: this.nodes,
    };
  }

  dispose(): void {
    this.state.lp.dispose();
  }

  /** An inner value as the formulation has it. */
  stated(value: number): number {
    return this.sign * value + this.formulation.offset;
  }

  /** Loads the LP of a restored tree, whose nodes all start from the root's basis. False if the run has to stop. */
  private async reload(rows: readonly PooledRow[]): Promise<boolean> {
    const { root } = this.processor;
    const outcome = await root.resume(createNode(undefined, -Infinity), rows);
    if (outcome === 'stopped') return false;
    this.state.subproblem.exhausted ||= outcome === 'settled';
    this.rowsToLoad = undefined;
    for (const node of this.open.toArray()) node.basis = root.basis;
    return true;
  }

  /** What the root gains holds everywhere, so the tree can go on afterwards, or give way to a new one. */
  private async revisitRoot(): Promise<void> {
    const { incumbent, subproblem, rootOptimum, formulation } = this.state;
    const [before, reached] = [rootOptimum?.objective ?? -Infinity, this.lpBound];
    const root = createNode(undefined, before);
    const optimum = await this.processor.root.process(root);
    subproblem.exhausted ||= optimum === 'settled';
    this.floor = Math.max(reached, root.bound);
    if (typeof optimum === 'string' || root.bound - before < RESTART_SHARE * (reached - before)) return;
    const children = await this.processor.branch(root, optimum);
    if (typeof children === 'string') return;
    this.abandonedBound = Infinity;
    this.open = new OpenNodes(root, incumbent, formulation.columns.count);
    this.open.advance(children);
  }
}
