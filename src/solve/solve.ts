import * as z from 'zod';
import type { Backend } from '../backend/backend.js';
import type { Assignment } from '../model/expression.js';
import { isIntegral, measureViolations, STRICT } from '../model/feasibility.js';
import { Model } from '../model/model.js';
import type { Result } from '../model/result.js';
import type { Engine } from '../search/solve-again.js';
import { InputError } from '../support/errors.js';
import type { Precision } from '../support/precision.js';
import { Run } from '../support/run.js';
import { Backends } from './backends.js';
import { KnownSolution } from './known-solution.js';
import { choosePlan, METHODS, offers, type SolveMethod } from './method.js';
import { Objective } from './objective.js';
import { backendsSchema, type CommonOptions, commonOptionsSchema, parseOptions } from './options.js';
import { PluginCallbacks } from './plugin-callbacks.js';
import { pointOf } from './points.js';
import { resultAccess, type Snapshot } from './result-access.js';
import { settlingTrivialModels, survivingRounding } from './safeguards.js';
import { resolvingUnboundedness } from './unboundedness.js';
import { examine } from './verdict.js';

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
  const callbacks = new PluginCallbacks(model, formulation, readKnownSolution(snapshot, parsed.knownSolution));
  const plan = choosePlan(backend, formulation, callbacks, method, { tolerance, iterationLimit });

  const proposed = parsed.start && pointOf(model, formulation.columns, parsed.start);
  const start = proposed && formulation.matrices.length === 0 ? callbacks.accept(proposed) : undefined;
  const warnings = proposed && !start ? [`the start was ignored: ${whyRefused(snapshot, proposed)}`] : [];
  if (backends.named.length > 0 && backends.namedFor(modelClass).length === 0) {
    const models = modelClass === 'sdp' ? 'semidefinite' : 'linear';
    const names = backends.named.map(({ name }) => name).join(' and ');
    warnings.push(`${names} cannot solve ${models} models, so this one went to ${backend.name}`);
  }

  const goal = new Objective(formulation, parsed.precision);
  const answer = await safeguarded(plan.solve, backend, snapshot, callbacks, goal)(formulation, { run, start });
  const describe = (kind: 'row' | 'column', index: number): string => describeItem(snapshot, kind, index);
  const { gap } = run;
  const verdict = examine(answer, {
    backend: backend.name,
    formulation,
    objective: goal,
    callbacks,
    describe,
    start,
    gap,
    tolerance,
  });
  const { status, objective, bound, maxViolation } = verdict;
  const nodes = answer.nodes ?? 0;
  run.report(objective, bound, nodes);
  return {
    status,
    objective,
    bound,
    backend: backend.name,
    backendCalls: backends.take(),
    nodes,
    seconds: run.seconds,
    plugins: callbacks.statistics(plan.kinds),
    maxViolation,
    warnings,
    ...resultAccess(snapshot, verdict),
  };
}

function safeguarded(
  engine: Engine,
  backend: Backend,
  { formulation }: Snapshot,
  callbacks: PluginCallbacks,
  goal: Objective,
): Engine {
  let guarded = engine;
  if (formulation.matrices.length === 0) {
    const fallback = backend.openLp && choosePlan(backend, formulation, callbacks, 'branch-and-cut').solve;
    guarded = goal.scaling(survivingRounding(engine, fallback));
  }
  return settlingTrivialModels(resolvingUnboundedness(guarded, callbacks), callbacks);
}

function readKnownSolution(snapshot: Snapshot, known: Assignment | undefined): KnownSolution | undefined {
  if (!known) return undefined;
  const point = pointOf(snapshot.model, snapshot.formulation.columns, known);
  const fault = statedFault(snapshot, point);
  if (fault) throw new InputError(`option "knownSolution" is not feasible: ${fault}`);
  return new KnownSolution(snapshot.model, point);
}

function whyRefused(snapshot: Snapshot, point: Float64Array): string {
  if (snapshot.formulation.matrices.length > 0) return 'semidefinite models take none';
  return statedFault(snapshot, point) ?? 'it violates a lazy constraint';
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
