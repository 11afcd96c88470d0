import { BASIC, type IncrementalLp, type LpAnswer } from '../../backend/incremental-lp.js';
import { type Formulation, packRows, withColumns } from '../../model/formulation.js';
import { BackendError } from '../../support/errors.js';
import type { Run } from '../../support/run.js';
import type { OpenLp } from '../engine.js';
import type { PooledRow, SavedBasis } from './node.js';
import { openReducedLp } from './reduced-lp.js';
import type { Subproblem } from './subproblem.js';
import type { Work } from './work.js';

/** Solves that a row without a dual value may stay in the LP. */
const LP_AGE_LIMIT = 8;
/** Any change of rows costs a factorisation, so stale ones wait until they are this share of all. */
const STALE_SHARE = 0.05;

/**
 * A signal can fire only between calls of the engine. A call ends after a count of iterations, which repeats from run
 * to run, and by the clock only if they take this long or the engine does not count.
 */
const SLICE_SECONDS = 0.7;
const SLICE_ITERATIONS = 1000;

/** Reloading the LP pays once it loses this share of its columns, and at least this many. */
const SHRINK_SHARE = 0.3;
const SHRINK_COLUMNS = 100;

/** A call of the engine costs as much as this many iterations, and an iteration as if the LP were this much larger. */
const SETUP_ITERATIONS = 12;
const SETUP_SIZE = 250;
/** Non-zeros that cost an iteration as much as a row or column does. */
const NON_ZEROS_PER_LINE = 8;
/** Assumed of an engine that does not count. */
const TYPICAL_ITERATIONS = 20;

export function iterationWork(rows: number, columns: number, nonZeros: number): number {
  return SETUP_SIZE + rows + columns + nonZeros / NON_ZEROS_PER_LINE;
}

/** Keeps the engine's LP in step with the current node: its bounds, its rows and a warm basis. */
export class NodeLp {
  /** In the engine's order. Saved bases share the list, so it is replaced and never changed. */
  rows: readonly PooledRow[] = [];
  /** The columns that were not fixed everywhere when the LP was loaded. */
  columns: readonly number[] = [];
  private loaded: IncrementalLp | undefined;
  private readonly loadedLower: Float64Array;
  private readonly loadedUpper: Float64Array;
  /** The saved basis that the engine still holds, if any. */
  private loadedBasis: SavedBasis | undefined;
  private nonZeros = 0;
  /** The global bounds when the fixed columns were last counted. */
  private countedAt = 0;

  constructor(
    private readonly openLp: OpenLp,
    private readonly formulation: Formulation,
    private readonly subproblem: Subproblem,
    private readonly run: Run,
    private readonly work: Work,
  ) {
    this.loadedLower = new Float64Array(formulation.columns.count);
    this.loadedUpper = new Float64Array(formulation.columns.count);
  }

  /** The work of one iteration. */
  get size(): number {
    return iterationWork(this.rows.length, this.columns.length, this.nonZeros);
  }

  private get engine(): IncrementalLp {
    return this.loaded as IncrementalLp;
  }

  /** Opens the LP anew on these rows, without the columns that are fixed everywhere. */
  async load(rows: readonly PooledRow[], basis?: SavedBasis): Promise<void> {
    const { lower, upper, mark } = this.subproblem.global;
    this.dispose();
    this.setRows(rows);
    this.loadedLower.set(lower);
    this.loadedUpper.set(upper);
    this.columns = [...lower.keys()].filter((column) => lower[column] < upper[column]);
    this.countedAt = mark;
    const bounded = withColumns(this.formulation, { lower: lower.slice(), upper: upper.slice() });
    this.loaded = await openReducedLp(this.openLp, { ...bounded, rows: packRows(rows.map(({ row }) => row)) });
    this.work.done += SETUP_ITERATIONS * this.size;
    if (basis) this.setBasis(basis);
  }

  /** Follows the subproblem to its node. */
  async enter(): Promise<void> {
    const { node, path } = this.subproblem;
    const { basis } = node;
    node.basis = undefined;
    if (this.hasShrunk()) await this.load(this.rows);
    this.removeRows(({ owner }) => owner !== undefined && path[owner.depth] !== owner);
    if (node.branchingRows.length > 0) {
      this.addRows(path.flatMap(({ localRows }) => localRows.filter(({ source }) => source === 'branching')));
    }
    // The rows that the basis needs count as fresh, so that all others can go at once.
    for (const pooled of basis ? bindingRows(basis) : []) pooled.age = Math.min(pooled.age, LP_AGE_LIMIT);
    const stale = this.rows.reduce((count, pooled) => count + Number(isStale(pooled)), 0);
    if (stale > STALE_SHARE * this.rows.length) this.removeRows((pooled) => isStale(pooled));
    if (basis) this.restoreBasis(basis);
  }

  /** Reloads the LP, keeping its basis, if many columns have been fixed for good. */
  async shrink(): Promise<void> {
    if (this.hasShrunk()) await this.load(this.rows, this.saveBasis());
  }

  addRows(rows: readonly PooledRow[]): void {
    const fresh = rows.filter(({ position }) => position < 0);
    if (fresh.length === 0) return;
    for (const pooled of fresh) pooled.age = 0;
    this.setRows(this.rows.concat(fresh));
    this.engine.addRows(packRows(fresh.map(({ row }) => row)));
  }

  removeRows(shouldLeave: (pooled: PooledRow) => boolean): void {
    const leaving = this.rows.filter(shouldLeave);
    if (leaving.length === 0) return;
    this.engine.removeRows(leaving.map(({ position }) => position));
    for (const pooled of leaving) [pooled.position, pooled.age] = [-1, 0];
    this.setRows(this.rows.filter(({ position }) => position >= 0));
  }

