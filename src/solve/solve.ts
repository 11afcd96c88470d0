import * as z from 'zod';
import type { Assignment } from '../model/expression.js';
import { isIntegral, measureViolations, roundIntegers, STRICT } from '../model/feasibility.js';
import { Model } from '../model/model.js';
import type { Result } from '../model/result.js';
import { InputError } from '../support/errors.js';
import type { Precision } from '../support/precision.js';
import { Run } from '../support/run.js';
import { solveInAttempts } from './attempts.js';
import { Backends } from './backends.js';
import { METHODS, offers, type SolveMethod } from './method.js';
import { backendsSchema, type CommonOptions, commonOptionsSchema, parseOptions } from './options.js';
import { PluginCallbacks } from './plugin-callbacks.js';
import { PluginRecords } from './plugin-records.js';
import { pointOf } from './points.js';
import { resultAccess, type Snapshot } from './result-access.js';
import { frameFor } from './scaling/frame.js';
import { Scaling } from './scaling/scaling.js';

/** The options of `solve`. */
export interface SolveOptions extends CommonOptions {
  /** Default `auto`. */
  readonly method?: SolveMethod;
  /** A solution to start from. One that is not feasible is ignored, with a warning in the result. */
  readonly start?: Assignment;
  /** For debugging: a feasible solution. A plug-in that removes it is named in a `PluginError`. */
  readonly knownSolution?: Assignment;
  /** For SDPs: the relative accuracy wanted. Default: the back end's own. */
  readonly tolerance?: number;
  /** For SDPs: the most iterations to make. */
  readonly iterationLimit?: number;
  /** That of the problem which the model stands for, in place of one made from the costs. @internal */
  readonly precision?: Precision;
}

const assignment = z.custom<Assignment>((value) => typeof (value as Assignment)?.[Symbol.iterator] === 'function', {
  error: 'expected pairs of a variable and a value, such as a Map',
});

const solveOptionsSchema = commonOptionsSchema.extend({
  backend: backendsSchema.optional(),
  method: z.enum(METHODS).default('auto'),
  start: assignment.optional(),
  knownSolution: assignment.optional(),
  tolerance: z.number().positive().optional(),
  iterationLimit: z.int().nonnegative().optional(),
  precision: z.custom<Precision>((value) => (value as Precision)?.resolution > 0).optional(),
});

/**
 * Solves a model and leaves it unchanged. The solution is checked against the original rows and the lazy constraints.
 * Infeasibility and limits are statuses; bad input, a failed back end and an error in a plug-in reject the promise.
 */
export async function solve(model: Model, options: SolveOptions = {}): Promise<Result> {
  if (!(model instanceof Model)) throw new InputError('solve() needs a Model');
  const { method, tolerance, iterationLimit, ...parsed } = parseOptions(solveOptionsSchema, options);
  const run = new Run(parsed);
  const formulation = model.formulate();
  if (formulation.matrices.length === 0 && (tolerance ?? iterationLimit) !== undefined) {
    throw new InputError(`option "${tolerance ? 'tolerance' : 'iterationLimit'}" needs a model with matrix variables`);
  }
  const snapshot: Snapshot = { model, formulation, variables: [...model.variables], rows: model.rows };
  const backends = new Backends(parsed.backend);
  const modelClass = formulation.matrices.length > 0 ? 'sdp' : 'milp';
  const backend = backends.for(modelClass, (each) => modelClass === 'sdp' || offers(each, method));
  const plugins = new PluginRecords(model, readKnownSolution(snapshot, parsed.knownSolution));
  const scaling = new Scaling(formulation, frameFor(formulation));

  const proposed = parsed.start && pointOf(model, formulation.columns, parsed.start);
  const refusal = proposed && whyRefused(snapshot, plugins, scaling, proposed);
  const start = proposed && !refusal ? roundIntegers(formulation.columns, proposed) : undefined;
  const warnings = refusal ? [`the start was ignored: ${refusal}`] : [];
  if (backends.named.length > 0 && backends.namedFor(modelClass).length === 0) {
    const models = modelClass === 'sdp' ? 'semidefinite' : 'linear';
    const names = backends.named.map(({ name }) => name).join(' and ');
    warnings.push(`${names} cannot solve ${models} models, so this one went to ${backend.name}`);
  }

  const describe = (kind: 'row' | 'column', index: number): string => describeItem(snapshot, kind, index);
  const { precision } = parsed;
  const task = { formulation, backend, method, plugins, describe, precision, tolerance, iterationLimit };
  const verdict = await solveInAttempts(task, scaling, run, start);
  const { status, objective, bound, maxViolation, nodes } = verdict;
  run.report(objective, bound, nodes);
  return {
    status,
    objective,
    bound,
    backend: backend.name,
    backendCalls: backends.take(),
    nodes,
    seconds: run.seconds,
    plugins: plugins.statistics(),
    maxViolation,
    residuals: verdict.residuals,
    warnings,
    ...resultAccess(snapshot, verdict),
  };
}

function readKnownSolution(snapshot: Snapshot, known: Assignment | undefined): Float64Array | undefined {
  if (!known) return undefined;
  const point = pointOf(snapshot.model, snapshot.formulation.columns, known);
  const fault = statedFault(snapshot, point);
  if (fault) throw new InputError(`option "knownSolution" is not feasible: ${fault}`);
  return point;
}

function whyRefused(
  snapshot: Snapshot,
  plugins: PluginRecords,
  scaling: Scaling,
  point: Float64Array,
): string | undefined {
  if (snapshot.formulation.matrices.length > 0) return 'semidefinite models take none';
  const scaled = scaling.toEngine(point);
  const fault = statedFault(snapshot, point) ?? statedFault({ ...snapshot, formulation: scaling.formulation }, scaled);
  return fault ?? (new PluginCallbacks(plugins, scaling).accept(scaled) ? undefined : 'it violates a lazy constraint');
}

/** What is wrong with a point, lazy constraints aside. */
function statedFault(snapshot: Snapshot, point: Float64Array): string | undefined {
  if (!isIntegral(snapshot.formulation.columns, point)) return 'it is fractional';
  const { broken } = measureViolations(snapshot.formulation, point, STRICT);
  return broken && `it violates ${describeItem(snapshot, broken.kind, broken.index)} by ${broken.amount}`;
}

function describeItem({ variables, rows }: Snapshot, kind: 'row' | 'column', index: number): string {
  if (kind === 'row') return `row "${rows[index].name}"`;
  return `the bounds of "${variables.find(({ column }) => column === index)?.name ?? index}"`;
}
