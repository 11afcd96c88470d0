// One solve of a model in the terms of one scaling, with the verdict in the model's own.

import type { Backend } from '../backend/backend.js';
import type { SavedSearches } from '../backend/saved-searches.js';
import { clamp } from '../linalg/vector.js';
import { measureViolations, SUMMATION, TOLERANCE } from '../model/feasibility.js';
import { type Formulation, objectiveAt, senseSign } from '../model/formulation.js';
import type { Engine } from '../search/engine.js';
import type { Precision } from '../support/precision.js';
import type { Run } from '../support/run.js';
import { checkingDuals } from './evidence/checked-lp.js';
import { checkingSdps } from './evidence/checked-sdp.js';
import { settingAsideFarSides } from './far-sides.js';
import { choosePlan, type MethodListener, type SolveMethod } from './method.js';
import { Objective } from './objective.js';
import { type CallbackHooks, PluginCallbacks } from './plugin-callbacks.js';
import type { PluginRecords } from './plugin-records.js';
import { settlingTrivialModels, survivingRounding } from './safeguards.js';
import { FAR_IN_UNITS, hasUnits } from './scaling/frame.js';
import type { Scaling } from './scaling/scaling.js';
import { hasFarDemand } from './scaling/thresholds.js';
import { resolvingUnboundedness } from './unboundedness.js';
import { examine, type Verdict } from './verdict.js';

/** What an attempt is to solve, and with what. */
export interface Task extends CallbackHooks {
  readonly formulation: Formulation;
  readonly backend: Backend;
  readonly method: SolveMethod;
  readonly plugins: PluginRecords;
  /** The methods that have run so far. */
  readonly methods: Set<Exclude<SolveMethod, 'auto'>>;
  readonly describe: (kind: 'row' | 'column', index: number) => string;
  readonly precision?: Precision;
  readonly tolerance?: number;
  readonly iterationLimit?: number;
  /** Where branch-and-cut resumes from, and is saved. */
  readonly searches?: SavedSearches;
}

export interface Attempt extends Verdict {
  readonly nodes: number;
  /** A point that the engine took for a solution only because its tolerances were too loose where it lies. */
  readonly nearMiss?: Float64Array;
}

/** From here on, a side leaves a solution near 1 fewer digits than the engine's tolerance asks for. */
const FAR_SIDE = { linear: 2 ** 36, sdp: 2 ** 20 } as const;
/** What the simplex method leaves of a zero. */
const SIMPLEX_NOISE = 1e-11;

/** `start` is a solution in the model's terms. */
export async function attempt(task: Task, scaling: Scaling, run: Run, start?: Float64Array): Promise<Attempt> {
  const { backend, describe, tolerance } = task;
  const { formulation } = scaling;
  const callbacks = new PluginCallbacks(task.plugins, scaling, task);
  const objective = new Objective(formulation, task.precision);
  const request = { run, searches: task.searches, start: start && (await callbacks.accept(scaling.toEngine(start))) };
  const size = `${formulation.rows.count} rows and ${formulation.columns.count} columns`;
  const changes = `${scaling.isIdentity ? '' : ', scaled'}${objective.factor === 1 ? '' : `, costs times ${objective.factor}`}`;
  run.onLog?.(`cutwork: ${backend.name} gets ${size}${changes}`);
  const answer = await engineFor(task, scaling, callbacks, objective)(formulation, request);
  run.onLog?.(`cutwork: the solve on ${backend.name} ended with ${answer.status} after ${answer.nodes ?? 0} nodes`);
  const examination = { backend: backend.name, formulation, objective, callbacks, describe, tolerance };
  const verdict = await examine(answer, {
    ...examination,
    hasUnits: hasUnits(scaling.frame),
    start: request.start,
    run,
  });
  return { ...inModelTerms(verdict, scaling), nodes: answer.nodes ?? 0 };
}

