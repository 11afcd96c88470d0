import type { SearchCallbacks } from '../../backend/callbacks.js';
import type { LpOptimum } from '../../backend/incremental-lp.js';
import { ENGINE, measureViolations, roundIntegers, STRICT, TOLERANCE } from '../../model/feasibility.js';
import type { Formulation, SparseRow } from '../../model/formulation.js';
import { type Awaitable, andThen } from '../../support/awaitable.js';
import type { Precision } from '../../support/precision.js';
import { Random } from '../../support/random.js';
import type { Run } from '../../support/run.js';
import type { OpenLp } from '../engine.js';
import { integersBreakRow } from '../integer-rows.js';
import { unpackRows } from '../unpack-rows.js';
import { CutPool } from './cut-pool.js';
import { Incumbent } from './incumbent.js';
import { type PooledRow, pooledRow } from './node.js';
import { NodeLp } from './node-lp.js';
import { isFree, reduceRow } from './presolve/rows.js';
import { Pseudocosts } from './pseudocosts.js';
import { reducedCostFixings } from './reduced-cost-fixing.js';
import { Subproblem } from './subproblem.js';
import { Work } from './work.js';

/** Handing the propagation new rows may take this share of the work. */
const REINDEXING_SHARE = 0.02;

/** That many rows, and that share of the model's. */
const MOSTLY_SEPARATED = { rows: 10, share: 0.5 };

/** What the parts of a search share. The formulation minimises and has no offset. */
export class SearchState {
  readonly work = new Work();
  readonly random: Random;
  readonly subproblem: Subproblem;
  readonly pool: CutPool;
  readonly lp: NodeLp;
  readonly incumbent: Incumbent;
  readonly pseudocosts: Pseudocosts;
  /** Without integers the rows and bounds stay as they are, so that the duals are the model's. */
  readonly hasIntegers: boolean;
  /** The last LP solution of the root. */
  rootOptimum: LpOptimum | undefined;
  private indexed = { pluginRows: 0, work: 0 };

  constructor(
    readonly openLp: OpenLp,
    readonly formulation: Formulation,
    readonly callbacks: SearchCallbacks,
    readonly run: Run,
    precision: Precision,
    /** The constant that the relative gap counts in. */
    private readonly offset: number,
    /** Called when the incumbent or a bound has changed. */
    readonly onChange: () => void,
  ) {
    const { columns, rows } = formulation;
    this.hasIntegers = columns.integer.includes(1);
    this.random = new Random(run.seed);
    this.subproblem = new Subproblem(columns, this.work);
    const modelRows = unpackRows(rows).map((row) => pooledRow(row, 'model'));
    this.pool = new CutPool(modelRows, (row) => this.strengthen(row), this.work);
    this.lp = new NodeLp(openLp, formulation, this.subproblem, run, this.work);
    this.incumbent = new Incumbent(formulation, precision);
    this.pseudocosts = new Pseudocosts(columns.count);
  }

  /** Whether separation by the lazy constraints has supplied much of the LP, as it does for routing. */
  get isMostlySeparated(): boolean {
    const { pool, callbacks } = this;
    const enough = MOSTLY_SEPARATED.rows + MOSTLY_SEPARATED.share * this.formulation.rows.count;
    return callbacks.separateLazy !== undefined && pool.pluginRowCount >= enough;
  }

  /** The model's integer columns that are not whole at an LP point. */
  fractionalColumns(point: Float64Array): number[] {
    const { integer } = this.formulation.columns;
    return this.lp.columns.filter(
      (column) => integer[column] && !(Math.abs(point[column] - Math.round(point[column])) <= TOLERANCE),
    );
  }

  /**
   * Offers an integral point as a solution. Returns the lazy rows that it violates, none if it passes, and `undefined`
   * if rounding has broken a stated row: plug-ins may rely on those, so they are not asked.
   */
  check(point: Float64Array): Awaitable<PooledRow[] | undefined> {
    const { formulation, work } = this;
    const candidate = roundIntegers(formulation.columns, point);
    work.done += 2 * candidate.length + formulation.rows.index.length;
    const moved = candidate.some((value, column) => value !== point[column]);
    if (measureViolations(formulation, candidate, moved ? STRICT : ENGINE).broken) return undefined;
    if (this.hasIntegers && integersBreakRow(formulation, candidate)) return undefined;
    return andThen(this.callbacks.lazy(candidate), (violated) => {
      if (violated.length === 0) this.offer(candidate);
      return violated.map((row) => this.pool.add(row, 'plug-in'));
    });
  }

  /** Shows an LP point within the local bounds to the model's own heuristics. */
  async suggest(point: Float64Array): Promise<void> {
    const { callbacks, subproblem, incumbent } = this;
    if (callbacks.kinds.has('heuristic')) this.offer(await callbacks.suggest(point, subproblem, incumbent.point));
  }

  /** Takes a feasible point if it is better, and fixes what the root's reduced costs then allow. */
  offer(solution: Float64Array | undefined): void {
    const { incumbent, rootOptimum, subproblem, lp } = this;
    if (!incumbent.offer(solution)) return;
    this.onChange();
    if (rootOptimum) {
      subproblem.tightenGlobally(reducedCostFixings(rootOptimum, lp.columns, subproblem.global, incumbent.cutoff));
    }
  }

  /** Whether a bound brings the incumbent within the gap at which the run is to stop. */
  isWithinGap(bound: number): boolean {
    const { run, incumbent } = this;
    if (run.gap === 0 || !incumbent.point) return false;
    return incumbent.value - incumbent.roundBound(bound) <= run.gap * Math.abs(incumbent.value + this.offset);
  }

  /** The global rows of the model and of its plug-ins, from which presolve and propagation argue. */
  knownRows(): PooledRow[] {
    return [...this.pool.modelRows, ...this.pool.pluginRows()].filter(({ row }) => !isFree(row));
  }

  propagateKnownRows(): void {
    this.subproblem.useRows(this.knownRows().map(({ row }) => row));
    this.indexed = { pluginRows: this.pool.pluginRowCount, work: this.work.done };
  }

  /** Lets the propagation use the rows that plug-ins have given since, unless it was too recently told of some. */
  propagateNewRows(): void {
    const { pool, subproblem, work, indexed } = this;
    const isDue = REINDEXING_SHARE * (work.done - indexed.work) > subproblem.global.inequalities.column.length;
    if (this.hasIntegers && isDue && pool.pluginRowCount > indexed.pluginRows) this.propagateKnownRows();
  }

  private strengthen(row: SparseRow): SparseRow {
    const reduced = this.hasIntegers ? reduceRow(row, this.subproblem.global) : row;
    return isFree(reduced) || reduced.lower > reduced.upper ? row : reduced;
  }
}
