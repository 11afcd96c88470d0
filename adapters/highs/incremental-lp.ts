import type { BasisInput, Highs, Model } from 'highs';
import type {
  Basis,
  Formulation,
  IncrementalLp,
  LpAnswer,
  LpLimits,
  NewColumns,
  Rows,
} from '../../src/backend/index.js';
import type { Parameters } from './parameters.js';
import { createModel, failure, keepSmallCoefficients } from './runtime.js';

const NO_ITERATION_LIMIT = 0x7fffffff;
/** HiGHS takes no infinite option values. */
const NO_CUTOFF = Number.MAX_VALUE;
const SIMPLEX_BY_FEASIBILITY = 0;
const DUAL_SIMPLEX = 1;
const PRIMAL_SIMPLEX = 4;
const DEVEX_PRICING = 1;

/** An LP on HiGHS's dual simplex. */
export class HighsLp implements IncrementalLp {
  private readonly model: Model;
  /** HiGHS parses an option's name on each change, so only those that differ are sent. */
  private readonly settings = {
    simplex_iteration_limit: NO_ITERATION_LIMIT,
    objective_bound: NO_CUTOFF,
    simplex_strategy: DUAL_SIMPLEX,
  };
  /** New costs and columns leave the basis primal feasible, and other changes dual feasible. */
  private prefersPrimal = false;
  private columnCount: number;
  private lastIterations = 0;
  /** The basic variables of the last solve, in the order of the basis inverse. */
  private basic: Int32Array | undefined;
  /** Stretches a time slice that ended before the first iteration, so that resuming always gets somewhere. */
  private patience = 1;

  constructor(
    private readonly highs: Highs,
    private readonly formulation: Formulation,
    parameters: Parameters = {},
  ) {
    this.model = createModel(highs, formulation);
    this.columnCount = formulation.columns.count;
    this.model.options.set(parameters);
    keepSmallCoefficients(this.model);
    // Presolve would discard the basis, and steepest-edge weights cost a solve per row whenever rows change.
    this.model.options.set({ presolve: 'off', solver: 'simplex', simplex_dual_edge_weight_strategy: DEVEX_PRICING });
  }

  setBounds(columns: readonly number[], lower: readonly number[], upper: readonly number[]): void {
    changing(() => this.model.changeColsBounds({ kind: 'set', indices: columns }, lower, upper));
  }

  addRows({ count, start, index, value, lower, upper }: Rows): void {
    const numCols = this.columnCount;
    const matrix = { format: 'csr', numRows: count, numCols, starts: start, indices: index, values: value } as const;
    changing(() => this.model.addRows({ lower, upper, matrix }));
  }

  addColumns({ count, cost, lower, upper, start, index, value }: NewColumns): void {
    const { numRows } = this.model.getDimensions();
    const matrix = { format: 'csc', numRows, numCols: count, starts: start, indices: index, values: value } as const;
    changing(() => this.model.addCols({ cost, lower, upper, matrix }));
    this.columnCount += count;
    this.prefersPrimal = true;
  }

  setSides(rows: readonly number[], lower: readonly number[], upper: readonly number[]): void {
    changing(() => this.model.changeRowsBounds({ kind: 'set', indices: rows }, lower, upper));
  }

  setCosts(columns: readonly number[], costs: readonly number[]): void {
    changing(() => this.model.changeColsCost({ kind: 'set', indices: columns }, costs));
    this.prefersPrimal = true;
  }

  removeRows(rows: readonly number[]): void {
    this.model.deleteRows({ kind: 'set', indices: rows });
  }

  solve({ seconds, iterations = NO_ITERATION_LIMIT, cutoff = NO_CUTOFF }: LpLimits): LpAnswer {
    const { options } = this.model;
    this.setOption('simplex_iteration_limit', iterations);
    // HiGHS heeds the bound only when it minimises.
    if (this.formulation.sense === 'minimize') this.setOption('objective_bound', Math.min(cutoff, NO_CUTOFF));
    this.setOption('simplex_strategy', this.prefersPrimal ? SIMPLEX_BY_FEASIBILITY : DUAL_SIMPLEX);
    this.basic = undefined;
    // HiGHS measures its limit against all runs of the model together.
    options.set('time_limit', Math.min(1e15, this.model.getRunTime() + seconds * this.patience));
    const answer = this.attempt() ?? this.attemptAfresh(DUAL_SIMPLEX) ?? this.attemptAfresh(PRIMAL_SIMPLEX);
    if (!answer) throw failure(`the simplex method ended with status ${this.model.getModelStatus()}`);
    this.lastIterations = Math.max(0, Number(this.model.info.get('simplex_iteration_count')));
    const idle = answer.status === 'limit' && !answer.cutOff && this.lastIterations === 0;
    this.patience = idle ? 2 * this.patience : 1;
    this.prefersPrimal &&= answer.status === 'limit';
    return answer;
  }

  ray(): Float64Array | undefined {
    const { raw } = this.model;
    const isInfeasible = raw.getModelStatus() === this.highs.constants.modelStatus.infeasible;
    return (isInfeasible ? raw.getDualRay() : raw.getPrimalRay()).value?.values;
  }

  getBasis(): Basis {
    const { colStatus, rowStatus } = this.model.getBasis();
    return { columns: new Uint8Array(colStatus), rows: new Uint8Array(rowStatus) };
  }

  setBasis({ columns, rows }: Basis): void {
    const basis: BasisInput = { colStatus: new Int32Array(columns), rowStatus: new Int32Array(rows) };
    // The raw call reports a basis that it cannot use rather than throwing; the old one then stays.
    this.model.raw.setBasis(basis);
  }

  tableauRow(column: number): Float64Array | undefined {
    // The raw calls answer nothing, rather than throwing, when HiGHS holds no factorisation.
    const { raw } = this.model;
    this.basic ??= raw.getBasicVariables().value;
    const position = this.basic?.indexOf(column) ?? -1;
    return position < 0 ? undefined : raw.getBasisInverseRow(position).value?.values;
  }

  iterations(): number {
    return this.lastIterations;
  }

  dispose(): void {
    this.model.dispose();
  }

  private setOption(name: keyof HighsLp['settings'], value: number): void {
    if (this.settings[name] !== value) this.model.options.set(name, value);
    this.settings[name] = value;
  }

  /** `undefined` after numerical trouble. */
  private attempt(): LpAnswer | undefined {
    const { model } = this;
    const codes = this.highs.constants.modelStatus;
    if (model.raw.run().status < 0) return undefined;
    switch (model.getModelStatus()) {
      case codes.optimal: {
        const { colValue, rowDual, colDual } = model.getSolution();
        const objective = model.getObjectiveValue();
        return { status: 'optimal', objective, values: colValue, duals: rowDual, reducedCosts: colDual };
      }
      case codes.infeasible:
        return { status: 'infeasible' };
      case codes.unbounded:
        return { status: 'unbounded' };
      case codes.unboundedOrInfeasible:
        return { status: 'infeasible-or-unbounded' };
      case codes.iterationLimit:
        return { status: 'limit', estimate: model.getObjectiveValue() };
      case codes.objectiveBound:
        return { status: 'limit', estimate: model.getObjectiveValue(), cutOff: true };
      case codes.timeLimit:
        return { status: 'limit' };
      default:
        return undefined;
    }
  }

  private attemptAfresh(strategy: number): LpAnswer | undefined {
    this.model.clearSolver();
    this.setOption('simplex_strategy', strategy);
    return this.attempt();
  }
}

function changing(change: () => void): void {
  try {
    change();
  } catch (cause) {
    throw failure(cause);
  }
}