function engineFor(task: Task, scaling: Scaling, callbacks: PluginCallbacks, objective: Objective): Engine {
  const { method, tolerance, iterationLimit } = task;
  const backend = checkingSdps(task.backend);
  const { formulation } = scaling;
  const onStart: MethodListener = (started) => task.methods.add(started);
  const plan = choosePlan(backend, formulation, callbacks, method, { tolerance, iterationLimit }, onStart);
  task.plugins.offer(plan.kinds);
  let engine = plan.solve;
  const semidefinite = formulation.matrices.length > 0;
  if (!semidefinite) {
    const fallback = backend.openLp && choosePlan(backend, formulation, callbacks, 'branch-and-cut', {}, onStart).solve;
    engine = survivingRounding(engine, fallback);
    // The rows of plug-ins have no duals.
    if (!scaling.isIdentity && callbacks.kinds.size === 0) engine = checkingDuals(engine);
  }
  engine = settingAsideFarSides(engine, semidefinite ? FAR_SIDE.sdp : FAR_SIDE.linear);
  return settlingTrivialModels(resolvingUnboundedness(objective.resolving(engine), callbacks), callbacks);
}

function inModelTerms(verdict: Verdict, scaling: Scaling): Omit<Attempt, 'nodes'> {
  const { original, formulation } = scaling;
  const { lower, upper } = formulation.columns;
  const isClosed = ['optimal', 'gap-limit', 'infeasible', 'unbounded'].includes(verdict.status);
  const isBlind =
    scaling.isLossy ||
    (verdict.status === 'unbounded' && scaling.hidesSides) ||
    (verdict.status === 'infeasible' && !scaling.isIdentity && hasFarDemand(formulation));
  const status = isBlind && isClosed ? 'inaccurate' : verdict.status;
  const bound = isBlind ? null : verdict.bound;
  // In extreme data, the little that an engine lets a value stray from its bounds may be worth much.
  const found = scaling.isIdentity
    ? verdict.point
    : verdict.point?.map((value, column) => clamp(value, lower[column], upper[column]));
  if (!found) return { ...verdict, status, bound };
  const point = scaling.toModel(found);
  if (formulation.matrices.length === 0 && missesRow(scaling, found)) {
    return { status: isClosed ? 'inaccurate' : status, objective: null, bound, maxViolation: null, nearMiss: point };
  }
  if (scaling.isIdentity) return { ...verdict, status, bound };
  const sign = senseSign(original);
  const objective = objectiveAt(original, point) + 0;
  const isClosedGap = bound === verdict.objective;
  return {
    status,
    point,
    objective,
    bound: bound === null ? null : isClosedGap ? objective : sign * Math.min(sign * bound, sign * objective) + 0,
    maxViolation: measureViolations(original, point, 0).largest,
    duals: verdict.duals && scaling.dualsInModel(verdict.duals),
    residuals: verdict.residuals,
  };
}

/**
 * Whether the point misses a row by more than 1e-5 where the verdict allows more: in a scaled model, or so far out that a
 * relative tolerance has grown. It is in the engine's terms.
 */
function missesRow(
  { formulation: { columns, rows }, factors, frame, isIdentity }: Scaling,
  point: Float64Array,
): boolean {
  for (let row = 0; row < rows.count; row++) {
    let [total, excused, isFar] = [0, 0, false];
    for (let at = rows.start[row]; at < rows.start[row + 1]; at++) {
      const column = rows.index[at];
      const term = rows.value[at] * point[column];
      total += term;
      const liesFar = Math.abs(point[column]) > FAR_IN_UNITS;
      const noise = liesFar || frame.units[column] > 1 ? SIMPLEX_NOISE : TOLERANCE;
      excused += columns.integer[column] ? SUMMATION * Math.abs(term) : noise * (1 + Math.abs(term));
      isFar ||= liesFar;
    }
    const miss = Math.max(rows.lower[row] - total, total - rows.upper[row]) - excused;
    if ((isFar || !isIdentity) && miss > 10 * TOLERANCE * Math.min(1, factors[row])) return true;
  }
  return false;
}
