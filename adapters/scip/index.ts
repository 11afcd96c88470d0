import * as z from 'zod';
import type { AsyncCallbacks, Backend, EngineResult, Formulation, MilpRequest } from '../../src/backend/index.js';
import { checkOptions, parametersSchema } from '../support/options.js';
import { ScipLp } from './incremental-lp.js';
import type { Installation } from './locate.js';

/** Settings of the SCIP back end. */
export interface ScipOptions {
  /** Path of the shared library. Default: `CUTWORK_SCIP_LIBRARY`, then the system, conda, Homebrew and a pyscipopt wheel. */
  readonly library?: string;
  /** SCIP parameters by name, such as `{ 'separating/maxrounds': 5 }`. Those that plug-ins and duals depend on cannot be changed. */
  readonly parameters?: Readonly<Record<string, string | number | boolean>>;
}

const optionsSchema = z.strictObject({
  library: z.string().min(1).optional(),
  parameters: parametersSchema,
});

/** SCIP 9 or 10, loaded from its shared library on first use. It runs all five kinds of plug-in in its own search. */
export function scip(options: ScipOptions = {}): Backend {
  const { library, parameters } = checkOptions('scip', optionsSchema, options);
  let found: Installation | undefined;
  const installation = async (): Promise<Installation> => {
    found ??= await (await import('./locate.js')).locateScip(library);
    return found;
  };
  const solveWithCallbacks = async (
    formulation: Formulation,
    callbacks: AsyncCallbacks | undefined,
    request: MilpRequest,
  ): Promise<EngineResult> => {
    const [{ api, path }, { solveOnThread }] = await Promise.all([installation(), import('./session.js')]);
    return solveOnThread(api, { library: path, parameters, formulation }, callbacks, request);
  };
  return {
    name: 'scip',
    version: async () => (await installation()).api.version,
    openLp: async (formulation) => new ScipLp((await installation()).api, formulation),
    solveMilp: (formulation, request) => solveWithCallbacks(formulation, undefined, request),
    solveWithCallbacks,
    solveWithAsyncCallbacks: solveWithCallbacks,
  };
}
