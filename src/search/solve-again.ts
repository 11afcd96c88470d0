// Lazy constraints on an engine that cannot take rows during its search. Every round solves a relaxation of the model,
// so its bound is valid, and a solution that the lazy constraints accept is one of the model. When the relaxation's
// optimum is accepted, it is therefore the model's.

import type { MilpRequest } from '../backend/backend.js';
import type { SearchCallbacks } from '../backend/callbacks.js';
import type { EngineResult } from '../backend/engine-result.js';
import { ENGINE, isIntegral, measureViolations, roundIntegers, rowKey } from '../model/feasibility.js';
import { type Formulation, objectiveAt, type SparseRow, senseSign, withRows } from '../model/formulation.js';
import { type Awaitable, andThen } from '../support/awaitable.js';
import { Run } from '../support/run.js';
import { type Engine, type OpenLp, solveAsking } from './engine.js';
import { integersBreakRow } from './integer-rows.js';
import { rowsAtRelaxation } from './relaxation-rows.js';

/**
 * Separates on the LP, then solves, adds the rows that the solutions violate, and repeats. `fallback` takes over if the
 * engine keeps violating a row that it has been given.
 */
export async function solveAgain(
  engine: Engine,
  formulation: Formulation,
  callbacks: SearchCallbacks,
  request: MilpRequest,
  fallback?: Engine,
  openLp?: OpenLp,
): Promise<EngineResult> {
  const rounds = new Rounds(engine, formulation, callbacks, request);
  if (callbacks.separateLazy && formulation.columns.integer.includes(1)) {
    rounds.add(await rowsAtRelaxation({ engine, openLp }, formulation, callbacks, request.run));
  }
  for (;;) {
    const result = await rounds.next();
    if (result === 'stuck' && fallback) return fallback(formulation, { ...request, start: rounds.best });
    if (result !== 'refused') return result === 'stuck' ? rounds.result('inaccurate') : result;
  }
}

/** The rounds of solving again, and what they keep: the rows, the best accepted solution and the bound. */
export class Rounds {
  best: Float64Array | undefined;
  /** In the formulation's sense. */
  bound: number;
  nodes = 0;
  readonly rows = new Map<string, SparseRow>();
  private readonly sign: number;
  /**
   * Refused solutions that a round may pass before it is interrupted. An engine's first solutions are poor, and rows
   * against them may never run out, so each round that fails to raise the bound lets the next go further.
   */
  private patience = 0;

  constructor(
    private readonly engine: Engine,
    private readonly original: Formulation,
    private readonly callbacks: SearchCallbacks,
    private readonly request: MilpRequest,
  ) {
    this.sign = senseSign(original);
    this.best = request.start;
    this.bound = -this.sign * Infinity;
  }

  add(rows: readonly SparseRow[]): void {
    for (const row of rows) this.rows.set(rowKey(row), row);
  }

  /**
   * One round: the final answer, or `refused` when it has found rows for the next. `stuck`: the engine ignores a row
   * that it holds, or denies a solution that we hold, since its tolerances are not ours.
   */
  async next(nodeLimit = Infinity): Promise<EngineResult | 'refused' | 'stuck'> {
    const { original, rows, callbacks } = this;
    const { run } = this.request;
    const [rowsBefore, boundBefore] = [rows.size, this.bound];
    let refusals = 0;
    const accepts = (values: Float64Array): Awaitable<boolean> =>
      !this.meetsStatedRows(values) ||
      andThen(this.judge(values), (passes) => passes || rows.size === rowsBefore || refusals++ < this.patience);
    const round = run.nested({
      gap: run.gap,
      nodeLimit: Math.min(nodeLimit, Math.max(0, run.nodeLimit - this.nodes)),
      onProgress: ({ objective, bound, nodes }) => {
        const held = this.best ? objectiveAt(original, this.best) : null;
        run.report(callbacks.kinds.has('lazy') ? held : objective, this.tighter(bound), this.nodes + nodes);
      },
    });
    const request = { ...this.request, run: new Run(round), start: this.best };
    const result = await solveAsking(this.engine, withRows(original, [...rows.values()]), request, accepts);
    const { status, values } = result;
    this.nodes += result.nodes ?? 0;
    if (status === 'infeasible' && this.best) return 'stuck';
    this.bound = this.tighter(result.bound ?? (status === 'optimal' && values ? objectiveAt(original, values) : null));
    if (this.bound === boundBefore) this.patience++;

    const isFinished = status === 'optimal' || status === 'gap-limit';
    const wasInterrupted = status === 'interrupted' && refusals > 0;
    const isAccepted = !values || (await this.judge(values));
    if (isAccepted && !wasInterrupted) {
      return { ...result, ...this.result(status), duals: result.duals?.slice(0, original.rows.count) };
    }
    const stop = isFinished || wasInterrupted ? await run.checkpoint(this.nodes) : status;
    if (stop) return this.result(stop);
    return rows.size > rowsBefore ? 'refused' : 'stuck';
  }

  result(status: EngineResult['status']): EngineResult {
    return { status, values: this.best, bound: this.bound, nodes: this.nodes };
  }

  /** Keeps a solution if the lazy constraints accept it, and their rows otherwise. */
  private judge(values: Float64Array): Awaitable<boolean> {
    const { original, sign, best } = this;
    return andThen(this.callbacks.lazy(values), (violated) => {
      this.add(violated);
      if (violated.length > 0) return false;
      if (!best || sign * objectiveAt(original, values) <= sign * objectiveAt(original, best)) this.best = values;
      return true;
    });
  }

  /** Only the engine's last word is examined later, so one on the way is held only if it stands up to rounding. */
  private meetsStatedRows(values: Float64Array): boolean {
    const { original } = this;
    if (!isIntegral(original.columns, values)) return false;
    const rounded = roundIntegers(original.columns, values);
    return !measureViolations(original, rounded, ENGINE).broken && !integersBreakRow(original, rounded);
  }

  private tighter(bound: number | null): number {
    return bound === null || Number.isNaN(bound)
      ? this.bound
      : this.sign * Math.max(this.sign * this.bound, this.sign * bound);
  }
}
