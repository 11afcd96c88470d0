import type { CallbackData, Highs, HighsCallbackMap, Model } from 'highs';
import type { EngineResult, EngineStatus, Formulation } from '../../src/backend/index.js';
import { createModel, failure } from './runtime.js';

/** One solve, as data that can cross to a worker. */
export interface MilpJob {
  readonly formulation: Formulation;
  readonly start?: Float64Array;
  readonly seconds: number;
  readonly nodeLimit: number;
  readonly gap: number;
  readonly seed: number;
}

/** The state of a running search. `values` comes only with a new incumbent. */
export interface MilpUpdate {
  readonly objective: number;
  readonly bound: number;
  readonly nodes: number;
  readonly values?: Float64Array;
}

/** What a worker is told about a solution that it has sent. */
export const REPLY = { pending: 0, goOn: 1, stop: 2 } as const;

const UPDATE_INTERVAL_MS = 50;

/** Tried in turn when the dual simplex method gives up on an ill-conditioned LP. */
const SECOND_OPINIONS: readonly Record<string, string | number>[] = [{ presolve: 'off' }, { solver: 'ipm' }];

/** Hears of a search's progress, and says whether it should go on. */
export type MilpListener = (update: MilpUpdate) => boolean;

/** Runs HiGHS's own LP or MILP solver, blocking the thread. */
export function runMilp(highs: Highs, job: MilpJob, onUpdate: MilpListener): EngineResult {
  const { integer } = job.formulation.columns;
  const isMilp = integer.includes(1);
  const model = createModel(highs, job.formulation, isMilp ? integer : undefined);
  try {
    model.options.set({ mip_rel_gap: job.gap, random_seed: job.seed });
    if (job.seconds < Infinity) model.options.set('time_limit', job.seconds);
    if (job.nodeLimit < 0x7fffffff) model.options.set('mip_max_nodes', job.nodeLimit);
    if (job.start && isMilp) model.setSolution({ colValue: job.start });
    model.run(isMilp ? listeners(highs, onUpdate) : undefined);
    for (const options of isMilp ? [] : SECOND_OPINIONS) {
      if (model.getModelStatus() !== highs.constants.modelStatus.unknown) break;
      model.clearSolver();
      model.options.set(options);
      model.run();
    }
    return readResult(highs, model, isMilp);
  } catch (cause) {
    throw cause instanceof highs.errors.HighsError || cause instanceof WebAssembly.RuntimeError
      ? failure(cause)
      : cause;
  } finally {
    model.dispose();
  }
}

function listeners(highs: Highs, onUpdate: MilpListener): HighsCallbackMap {
  const { mipImprovingSolution, mipInterrupt } = highs.constants.callbackType;
  let updatedAt = 0;
  let bound = Number.NaN;
  let stopping = false;
  const send = (data: CallbackData, values?: Float64Array): undefined => {
    updatedAt = performance.now();
    const goesOn = onUpdate({
      objective: data.mip_primal_bound ?? Number.NaN,
      bound,
      nodes: Number(data.mip_node_count ?? 0),
      values,
    });
    stopping ||= !goesOn;
  };
  return {
    [mipImprovingSolution]: ({ data }) => send(data, data.mip_solution),
    [mipInterrupt]: (event) => {
      bound = event.data.mip_dual_bound ?? bound;
      if (stopping) event.interrupt();
      else if (performance.now() - updatedAt > UPDATE_INTERVAL_MS) send(event.data);
    },
  };
}

function readResult(highs: Highs, model: Model, isMilp: boolean): EngineResult {
  const codes = highs.constants.modelStatus;
  const statuses = new Map<number, EngineStatus>([
    [codes.optimal, 'optimal'],
    [codes.infeasible, 'infeasible'],
    [codes.unbounded, 'unbounded'],
    [codes.unboundedOrInfeasible, 'infeasible-or-unbounded'],
    [codes.timeLimit, 'time-limit'],
    [codes.iterationLimit, 'iteration-limit'],
    [codes.solutionLimit, 'node-limit'],
    [codes.interrupted, 'interrupted'],
    [codes.unknown, 'inaccurate'],
  ]);
  const status = statuses.get(model.getModelStatus());
  if (!status) throw failure(`it ended with status ${model.getModelStatus()}`);
  const feasible = model.info.get('primal_solution_status') === highs.constants.solutionStatus.feasible;
  const solution = feasible || status === 'optimal' ? model.getSolution() : undefined;
  if (!isMilp)
    return { status, values: solution?.colValue, duals: status === 'optimal' ? solution?.rowDual : undefined };
  const nodes = Number(model.info.get('mip_node_count'));
  // A negative count means that the search never began, and the bound is a placeholder.
  const bound = nodes < 0 ? undefined : Number(model.info.get('mip_dual_bound'));
  return { status, values: solution?.colValue, bound, nodes: Math.max(0, nodes) };
}
