import * as z from 'zod';
import { SavedSearches } from '../backend/saved-searches.js';
import type { Assignment } from '../model/expression.js';
import { Model } from '../model/model.js';
import type { Result } from '../model/result.js';
import { beyondLinear, type Statement } from '../model/statement.js';
import { InputError } from '../support/errors.js';
import type { Precision } from '../support/precision.js';
import { Run } from '../support/run.js';
import { Backends } from './backends.js';
import { type CheckpointOptions, checkpointOptionsShape } from './checkpoints.js';
import { findConflict } from './conflict.js';
import { type RayedAttempt, seekRays } from './evidence/lp-rays.js';
import { METHODS, offers, type SolveMethod } from './method.js';
import { type CommonOptions, commonOptionsSchema, parseOptions } from './options.js';
import { PluginRecords } from './plugin-records.js';
import { pointOf } from './points.js';
import { nextBest } from './ranking.js';
import { resultOf, type Snapshot } from './result-access.js';
import { checkpointsOf, solveResumably } from './resumable.js';
import { type Context, type QuboSolver, solveStatement } from './solve-statement.js';
import { startFrom, statedFault, stillFeasible } from './start.js';

/** The options of `solve`. */
export interface SolveOptions extends CommonOptions, CheckpointOptions {
  /** Default `auto`. */
  readonly method?: SolveMethod;
  /** Values to start from. The other variables are solved for; if that fails, the result has a warning. */
  readonly start?: Assignment;
  /** For debugging: a feasible solution. A plug-in that removes it is named in a `PluginError`. */
  readonly knownSolution?: Assignment;
  /** How many of the best solutions to keep in `result.solutions`. Any two differ in an integer variable. Default 1. */
  readonly solutionCount?: number;
  /** If the model is infeasible, use the rest of the time to find a `conflict`. Default false. */
  readonly explain?: boolean;
  /** For SDPs: the relative accuracy wanted. Default: the back end's own. */
  readonly tolerance?: number;
  /** For SDPs: the most iterations to make. */
  readonly iterationLimit?: number;
  /** That of the problem which the model stands for, in place of one made from the costs. @internal */
  readonly precision?: Precision;
  /** In place of checkpoints, for a solve that is part of a larger one. @internal */
  readonly searches?: SavedSearches;
}

const assignment = z.custom<Assignment>((value) => typeof (value as Assignment)?.[Symbol.iterator] === 'function', {
  error: 'expected pairs of a variable and a value, such as a Map',
});

export const solveOptionsSchema = commonOptionsSchema.extend({
  method: z.enum(METHODS).default('auto'),
  start: assignment.optional(),
  knownSolution: assignment.optional(),
  solutionCount: z.int().min(1).default(1),
  explain: z.boolean().default(false),
  tolerance: z.number().positive().optional(),
  iterationLimit: z.int().nonnegative().optional(),
  precision: z.custom<Precision>((value) => (value as Precision)?.resolution > 0).optional(),
  searches: z.instanceof(SavedSearches).optional(),
  ...checkpointOptionsShape,
});

/** A `QuboSolver` that draws on the solve's back ends. */
export type SolveQubo = (statement: Statement, run: Run, backends: Backends) => ReturnType<QuboSolver>;

/** What a loaded model keeps from one solve to the next. */
export interface Memory {
  /** Solves an LP without plug-ins from the last basis. */
  readonly resume?: (snapshot: Snapshot, context: Context, run: Run, onEngine: () => void) => Promise<RayedAttempt>;
  /** Those given to `load`, for a solve that has none of its own. */
  readonly options: z.output<typeof solveOptionsSchema>;
  /** The last solution. */
  point?: Float64Array;
}

