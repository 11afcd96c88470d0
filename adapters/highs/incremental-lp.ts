import type { BasisInput, Highs, Model } from 'highs';
import type { Basis, Formulation, IncrementalLp, LpAnswer, LpLimits, Rows } from '../../src/backend/index.js';
import { createModel, failure, keepSmallCoefficients } from './runtime.js';

const NO_ITERATION_LIMIT = 0x7fffffff;
const DUAL_SIMPLEX = 1;
const PRIMAL_SIMPLEX = 4;
const DEVEX_PRICING = 1;

/** An LP on HiGHS's dual simplex. */
export class HighsLp implements IncrementalLp {
  private readonly model: Model;
  private iterationLimit = NO_ITERATION_LIMIT;
  /** Stretches a time slice that ended before the first iteration, so that resuming always gets somewhere. */
  private patience = 1;

  constructor(
    private readonly highs: Highs,
    private readonly formulation: Formulation,
  ) {
    this.model = createModel(highs, formulation);
    keepSmallCoefficients(this.model);
    // Presolve would discard the basis, and steepest-edge weights cost a solve per row whenever rows change.
    this.model.options.set({ presolve: 'off', solver: 'simplex', simplex_dual_edge_weight_strategy: DEVEX_PRICING });
  }

  setBounds(columns: readonly number[], lower: readonly number[], upper: readonly number[]): void {
    this.model.changeColsBounds({ kind: 'set', indices: columns }, lower, upper);
  }

  addRows({ count, start, index, value, lower, upper }: Rows): void {
    const numCols = this.formulation.columns.count;
    const matrix = { format: 'csr', numRows: count, numCols, starts: start, indices: index, values: value } as const;
    try {
      this.model.addRows({ lower, upper, matrix });
    } catch (cause) {
      throw failure(cause);
    }
  }

  removeRows(rows: readonly number[]): void {
    this.model.deleteRows({ kind: 'set', indices: rows });
  }

  solve({ seconds, iterations = NO_ITERATION_LIMIT }: LpLimits): LpAnswer {
    const { options } = this.model;
    if (iterations !== this.iterationLimit) options.set('simplex_iteration_limit', iterations);
    this.iterationLimit = iterations;
    // HiGHS measures its limit against all runs of the model together.
    options.set('time_limit', Math.min(1e15, this.model.getRunTime() + seconds * this.patience));
    const answer = this.attempt() ?? this.attemptAfresh(DUAL_SIMPLEX) ?? this.attemptAfresh(PRIMAL_SIMPLEX);
    if (!answer) throw failure(`the simplex method ended with status ${this.model.getModelStatus()}`);
    const idle = answer.status === 'limit' && Number(this.model.info.get('simplex_iteration_count')) <= 0;
    this.patience = idle ? 2 * this.patience : 1;
    return answer;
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

  dispose(): void {
    this.model.dispose();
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
      case codes.timeLimit:
        return { status: 'limit' };
      default:
        return undefined;
    }
  }

  private attemptAfresh(strategy: number): LpAnswer | undefined {
    this.model.clearSolver();
    this.model.options.set('simplex_strategy', strategy);
    const answer = this.attempt();
    this.model.options.set('simplex_strategy', DUAL_SIMPLEX);
    return answer;
  }
}
