import {
  BackendError,
  type Basis,
  type Formulation,
  type IncrementalLp,
  type LpAnswer,
  type LpLimits,
  type NewColumns,
  type Rows,
} from '../../src/backend/index.js';
import type { Pointer, ScipApi } from './engine/api.js';
import { INFINITY, LpParameter, NUMERICAL_TROUBLE, toScip } from './engine/constants.js';

const NO_ITERATION_LIMIT = 0x7fffffff;
const BASIC = 1;
/** SCIP's default of 1e-6 is all that the core allows, and leaves no room for rounding. */
const FEASIBILITY_TOLERANCE = 1e-7;
const LEAST_SECONDS = 1e-3;

/** An LP on the simplex solver that SCIP was built with, through SCIP's interface to it. It runs on the caller's thread. */
export class ScipLp implements IncrementalLp {
  private readonly lpi: Pointer;
  private readonly infinity: number;
  private readonly offset: number;
  private columnCount = 0;
  /** By row: whether it has no side. */
  private isFree: boolean[] = [];
  private lastIterations = 0;
  /** New costs and columns leave the basis primal feasible, and other changes dual feasible. */
  private prefersPrimal = false;
  /** Stretches a time slice that ended before the first iteration, so that resuming always gets somewhere. */
  private patience = 1;

  constructor(
    private readonly api: ScipApi,
    { sense, offset, columns, rows }: Formulation,
  ) {
    const slot = new BigUint64Array(1);
    api.lpiCreate(slot, null, 'cutwork', sense === 'maximize' ? -1 : 1);
    this.lpi = slot[0];
    this.infinity = api.lpiInfinity(this.lpi);
    this.offset = offset;
    try {
      api.lpiSetIntpar(this.lpi, LpParameter.presolving, 0);
      api.lpiSetRealpar(this.lpi, LpParameter.feasibilityTolerance, FEASIBILITY_TOLERANCE);
      api.lpiSetRealpar(this.lpi, LpParameter.dualFeasibilityTolerance, FEASIBILITY_TOLERANCE);
      const start = new Int32Array(columns.count + 1);
      this.addColumns({ ...columns, start, index: new Int32Array(), value: new Float64Array() });
      this.addRows(rows);
      this.prefersPrimal = false;
    } catch (error) {
      this.dispose();
      throw error;
    }
  }

  setBounds(columns: readonly number[], lower: readonly number[], upper: readonly number[]): void {
    this.api.lpiChgBounds(this.lpi, columns.length, Int32Array.from(columns), ...this.ranges(lower, upper));
  }

  setSides(rows: readonly number[], lower: readonly number[], upper: readonly number[]): void {
    this.api.lpiChgSides(this.lpi, rows.length, Int32Array.from(rows), ...this.ranges(lower, upper));
    for (const [at, row] of rows.entries()) this.isFree[row] = hasNoSide(lower[at], upper[at]);
  }

  setCosts(columns: readonly number[], costs: readonly number[]): void {
    this.api.lpiChgObj(this.lpi, columns.length, Int32Array.from(columns), finite(Float64Array.from(costs)));
    this.prefersPrimal = true;
  }

  addRows({ count, start, index, value, lower, upper }: Rows): void {
    this.api.lpiAddRows(this.lpi, count, ...this.ranges(lower, upper), null, start[count], start, index, finite(value));
    for (let row = 0; row < count; row++) this.isFree.push(hasNoSide(lower[row], upper[row]));
  }

  addColumns({ count, cost, lower, upper, start, index, value }: NewColumns): void {
    const ranges = this.ranges(lower, upper);
    this.api.lpiAddCols(this.lpi, count, finite(cost), ...ranges, null, start[count], start, index, finite(value));
    this.columnCount += count;
    this.prefersPrimal = true;
  }

  removeRows(rows: readonly number[]): void {
    const isRemoved = new Int32Array(this.rowCount);
    for (const row of rows) isRemoved[row] = 1;
    this.isFree = this.isFree.filter((_, row) => !isRemoved[row]);
    this.api.lpiDelRowset(this.lpi, isRemoved);
  }

  solve({ seconds, iterations = NO_ITERATION_LIMIT }: LpLimits): LpAnswer {
    const { api, lpi, prefersPrimal } = this;
    api.lpiSetIntpar(lpi, LpParameter.iterationLimit, iterations);
    api.lpiSetRealpar(lpi, LpParameter.timeLimit, Math.min(INFINITY, Math.max(LEAST_SECONDS, seconds) * this.patience));
    this.lastIterations = 0;
    const answer = this.attempt(prefersPrimal) ?? this.attemptAfresh(false) ?? this.attemptAfresh(true);
    if (!answer) throw new BackendError("SCIP's LP solver failed");
    this.prefersPrimal &&= answer.status === 'limit';
    this.patience = answer.status === 'limit' && this.lastIterations === 0 ? 2 * this.patience : 1;
    return answer;
  }

