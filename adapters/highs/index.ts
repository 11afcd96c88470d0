import * as z from 'zod';
import type { Backend, EngineResult, MilpRequest } from '../../src/backend/index.js';
import { checkOptions, parametersSchema } from '../support/options.js';
import { HighsLp } from './incremental-lp.js';
import { type MilpJob, type MilpListener, runMilp } from './milp.js';
import { runMilpInWorker } from './node-thread.js';
import { checkParameters, type Parameters } from './parameters.js';
import { loadHighs } from './runtime.js';

/** Settings of the HiGHS back end. */
export interface HighsOptions {
  /** HiGHS options by name, such as `{ presolve: 'off' }`. Those that plug-ins depend on cannot be changed. */
  readonly parameters?: Readonly<Record<string, string | number | boolean>>;
}

const optionsSchema = z.strictObject({ parameters: parametersSchema });

/** HiGHS, compiled to WebAssembly: the default for LPs, MILPs and convex QPs. It uses one thread. */
export function highs(options: HighsOptions = {}): Backend {
  const { parameters } = checkOptions('highs', optionsSchema, options);
  let isChecked = Object.keys(parameters).length === 0;
  const checked = async (): Promise<Parameters> => {
    if (!isChecked) checkParameters(await loadHighs(), parameters);
    isChecked = true;
    return parameters;
  };
  return {
    name: 'highs',
    version: async () => (await loadHighs()).version.string,
    openLp: async (formulation) => new HighsLp(await loadHighs(), formulation, await checked()),
    solveMilp: async (formulation, request) => solve({ formulation, parameters: await checked() }, request),
    solveQp: async (formulation, products, request) =>
      solve({ formulation, products, parameters: await checked() }, request),
  };
}

async function solve(
  task: Pick<MilpJob, 'formulation' | 'products' | 'parameters'>,
  request: MilpRequest,
): Promise<EngineResult> {
  const { run, start, accepts } = request;
  const job = (): MilpJob => {
    const { secondsLeft: seconds, nodeLimit, gap, seed } = run;
    return { ...task, start, seconds, nodeLimit, gap, seed };
  };
  const mayBeStopped = run.signal !== undefined || run.secondsLeft < Infinity;
  const threaded = mayBeStopped ? runMilpInWorker(job(), request) : undefined;
  if (threaded) return threaded;
  const onUpdate: MilpListener = ({ objective, bound, nodes, values }) => {
    run.report(objective, bound, nodes);
    return !values || !accepts || accepts(values);
  };
  return runMilp(await loadHighs(), job(), onUpdate, run.onLog);
}