/** The public `solve`, which supplies `solveQubo`. Without that, products of binaries are always linearised. */
export async function solve(
  model: Model,
  options: SolveOptions = {},
  solveQubo?: SolveQubo,
  memory?: Memory,
): Promise<Result> {
  if (!(model instanceof Model)) throw new InputError('solve() needs a Model');
  const parsed = memory && options === memory.options ? memory.options : parseOptions(solveOptionsSchema, options);
  const run = new Run(parsed);
  const statement = model.statement(memory !== undefined);
  const checkpoints = checkpointsOf(model, statement, parsed);
  const snapshot: Snapshot = { model, statement, variables: model.variables.slice(), rows: model.rows };
  const backends = new Backends(parsed.backend);
  const warnings: string[] = [];
  const context: Context = {
    ...contextOf(snapshot, checkpoints ? { ...parsed, method: 'branch-and-cut' } : parsed, backends, warnings),
    solveQubo: solveQubo && ((qubo, own) => solveQubo(qubo, own, backends)),
  };

  const { formulation } = statement;
  const hasIntegers = formulation.columns.integer.includes(1);
  const isLp = !hasIntegers && formulation.matrices.length === 0 && !beyondLinear(statement) && context.plugins.isEmpty;

  let verdict: RayedAttempt;
  if (isLp && memory?.resume && parsed.method === 'auto' && !parsed.start && !checkpoints) {
    verdict = await memory.resume(snapshot, context, run, () => backends.add({ [context.backend.name]: 1 }));
  } else {
    const given = parsed.start && (await startFrom(parsed.start, statement, context, run));
    if (typeof given === 'string') warnings.push(`the start was ignored: ${given}`);
    const kept =
      hasIntegers && !given && memory?.point ? await stillFeasible(memory.point, statement, context) : undefined;
    const start = typeof given === 'string' ? undefined : (given ?? kept);
    verdict = await (checkpoints
      ? solveResumably(checkpoints, statement, context, run, start)
      : solveStatement(statement, { ...context, searches: parsed.searches }, run, start));
  }
  if (memory && verdict.point) memory.point = verdict.point;
  run.report(verdict.objective, verdict.bound, verdict.nodes);
  const { status } = verdict;
  if (isLp && (status === 'infeasible' || status === 'unbounded') && !(verdict.multipliers ?? verdict.direction)) {
    verdict = { ...verdict, ...(await seekRays(formulation, status, context, run)) };
  }

  const ranking =
    parsed.solutionCount > 1 && verdict.point
      ? await nextBest(statement, verdict, parsed.solutionCount - 1, context, run)
      : undefined;
  if (ranking?.cutShort)
    warnings.push(`the list of best solutions is incomplete: its search ended with ${ranking.cutShort}`);
  const isToExplain = parsed.explain && status === 'infeasible';
  const conflict = isToExplain
    ? await findConflict(
        statement,
        snapshot.rows.map(({ name }) => name),
        context,
        run,
      )
    : undefined;
  if (isToExplain && !conflict) warnings.push('the rows and bounds have a solution, so a plug-in has removed it');

  const used = backends.outcome(formulation.matrices.length > 0 ? 'sdp' : 'milp');
  const outcome = {
    backend: Object.keys(used.backendCalls).length > 0 ? used.backend : context.backend.name,
    backendCalls: used.backendCalls,
    methods: [...context.methods],
    nodes: verdict.nodes + (ranking?.nodes ?? 0),
    seconds: run.seconds,
    plugins: context.plugins.statistics(),
    warnings,
    conflict: conflict ?? null,
  };
  const duals = context.backend.hasDuals === false ? undefined : verdict.duals;
  const result = resultOf(snapshot, { ...verdict, duals }, ranking?.others ?? [], outcome);
  // A copy has no getters, and so shows its solution in `console.log`.
  return memory ? result : { ...result };
}

function contextOf(
  { model, statement, rows }: Snapshot,
  { method, tolerance, iterationLimit, precision, knownSolution }: z.output<typeof solveOptionsSchema>,
  backends: Backends,
  warnings: string[],
): Context {
  const { columns, matrices } = statement.formulation;
  const modelClass = matrices.length > 0 ? 'sdp' : 'milp';
  if (modelClass !== 'sdp' && (tolerance ?? iterationLimit) !== undefined) {
    throw new InputError(`option "${tolerance ? 'tolerance' : 'iterationLimit'}" needs a model with matrix variables`);
  }
  const backend = backends.for(modelClass, (each) => modelClass === 'sdp' || offers(each, method));
  if (backends.named.length > 0 && backends.namedFor(modelClass).length === 0) {
    const models = modelClass === 'sdp' ? 'semidefinite' : 'linear';
    const names = backends.named.map(({ name }) => name).join(' and ');
    warnings.push(`${names} cannot solve ${models} models, so this one went to ${backend.name}`);
  }
  const describe: Context['describe'] = (kind, index) => {
    if (index >= (kind === 'row' ? rows.length : columns.count)) return `a ${kind} that was added to the model`;
    return kind === 'row' ? `row "${rows[index].name}"` : `the bounds of "${model.nameOf(index)}"`;
  };
  const known = knownSolution && pointOf(model, columns, knownSolution);
  const fault = known && statedFault(statement, known, { describe });
  if (fault) throw new InputError(`option "knownSolution" is not feasible: ${fault}`);
  const plugins = new PluginRecords(model, columns.count, known);
  return { backend, method, methods: new Set(), plugins, describe, precision, tolerance, iterationLimit };
}
