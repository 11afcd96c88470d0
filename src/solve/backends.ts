import type { Backend } from '../backend/backend.js';
import { capabilitiesOf } from '../backend/capabilities.js';
import { defaultMilpBackend, defaultSdpBackend } from '../defaults.js';

/** A class of model. Whatever solves LPs solves MILPs too, if need be under our own branch-and-cut. */
export type ModelClass = 'milp' | 'sdp';

/** How often each back end was given a model, by name. Plain data, so that a worker can send it. */
export type BackendCalls = Readonly<Record<string, number>>;

const DEFAULTS: Record<ModelClass, () => Backend> = { milp: defaultMilpBackend, sdp: defaultSdpBackend };

/** The back ends of one solve and of all solves inside it: which one gets a model, and which ones really ran. */
export class Backends {
  /** The caller's, in order of preference. */
  readonly named: readonly Backend[];
  private readonly calls = new Map<string, number>();

  constructor(named: Backend | readonly Backend[] = []) {
    this.named = [named].flat();
  }

  /**
   * The first named back end that solves such models, or else the default. Among several, one that `suits` goes first.
   * Its calls are counted here, wherever it is handed on to.
   */
  for(modelClass: ModelClass, suits: (backend: Backend) => boolean = () => true): Backend {
    const able = this.namedFor(modelClass);
    const backend = able.find(suits) ?? able[0] ?? DEFAULTS[modelClass]();
    return counting(backend, () => this.add({ [backend.name]: 1 }));
  }

  /** The named back ends that solve such models. */
  namedFor(modelClass: ModelClass): Backend[] {
    return this.named.filter((backend) => capabilitiesOf(backend)[modelClass] !== 'absent');
  }

  /** Whether such models go to the default, which is the only back end that a worker thread can make for itself. */
  usesDefault(modelClass: ModelClass): boolean {
    const [first] = this.namedFor(modelClass);
    return !first || first === DEFAULTS[modelClass]();
  }

  /** Counts calls that were made elsewhere, such as on a worker thread. */
  add(calls: BackendCalls): void {
    for (const [name, count] of Object.entries(calls)) this.calls.set(name, (this.calls.get(name) ?? 0) + count);
  }

  /** The calls since it was last asked, for a worker thread to send along. */
  take(): BackendCalls {
    const calls = Object.fromEntries(this.calls);
    this.calls.clear();
    return calls;
  }

  /**
   * What a result says. `backend` is the first named one that ran, or else the default that ran most. If none ran, it
   * is the first named one, or the default for `modelClass`.
   */
  outcome(modelClass: ModelClass): { backend: string; backendCalls: BackendCalls } {
    const named = this.named.map(({ name }) => name);
    const ran = [...this.calls].sort(([, a], [, b]) => b - a).map(([name]) => name);
    return {
      backend: named.find((name) => ran.includes(name)) ?? ran[0] ?? named[0] ?? DEFAULTS[modelClass]().name,
      backendCalls: Object.fromEntries(this.calls),
    };
  }
}

/** Member by member, since an adapter may be an instance of a class; the type keeps the list complete. */
function counting(backend: Backend, onCall: () => void): Backend {
  const counted = <Arguments extends unknown[], Answer>(
    call: ((...args: Arguments) => Answer) | undefined,
  ): typeof call =>
    call &&
    ((...args) => {
      onCall();
      return call.apply(backend, args);
    });
  return {
    name: backend.name,
    version: () => backend.version(),
    openLp: counted(backend.openLp),
    solveMilp: counted(backend.solveMilp),
    solveWithCallbacks: counted(backend.solveWithCallbacks),
    solveWithAsyncCallbacks: counted(backend.solveWithAsyncCallbacks),
    callbackKinds: backend.callbackKinds,
    solveQp: counted(backend.solveQp),
    solveSdp: counted(backend.solveSdp),
    hasDuals: backend.hasDuals,
  } satisfies Record<keyof Backend, unknown> & Backend;
}
