import type { Backend } from '../backend/backend.js';
import { NO_CALLBACKS } from '../backend/callbacks.js';
import type { EngineResult } from '../backend/engine-result.js';
import type { SdpRequest } from '../backend/sdp.js';
import type { Formulation } from '../model/formulation.js';
import { PLUGIN_METHODS, type PluginKind } from '../model/plugin.js';
import { branchAndCut } from '../search/branch-and-cut/index.js';
import type { Engine, OpenLp } from '../search/engine.js';
import { solveAgain } from '../search/solve-again.js';
import { branchAndCutOrSolveAgain } from '../search/switching.js';
import { InputError } from '../support/errors.js';
import type { PluginCallbacks } from './plugin-callbacks.js';
import { searchWithoutWaiting } from './unawaited-callbacks.js';

/**
 * How a model is solved. `engine`: the back end's own solver, without plug-ins. `callbacks`: its own search, calling
 * the plug-ins. `branch-and-cut`: our search on its LP solver. `solve-again`: its own solver, repeated until no lazy
 * constraint is violated. `auto` takes the first of these that the back end offers and that suits the model, and
 * may turn from branch-and-cut to solving again.
 */
export type SolveMethod = 'auto' | 'engine' | 'callbacks' | 'branch-and-cut' | 'solve-again';

export const METHODS = ['auto', 'engine', 'callbacks', 'branch-and-cut', 'solve-again'] as const;

/** Hears of each method as it starts. */
export type MethodListener = (method: Exclude<SolveMethod, 'auto'>) => void;

/** A method bound to a back end and to a model's plug-ins. */
export interface Plan {
  readonly solve: Engine;
  /** The kinds of plug-in that it runs. */
  readonly kinds: readonly PluginKind[];
}

const ALL_KINDS = Object.keys(PLUGIN_METHODS) as PluginKind[];

const FUNCTION_OF = {
  engine: 'solveMilp',
  callbacks: 'solveWithCallbacks',
  'branch-and-cut': 'openLp',
  'solve-again': 'solveMilp',
} as const;

/** Whether a back end for linear models has the function that a method calls. */
export function offers(backend: Backend, method: SolveMethod): boolean {
  return method === 'auto' || backend[FUNCTION_OF[method]] !== undefined;
}

export function choosePlan(
  backend: Backend,
  formulation: Formulation,
  callbacks: PluginCallbacks,
  method: SolveMethod,
  sdpHints: Omit<SdpRequest, 'run'> = {},
  onStart: MethodListener = () => {},
): Plan {
  const semidefinite = formulation.matrices.length > 0;
  if (semidefinite && formulation.columns.integer.includes(1)) {
    throw new InputError('a model with matrix variables cannot have integer variables');
  }
  const plans = semidefinite
    ? sdpPlans(backend, callbacks, sdpHints)
    : linearPlans(backend, callbacks, method === 'auto' ? onStart : undefined);
  if (method === 'engine' && callbacks.kinds.has('lazy')) {
    throw new InputError('method "engine" cannot enforce lazy constraints');
  }
  const suits = (each: SolveMethod): boolean =>
    method === 'auto' ? each !== 'engine' || callbacks.kinds.size === 0 : each === method;
  const [, ...byPreference] = METHODS;
  const chosen = byPreference.find((each) => plans[each] && suits(each));
  const plan = chosen && plans[chosen];
  if (!plan) {
    const model = callbacks.isAsync ? 'a model with async plug-ins' : 'this model';
    throw new InputError(`back end "${backend.name}" does not offer method "${method}" for ${model}`);
  }
  return {
    kinds: plan.kinds,
    async solve(variant, request) {
      onStart(chosen);
      const result = await plan.solve(variant, request);
      return result ?? choosePlan(backend, formulation, callbacks, method, sdpHints, onStart).solve(variant, request);
    },
  };
}

/** A plan that gives no result if it has met an async plug-in, and cannot wait for one. */
interface Candidate extends Pick<Plan, 'kinds'> {
  readonly solve: (...args: Parameters<Engine>) => Promise<EngineResult | undefined>;
}

type Plans = Partial<Record<SolveMethod, Candidate>>;

/** With `onSwitch`, branch-and-cut may hand over to solving again. */
function linearPlans(backend: Backend, callbacks: PluginCallbacks, onSwitch?: MethodListener): Plans {
  const solveMilp = backend.solveMilp?.bind(backend);
  const openLp = backend.openLp?.bind(backend);
  const ownSearch = engineSearch(backend, callbacks);
  const search: Engine | undefined =
    openLp && ((formulation, request) => branchAndCut(openLp, formulation, callbacks, request, solveMilp));
  const switching: Engine | undefined =
    openLp &&
    solveMilp &&
    onSwitch &&
    ((formulation, request) =>
      branchAndCutOrSolveAgain({ openLp, solveMilp }, formulation, callbacks, request, () => onSwitch('solve-again')));
  return {
    ...oneShotPlans(solveMilp ?? (ownSearch ? undefined : withoutCallbacks(backend)), callbacks, search, openLp),
    callbacks: ownSearch && { kinds: ['lazy', ...(backend.callbackKinds ?? ALL_KINDS)], solve: ownSearch },
    'branch-and-cut': search && { kinds: ALL_KINDS, solve: switching ?? search },
  };
}

/** The back end's own search, if it can run these plug-ins. */
function engineSearch(backend: Backend, callbacks: PluginCallbacks): Candidate['solve'] | undefined {
  const solveWithCallbacks = backend.solveWithCallbacks?.bind(backend);
  const solveAwaiting = backend.solveWithAsyncCallbacks?.bind(backend);
  if (!solveWithCallbacks) return undefined;
  if (callbacks.isAsync)
    return solveAwaiting && ((formulation, request) => solveAwaiting(formulation, callbacks, request));
  return (formulation, request) =>
    searchWithoutWaiting(callbacks, (prompt) => solveWithCallbacks(formulation, prompt, request));
}

/** A search that cannot wait for plug-ins still serves as a MILP solver. */
function withoutCallbacks(backend: Backend): Engine | undefined {
  const solveWithCallbacks = backend.solveWithCallbacks?.bind(backend);
  return solveWithCallbacks && ((formulation, request) => solveWithCallbacks(formulation, NO_CALLBACKS, request));
}

function sdpPlans(backend: Backend, callbacks: PluginCallbacks, hints: Omit<SdpRequest, 'run'>): Plans {
  const solveSdp = backend.solveSdp?.bind(backend);
  return oneShotPlans(solveSdp && ((formulation, { run }) => solveSdp(formulation, { ...hints, run })), callbacks);
}

function oneShotPlans(
  engine: Engine | undefined,
  callbacks: PluginCallbacks,
  fallback?: Engine,
  openLp?: OpenLp,
): Plans {
  if (!engine) return {};
  return {
    engine: { kinds: [], solve: engine },
    'solve-again': {
      kinds: ['lazy'],
      solve: (formulation, request) => solveAgain(engine, formulation, callbacks, request, fallback, openLp),
    },
  };
}