  ray(): Float64Array | undefined {
    const { api, lpi } = this;
    const isInfeasible = api.lpiIsPrimalInfeasible(lpi);
    if (!(isInfeasible ? api.lpiHasDualRay : api.lpiHasPrimalRay)(lpi)) return undefined;
    const ray = new Float64Array(isInfeasible ? this.rowCount : this.columnCount);
    (isInfeasible ? api.lpiGetDualfarkas : api.lpiGetPrimalRay)(lpi, ray);
    return ray;
  }

  getBasis(): Basis {
    const [columns, rows] = [new Int32Array(this.columnCount), new Int32Array(this.rowCount)];
    // The interface fails on a free row that is not basic. Without basic entries, `setBasis` ignores the answer.
    if (!this.isFree.includes(true)) this.api.lpiGetBase(this.lpi, columns, rows);
    return { columns: new Uint8Array(columns), rows: new Uint8Array(rows) };
  }

  setBasis({ columns, rows }: Basis): void {
    const basicIn = (statuses: Uint8Array): number =>
      statuses.reduce((count, each) => count + Number(each === BASIC), 0);
    if (basicIn(columns) + basicIn(rows) !== this.rowCount) return;
    if (this.isFree.some((isFree, row) => isFree && rows[row] !== BASIC)) return;
    this.api.lpiSetBase(this.lpi, new Int32Array(columns), new Int32Array(rows));
  }

  iterations(): number {
    return this.lastIterations;
  }

  dispose(): void {
    this.api.lpiFree(BigUint64Array.of(this.lpi));
  }

  private get rowCount(): number {
    return this.isFree.length;
  }

  private ranges(lower: ArrayLike<number>, upper: ArrayLike<number>): [Float64Array, Float64Array] {
    const [lows, highs] = [new Float64Array(lower.length), new Float64Array(upper.length)];
    for (let at = 0; at < lower.length; at++) {
      const [low, high] = toScip(lower[at], upper[at]);
      lows[at] = low > -INFINITY ? low : -this.infinity;
      highs[at] = high < INFINITY ? high : this.infinity;
    }
    return [lows, highs];
  }

  /** `undefined` after numerical trouble. */
  private attempt(primal: boolean): LpAnswer | undefined {
    const { api, lpi } = this;
    try {
      (primal ? api.lpiSolvePrimal : api.lpiSolveDual)(lpi);
    } catch (error) {
      if (NUMERICAL_TROUBLE.includes((error as Error).cause)) return undefined;
      throw error;
    }
    const iterations = new Int32Array(1);
    api.lpiGetIterations(lpi, iterations);
    this.lastIterations += iterations[0];
    if (api.lpiIsOptimal(lpi)) return this.optimum();
    if (api.lpiIsPrimalInfeasible(lpi)) return { status: 'infeasible' };
    if (api.lpiIsPrimalUnbounded(lpi)) return { status: 'unbounded' };
    if (api.lpiIsDualInfeasible(lpi)) return { status: 'infeasible-or-unbounded' };
    return api.lpiIsTimelimExc(lpi) || api.lpiIsIterlimExc(lpi) ? { status: 'limit' } : undefined;
  }

  private attemptAfresh(primal: boolean): LpAnswer | undefined {
    this.api.lpiClearState(this.lpi);
    return this.attempt(primal);
  }

  private optimum(): LpAnswer {
    const [objective, duals] = [new Float64Array(1), new Float64Array(this.rowCount)];
    const [values, reducedCosts] = [new Float64Array(this.columnCount), new Float64Array(this.columnCount)];
    this.api.lpiGetSol(this.lpi, objective, values, duals, null, reducedCosts);
    return { status: 'optimal', objective: objective[0] + this.offset, values, duals, reducedCosts };
  }
}

function hasNoSide(lower: number, upper: number): boolean {
  return lower <= -INFINITY && upper >= INFINITY;
}

function finite(numbers: Float64Array): Float64Array {
  if (numbers.some((each) => Math.abs(each) >= INFINITY)) {
    throw new BackendError(`SCIP takes no cost or coefficient of ${INFINITY} or more`);
  }
  return numbers;
}
