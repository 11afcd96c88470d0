import * as z from 'zod';
import type { Backend, EngineResult, Formulation, MilpRequest } from '../../src/backend/index.js';
import { checkOptions } from '../support/options.js';
import { HighsLp } from './incremental-lp.js';
import { type MilpJob, runMilp } from './milp.js';
import { runMilpInWorker } from './node-thread.js';
import { loadHighs } from './runtime.js';

const optionsSchema = z.strictObject({});

/** HiGHS, compiled to WebAssembly: the default for LPs and MILPs. It uses one thread and has no settings. */
export function highs(options: Readonly<Record<string, never>> = {}): Backend {
  checkOptions('highs', optionsSchema, options);
  return {
    name: 'highs',
    version: async () => (await loadHighs()).version.string,
    openLp: async (formulation) => new HighsLp(await loadHighs(), formulation),
    solveMilp,
  };
}

async function solveMilp(formulation: Formulation, request: MilpRequest): Promise<EngineResult> {
  const { run, start, accepts } = request;
  const job = (): MilpJob => {
    const { secondsLeft: seconds, nodeLimit, gap, seed } = run;
    return { formulation, start, seconds, nodeLimit, gap, seed };
  };
  const mayBeStopped = run.signal !== undefined || run.secondsLeft < Infinity;
  const threaded = mayBeStopped ? runMilpInWorker(job(), request) : undefined;
  if (threaded) return threaded;
  return runMilp(await loadHighs(), job(), ({ objective, bound, nodes, values }) => {
    run.report(objective, bound, nodes);
    return !values || !accepts || accepts(values);
  });
}
