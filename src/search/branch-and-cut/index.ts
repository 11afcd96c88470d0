import type { EngineResult, EngineStatus, MilpRequest } from '../../backend/backend.js';
import type { Callbacks } from '../../backend/callbacks.js';
import { type Formulation, senseSign } from '../../model/formulation.js';
import { Heap } from '../../support/heap.js';
import type { Run } from '../../support/run.js';
import { Domain } from './domain.js';
import { Incumbent } from './incumbent.js';
import { SearchNode } from './node.js';
import { NodeLp } from './node-lp.js';
import { NodeProcessor } from './node-processor.js';
import type { OpenLp } from './reduced-lp.js';

/** A plunge goes on while its bound is within this share of the gap from the best open bound. */
const PLUNGE_GAP_SHARE = 0.4;

/**
 * Unbounded integers make the tree infinitely deep, so it is searched in layers of this depth plus two per column.
 * A plunge ends with its layer, and among equal bounds an upper layer goes first. Binary trees fit in the first.
 */
const LAYER_DEPTH = 100;

/** Branch-and-cut over any incremental LP engine. */
export async function branchAndCut(
  openLp: OpenLp,
  formulation: Formulation,
  callbacks: Callbacks,
  request: MilpRequest,
): Promise<EngineResult> {
  const domain = new Domain(formulation.columns);
  const lp = new NodeLp(await openLp(formulation), openLp, formulation, domain, request.run);
  try {
    return await new Search(domain, lp, formulation, callbacks, request).solve();
  } finally {
    lp.dispose();
  }
}

/** Best-first search with plunging. Values are for minimising. */
class Search {
  private readonly open = new Heap<SearchNode>((a, b) => this.precedes(a, b));
  private readonly incumbent: Incumbent;
  private readonly processor: NodeProcessor;
  private readonly run: Run;
  private readonly sign: number;
  private current: SearchNode | undefined = new SearchNode(undefined, -Infinity);
  /** The least bound of the nodes that numerical trouble left unsettled. */
  private abandonedBound = Infinity;
  private nodes = 0;

  constructor(
    domain: Domain,
    lp: NodeLp,
    private readonly formulation: Formulation,
    private readonly callbacks: Callbacks,
    { run, start }: MilpRequest,
  ) {
    this.run = run;
    this.sign = senseSign(formulation);
    this.incumbent = new Incumbent(formulation);
    this.incumbent.offer(start);
    this.processor = new NodeProcessor(domain, lp, formulation, callbacks, this.incumbent, run, () => this.report());
  }

  async solve(): Promise<EngineResult> {
    const status = await this.explore();
    const { columns, rows } = this.formulation;
    const hasDuals = status === 'optimal' && !columns.integer.includes(1);
    return {
      status,
      values: this.incumbent.point,
      bound: this.sign * this.bound(),
      duals: hasDuals ? this.processor.rootOptimum?.duals.slice(0, rows.count) : undefined,
      nodes: this.nodes,
    };
  }

  private async explore(): Promise<EngineStatus> {
    const { run, incumbent } = this;
    while (this.current) {
      const node = this.current;
      const stop = await run.checkpoint(this.nodes);
      if (stop) return stop;
      if (run.gap > 0 && incumbent.point && incumbent.value - this.bound() <= run.gap * Math.abs(incumbent.value)) {
        return 'gap-limit';
      }
      this.nodes++;
      const outcome = await this.processor.process(node, this.isDiveDue());
      if (outcome === 'stopped') return run.stopReason() ?? 'time-limit';
      if (outcome === 'unbounded' && node.bound === -Infinity) return 'infeasible-or-unbounded';
      if (typeof outcome === 'string') this.abandonedBound = Math.min(this.abandonedBound, node.bound);
      this.current = this.next(typeof outcome === 'string' ? [] : outcome);
    }
    if (this.isWorthExploring(this.abandonedBound)) return 'inaccurate';
    return incumbent.point ? 'optimal' : 'infeasible';
  }

  /** At the root and then ever more rarely, unless the model's own heuristics are doing the job. */
  private isDiveDue(): boolean {
    if (this.incumbent.point && this.callbacks.kinds.has('heuristic')) return false;
    return this.nodes === 1 || (this.nodes >= 16 && Number.isInteger(Math.log2(this.nodes)));
  }

  private precedes(a: SearchNode, b: SearchNode): boolean {
    if (a.bound !== b.bound) return a.bound < b.bound;
    return (this.layerOf(a.depth) - this.layerOf(b.depth) || b.depth - a.depth) < 0;
  }

  private layerOf(depth: number): number {
    return Math.floor(depth / (LAYER_DEPTH + 2 * this.formulation.columns.count));
  }

  private next(children: readonly SearchNode[]): SearchNode | undefined {
    const { open } = this;
    const [first, ...rest] = children.filter(({ bound }) => this.isWorthExploring(bound));
    for (const child of rest) open.push(child);
    if (first) {
      const best = Math.min(first.bound, open.peek()?.bound ?? Infinity);
      const sameLayer = this.layerOf(first.depth) === this.layerOf(first.depth - 1);
      if (sameLayer && first.bound <= best + PLUNGE_GAP_SHARE * (this.incumbent.value - best)) return first;
      open.push(first);
    }
    return this.isWorthExploring(open.peek()?.bound ?? Infinity) ? open.pop() : undefined;
  }

  private isWorthExploring(bound: number): boolean {
    return bound < Infinity && bound <= this.incumbent.cutoff;
  }

  private bound(): number {
    const least = Math.min(this.current?.bound ?? Infinity, this.open.peek()?.bound ?? Infinity, this.abandonedBound);
    return Math.min(this.incumbent.value, this.incumbent.roundBound(least));
  }

  private report(): void {
    this.run.report(this.sign * this.incumbent.value, this.sign * this.bound(), this.nodes);
  }
}