  /** After an optimal solve, removes the found rows that have long had no dual value. The basis stays optimal. */
  removeStaleRows(ageLimit = LP_AGE_LIMIT): void {
    if (!this.rows.some((pooled) => isStale(pooled, ageLimit))) return;
    const basis = this.saveBasis();
    const binding = new Set(basis && bindingRows(basis));
    this.removeRows((pooled) => isStale(pooled, ageLimit) && !binding.has(pooled));
  }

  /** Solves the LP within the local bounds. A `limit` without `cutOff` means that the run has to stop. */
  async solve(cutoff: number): Promise<LpAnswer> {
    const { run } = this;
    const slice = run.signal && Math.max(SLICE_ITERATIONS, this.rows.length >> 3);
    while (!(await run.checkpoint())) {
      const answer = this.solveWithin(cutoff, this.engine.iterations && slice);
      if (answer.status !== 'limit' || answer.cutOff) return answer;
    }
    return { status: 'limit' };
  }

  /** One call of the engine, for at most so many iterations. */
  solveWithin(cutoff: number, iterations: number | undefined): LpAnswer {
    const { run, engine } = this;
    this.loadBounds();
    this.loadedBasis = undefined;
    const seconds = Math.min(run.secondsLeft, run.signal ? SLICE_SECONDS : Infinity);
    const limits = { seconds, iterations, cutoff: cutoff < Infinity ? cutoff : undefined };
    let answer: LpAnswer;
    try {
      answer = engine.solve(limits);
    } catch (error) {
      // The model does not need the general cuts, and they are the likeliest cause of numerical trouble.
      if (!(error instanceof BackendError) || !this.rows.some(isGeneral)) throw error;
      this.removeRows(isGeneral);
      answer = engine.solve(limits);
    }
    this.work.done += (SETUP_ITERATIONS + (engine.iterations?.() ?? TYPICAL_ITERATIONS)) * this.size;
    return answer;
  }

  /** Counts a solve against the rows that had no part in it. */
  ageRows(duals: Float64Array): void {
    for (const pooled of this.rows) pooled.age = duals[pooled.position] === 0 ? pooled.age + 1 : 0;
  }

  /** See `IncrementalLp.tableauRow`. */
  tableauRow(column: number): Float64Array | undefined {
    this.work.done += this.rows.length;
    return this.engine.tableauRow?.(column);
  }

  /** After an optimal solve. */
  saveBasis(): SavedBasis | undefined {
    if (this.loadedBasis) return this.loadedBasis;
    const basis = this.engine.getBasis?.();
    this.loadedBasis = basis && { rows: this.rows, rowStatus: basis.rows, columnStatus: basis.columns };
    return this.loadedBasis;
  }

  /** Brings back the rows that bind in a basis, and starts the next solve from it. */
  restoreBasis(basis: SavedBasis): void {
    // A plunge continues from the engine's own basis, which keeps its factorisation.
    if (basis === this.loadedBasis) return;
    this.addRows(bindingRows(basis));
    this.setBasis(basis);
  }

  dispose(): void {
    this.loaded?.dispose();
    this.loaded = undefined;
    this.loadedBasis = undefined;
  }

  private setBasis(basis: SavedBasis): void {
    const rows = new Uint8Array(this.rows.length).fill(BASIC);
    basis.rows.forEach(({ position }, place) => {
      if (position >= 0) rows[position] = basis.rowStatus[place];
    });
    this.engine.setBasis?.({ columns: basis.columnStatus, rows });
    this.work.done += (SETUP_ITERATIONS / 2) * this.size;
    this.loadedBasis = basis;
  }

  private setRows(rows: readonly PooledRow[]): void {
    for (const pooled of this.rows) pooled.position = -1;
    this.rows = rows;
    this.nonZeros = 0;
    rows.forEach((pooled, position) => {
      pooled.position = position;
      this.nonZeros += pooled.row.index.length;
    });
  }

  private hasShrunk(): boolean {
    const { lower, upper, mark } = this.subproblem.global;
    if (mark === this.countedAt) return false;
    this.countedAt = mark;
    const fixed = this.columns.filter((column) => lower[column] === upper[column]).length;
    return fixed >= Math.max(SHRINK_COLUMNS, SHRINK_SHARE * this.columns.length);
  }

  private loadBounds(): void {
    const { lower, upper } = this.subproblem;
    const { loadedLower, loadedUpper } = this;
    const changed: number[] = [];
    for (const column of this.columns) {
      if (lower[column] === loadedLower[column] && upper[column] === loadedUpper[column]) continue;
      changed.push(column);
      loadedLower[column] = lower[column];
      loadedUpper[column] = upper[column];
    }
    if (changed.length === 0) return;
    this.engine.setBounds(
      changed,
      changed.map((column) => lower[column]),
      changed.map((column) => upper[column]),
    );
  }
}

export function isGeneral({ source }: PooledRow): boolean {
  return source === 'general';
}

function isFound({ source }: PooledRow): boolean {
  return source === 'general' || source === 'plug-in';
}

/** The found rows that are not basic. */
function bindingRows({ rows, rowStatus }: SavedBasis): PooledRow[] {
  return rows.filter((pooled, place) => rowStatus[place] !== BASIC && isFound(pooled));
}

function isStale(pooled: PooledRow, ageLimit = LP_AGE_LIMIT): boolean {
  return pooled.age > ageLimit && isFound(pooled);
}
