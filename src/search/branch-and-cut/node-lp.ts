import { BASIC, type IncrementalLp, type LpAnswer, type LpOptimum } from '../../backend/incremental-lp.js';
import { excess, TOLERANCE } from '../../model/feasibility.js';
import { type Formulation, packRows, withColumns, withRows } from '../../model/formulation.js';
import type { Run } from '../../support/run.js';
import type { PooledRow } from './cut-pool.js';
import type { Domain } from './domain.js';
import { type OpenLp, openReducedLp } from './reduced-lp.js';

/** A basis that names its binding pooled rows, so it can be restored exactly after rows have come and gone. */
export interface SavedBasis {
  readonly columns: Uint8Array;
  readonly modelRows: Uint8Array;
  readonly binding: ReadonlyMap<PooledRow, number>;
}

/** Solves that a slack row may stay in the LP. */
const LP_AGE_LIMIT = 8;

/** The longest that one call of the engine may keep a signal waiting. */
const SLICE_SECONDS = 0.4;

/** Reloading the LP pays once it loses this share of its columns, and at least this many. */
const SHRINK_SHARE = 0.3;
const SHRINK_COLUMNS = 100;

/** Keeps the engine's LP in step with the current node: its bounds, its local rows and a warm basis. */
export class NodeLp {
  /** The rows after the model's own, in the engine's order. */
  private active: PooledRow[] = [];
  private readonly loadedLower: Float64Array;
  private readonly loadedUpper: Float64Array;
  private readonly modelRowCount: number;
  private loadedColumnCount: number;
  /** The saved basis that the engine still holds, if any. */
  private loadedBasis: SavedBasis | undefined;

  constructor(
    private engine: IncrementalLp,
    private readonly openLp: OpenLp,
    private readonly formulation: Formulation,
    private readonly domain: Domain,
    private readonly run: Run,
  ) {
    const { columns, rows } = formulation;
    this.loadedColumnCount = columns.count;
    this.loadedLower = columns.lower.slice();
    this.loadedUpper = columns.upper.slice();
    this.modelRowCount = rows.count;
  }

  /** Follows the domain to its node. */
  async enter(): Promise<void> {
    await this.dropFixedColumns();
    const { node, path } = this.domain;
    const { basis } = node;
    node.basis = undefined;
    const foreign = ({ owner }: PooledRow): boolean => owner !== undefined && path[owner.depth] !== owner;
    this.removeRows((pooled) => foreign(pooled) || (isStale(pooled) && !basis?.binding.has(pooled)));
    if (node.branchingRows.length > 0) {
      this.addRows(path.flatMap(({ localRows }) => localRows.filter(({ required }) => required)));
    }
    if (basis) this.restoreBasis(basis);
  }

  addRows(rows: readonly PooledRow[]): void {
    const fresh = rows.filter(({ inLp }) => !inLp);
    if (fresh.length === 0) return;
    for (const pooled of fresh) {
      pooled.inLp = true;
      pooled.age = 0;
      this.active.push(pooled);
    }
    this.engine.addRows(packRows(fresh.map(({ row }) => row)));
  }

  /** Removes rows that have long been slack, which leaves the basis optimal. */
  removeStaleRows(): void {
    this.removeRows(isStale);
  }

  /** Solves the node's LP. `limit` means that the run has to stop. */
  async solve(): Promise<LpAnswer> {
    const { run } = this;
    this.loadBounds();
    this.loadedBasis = undefined;
    while (!(await run.checkpoint())) {
      const answer = this.engine.solve({ seconds: Math.min(run.secondsLeft, run.signal ? SLICE_SECONDS : Infinity) });
      if (answer.status === 'optimal') this.ageRows(answer);
      if (answer.status !== 'limit') return answer;
    }
    return { status: 'limit' };
  }

  /**
   * Solves the node's LP on a copy without the fixed columns. An engine lets a fixed column stray by its tolerance,
   * which a large coefficient turns into real slack.
   */
  async solveWithoutFixedColumns(): Promise<LpAnswer> {
    const copy = await this.openWithin(this.domain.lower, this.domain.upper);
    try {
      return copy.solve({ seconds: this.run.secondsLeft });
    } finally {
      copy.dispose();
    }
  }

