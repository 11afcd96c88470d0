import type { PluginKind } from '../model/plugin.js';
import type { Backend } from './backend.js';

/** Who provides a capability: the engine, the core on top of it, or nobody. */
export type Support = 'native' | 'emulated' | 'absent';

/** A class of model, an interface, or a kind of plug-in. */
export type Capability = 'lp' | 'milp' | 'sdp' | 'incremental-lp' | PluginKind;

/** What a back end can do, read off the functions that it implements. */
export function capabilitiesOf(backend: Backend): Record<Capability | 'duals', Support> {
  const support = (native: unknown, emulated?: unknown): Support => {
    if (native) return 'native';
    return emulated ? 'emulated' : 'absent';
  };
  const { openLp, solveMilp, solveWithCallbacks, solveSdp, callbackKinds } = backend;
  const optional = (kind: PluginKind): Support =>
    solveWithCallbacks ? support(callbackKinds?.includes(kind) ?? true) : support(false, openLp);
  return {
    lp: support(solveMilp ?? solveWithCallbacks ?? openLp),
    milp: support(solveMilp ?? solveWithCallbacks, openLp),
    sdp: support(solveSdp),
    'incremental-lp': support(openLp),
    duals: support(backend.hasDuals !== false && (solveMilp ?? solveWithCallbacks ?? openLp ?? solveSdp)),
    lazy: support(solveWithCallbacks, openLp ?? solveMilp ?? solveSdp),
    cuts: optional('cuts'),
    propagator: optional('propagator'),
    branching: optional('branching'),
    heuristic: optional('heuristic'),
  };
}
