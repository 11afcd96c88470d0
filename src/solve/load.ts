import { Model } from '../model/model.js';
import type { Result } from '../model/result.js';
import { InputError } from '../support/errors.js';
import { Backends } from './backends.js';
import { Resumption } from './loaded/resumption.js';
import { parseOptions } from './options.js';
import { type Memory, type SolveOptions, type SolveQubo, solve, solveOptionsSchema } from './solve.js';

/** A model that its back end keeps between solves. Change it through the `Model`, as ever. */
export interface LoadedModel {
  /**
   * Solves the model as it stands at this call. An LP without plug-ins resumes from the last basis, and a model with
   * integers starts from the last solution if that is still feasible. The options add to those given to `load`.
   */
  solve(options?: Omit<SolveOptions, 'backend'>): Promise<Result>;
  /** Frees the back end's copy, once the solves under way have ended. A later solve loads the model anew. */
  dispose(): void;
}

/** An engine's memory is beyond the garbage collector's reach. */
const forgotten = new FinalizationRegistry<Resumption>((resumption) => resumption.dispose());

/** The public `load`, which supplies `solveQubo`. */
export function load(model: Model, options: SolveOptions = {}, solveQubo?: SolveQubo): LoadedModel {
  if (!(model instanceof Model)) throw new InputError('load() needs a Model');
  const parsed = parseOptions(solveOptionsSchema, options);
  const backend = new Backends(parsed.backend).for('milp');
  const resumption = backend.openLp && new Resumption(backend.openLp);
  /** The engine holds one LP, so its users take turns. */
  let lastTurn: Promise<unknown> = Promise.resolve();
  const inTurn = <Answer>(work: () => Answer | Promise<Answer>): Promise<Answer> => {
    const turn = lastTurn.then(work);
    lastTurn = turn.then(
      () => {},
      () => {},
    );
    return turn;
  };
  const memory: Memory = {
    options: parsed,
    resume: resumption && ((...task) => inTurn(() => resumption.solve(...task))),
  };
  if (resumption) forgotten.register(memory, resumption);
  return {
    async solve(own) {
      if ('backend' in Object(own)) throw new InputError('a loaded model keeps the back end that load() was given');
      return solve(model, own ? { ...options, ...own } : parsed, solveQubo, memory);
    },
    dispose: () => void inTurn(() => resumption?.dispose()),
  };
}