  /** A few iterations with one column's range changed, starting from `basis`. */
  probe(column: number, lower: number, upper: number, iterations: number, basis?: SavedBasis): LpAnswer {
    if (basis) this.restoreBasis(basis);
    this.loadedBasis = undefined;
    this.engine.setBounds([column], [lower], [upper]);
    const answer = this.engine.solve({ seconds: Math.min(this.run.secondsLeft, SLICE_SECONDS), iterations });
    this.engine.setBounds([column], [this.loadedLower[column]], [this.loadedUpper[column]]);
    return answer;
  }

  saveBasis(): SavedBasis | undefined {
    const basis = this.engine.getBasis?.();
    if (!basis) return undefined;
    const binding = new Map<PooledRow, number>();
    this.active.forEach((pooled, position) => {
      const status = basis.rows[this.modelRowCount + position];
      if (status !== BASIC) binding.set(pooled, status);
    });
    this.loadedBasis = { columns: basis.columns, modelRows: basis.rows.slice(0, this.modelRowCount), binding };
    return this.loadedBasis;
  }

  dispose(): void {
    this.engine.dispose();
  }

  private async dropFixedColumns(): Promise<void> {
    const { freeColumnCount, globalLower, globalUpper } = this.domain;
    const dropped = this.loadedColumnCount - freeColumnCount;
    if (freeColumnCount === 0 || dropped < Math.max(SHRINK_COLUMNS, SHRINK_SHARE * this.loadedColumnCount)) return;
    const previous = this.engine;
    this.engine = await this.openWithin(globalLower, globalUpper);
    previous.dispose();
    this.loadedLower.set(globalLower);
    this.loadedUpper.set(globalUpper);
    this.loadedColumnCount = freeColumnCount;
    this.loadedBasis = undefined;
  }

  private openWithin(lower: Float64Array, upper: Float64Array): Promise<IncrementalLp> {
    const bounded = withColumns(this.formulation, { lower: lower.slice(), upper: upper.slice() });
    return openReducedLp(
      this.openLp,
      withRows(
        bounded,
        this.active.map(({ row }) => row),
      ),
    );
  }

  private restoreBasis(basis: SavedBasis): void {
    // A plunge continues from the engine's own basis, which keeps its factorisation.
    if (basis === this.loadedBasis) return;
    this.addRows([...basis.binding.keys()]);
    const rows = new Uint8Array(this.modelRowCount + this.active.length);
    rows.set(basis.modelRows);
    this.active.forEach((pooled, position) => {
      rows[this.modelRowCount + position] = basis.binding.get(pooled) ?? BASIC;
    });
    this.engine.setBasis?.({ columns: basis.columns, rows });
    this.loadedBasis = basis;
  }

  private removeRows(shouldLeave: (pooled: PooledRow) => boolean): void {
    const leaving: number[] = [];
    this.active = this.active.filter((pooled, position) => {
      if (!shouldLeave(pooled)) return true;
      pooled.inLp = false;
      pooled.age = 0;
      leaving.push(this.modelRowCount + position);
      return false;
    });
    if (leaving.length > 0) this.engine.removeRows(leaving);
  }

  private ageRows({ values, duals }: LpOptimum): void {
    this.active.forEach((pooled, position) => {
      if (duals[this.modelRowCount + position] !== 0) pooled.age = 0;
      else if (excess(pooled.row, values) < -TOLERANCE) pooled.age++;
      // A tight row may be non-basic, and removing it would spoil the basis.
      else pooled.age = Math.min(pooled.age + 1, LP_AGE_LIMIT);
    });
  }

  private loadBounds(): void {
    const { lower, upper } = this.domain;
    const { loadedLower, loadedUpper } = this;
    const changed: number[] = [];
    for (let column = 0; column < lower.length; column++) {
      if (lower[column] !== loadedLower[column] || upper[column] !== loadedUpper[column]) changed.push(column);
    }
    if (changed.length === 0) return;
    loadedLower.set(lower);
    loadedUpper.set(upper);
    this.engine.setBounds(
      changed,
      changed.map((column) => lower[column]),
      changed.map((column) => upper[column]),
    );
  }
}

function isStale({ age, required }: PooledRow): boolean {
  return age > LP_AGE_LIMIT && !required;
}
