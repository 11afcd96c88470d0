import type { CallbackData, Highs, HighsCallbackMap, Model } from 'highs';
import type { EngineResult, EngineStatus, Formulation, ProductTerm } from '../../src/backend/index.js';
import { byLines } from '../support/log-lines.js';
import { hessianOf } from './hessian.js';
import type { Parameters } from './parameters.js';
import { createModel, failure } from './runtime.js';

/** One solve, as data that can cross to a worker. */
export interface MilpJob {
  readonly formulation: Formulation;
  readonly products?: readonly ProductTerm[];
  readonly parameters: Parameters;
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

/** The non-zeros and the nodes up to which a second search costs little. */
const SMALL_MODEL = 2000;
const BRIEF_SEARCH = 20;
/** Per row and column. The active-set method needs a few, unless it cycles. */
const QP_ITERATIONS = 200;

/** Tried in turn when HiGHS gives up on an ill-conditioned model. Only the first applies to a MILP. */
const SECOND_OPINIONS: readonly Parameters[] = [{ presolve: 'off' }, { solver: 'ipm' }];

/** Hears of a search's progress, and says whether it should go on. */
export type MilpListener = (update: MilpUpdate) => boolean;

type LogListener = (line: string) => void;

/** Runs HiGHS's own LP, MILP or QP solver, blocking the thread. */
export function runMilp(highs: Highs, job: MilpJob, onUpdate: MilpListener, onLog?: LogListener): EngineResult {
  const { formulation } = job;
  const { integer } = formulation.columns;
  const isMilp = integer.includes(1);
  const deadline = performance.now() / 1000 + job.seconds;
  const run = (options: Parameters, asMilp = isMilp): EngineResult => {
    const seconds = Math.max(0, deadline - performance.now() / 1000);
    return runOnce(highs, { ...job, seconds }, options, asMilp ? onUpdate : undefined, onLog);
  };
  // The core checks a QP's answer, and has another way if it fails.
  if (job.products)
    return run({
      qp_iteration_limit: QP_ITERATIONS * (formulation.columns.count + formulation.rows.count),
      ...job.parameters,
    });
  // HiGHS 1.15's presolve may call an unbounded LP infeasible, and its MIP solver may call an unbounded model optimal.
  const isOpen = mayBeUnbounded(formulation);
  const solveLp = (): EngineResult => {
    const answer = run({}, false);
    return answer.status === 'infeasible' && isOpen ? run({ presolve: 'off' }, false) : answer;
  };
  if (isMilp && isOpen && solveLp().status.endsWith('unbounded')) return { status: 'infeasible-or-unbounded' };
  let result = isMilp ? run({}) : solveLp();
  if (result.status === 'infeasible' && isMilp && !result.nodes && integer.includes(0)) {
    // Its presolve now and then loses all solutions of a mixed model. A brief search without it shows those of a small one.
    const isSmall = formulation.rows.index.length <= SMALL_MODEL;
    if (isSmall && run({ presolve: 'off', mip_max_nodes: BRIEF_SEARCH }).values) result = run({ presolve: 'off' });
  }
  for (const options of SECOND_OPINIONS.slice(0, isMilp ? 1 : undefined)) {
    if (result.status === 'inaccurate') result = run(options);
  }
  return result;
}

/** Whether some column has no bound in the direction that its cost favours. */
function mayBeUnbounded({ sense, columns: { cost, lower, upper } }: Formulation): boolean {
  const sign = sense === 'minimize' ? 1 : -1;
  return cost.some((each, column) => each !== 0 && !Number.isFinite((sign * each > 0 ? lower : upper)[column]));
}

/** Without a listener, it solves the LP relaxation. */
function runOnce(
  highs: Highs,
  job: MilpJob,
  options: Parameters,
  onUpdate: MilpListener | undefined,
  onLog?: LogListener,
): EngineResult {
  const model = createModel(highs, job.formulation, onUpdate && job.formulation.columns.integer);
  try {
    model.options.set({ mip_rel_gap: job.gap, random_seed: job.seed });
    if (job.seconds < Infinity) model.options.set('time_limit', job.seconds);
    if (job.nodeLimit < 0x7fffffff) model.options.set('mip_max_nodes', job.nodeLimit);
    model.options.set({ ...job.parameters, ...options });
    if (onLog) model.options.set({ output_flag: true, log_to_console: false });
    if (job.products) model.passHessian(hessianOf(job.products, job.formulation.columns.count));
    if (job.start && onUpdate) model.setSolution({ colValue: job.start });
    model.run({ ...(onUpdate && listeners(highs, onUpdate)), ...(onLog && logging(highs, onLog)) });
    return readResult(highs, model, onUpdate !== undefined);
  } catch (cause) {
    if (cause instanceof WebAssembly.RuntimeError) throw failure(cause);
    if (!(cause instanceof highs.errors.HighsError)) throw cause;
    // The numerics gave out, or HiGHS found that its answer fails its own check.
    const { solveError, postsolveError, notSet } = highs.constants.modelStatus;
    if ([solveError, postsolveError, notSet].some((code) => code === model.getModelStatus()))
      return { status: 'inaccurate' };
    throw failure(cause);
  } finally {
    model.dispose();
  }
}

function logging(highs: Highs, onLog: LogListener): HighsCallbackMap {
  const print = byLines(onLog);
  return { [highs.constants.callbackType.logging]: ({ message }) => void print(message) };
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
