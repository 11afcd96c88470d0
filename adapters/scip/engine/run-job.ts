import { BackendError, type EngineResult } from '../../../src/backend/index.js';
import type { Host, Job } from '../protocol.js';
import { loadApi } from './api.js';
import { fromScip, NUMERICAL_TROUBLE } from './constants.js';
import { ConstraintHandler } from './constraint-handler.js';
import { Instance } from './instance.js';
import { includeLog, includeMonitor } from './monitor.js';
import { Nodes } from './nodes.js';
import { configure, restrictsPoints } from './parameters.js';
import { includeBranchingRule, includeHeuristic, includePropagator, includeSeparator } from './plugins.js';
import { loadProblem, readDuals } from './problem.js';

/** Solves a job on a fresh SCIP, blocking the thread. */
export function runJob(job: Job, host: Host): EngineResult {
  const instance = new Instance(loadApi(job.library), job.formulation);
  try {
    return solve(instance, job, host);
  } finally {
    instance.free();
  }
}

function solve(instance: Instance, job: Job, host: Host): EngineResult {
  const { api, scip } = instance;
  const { kinds, formulation, start } = job;
  const isLp = !formulation.columns.integer.includes(1) && kinds.size === 0;
  if (job.logs) includeLog(instance, host);
  else api.setMessagehdlrQuiet(scip, 1);
  api.includeDefaultPlugins(scip);
  configure(instance, job, isLp);
  const stopped = (): boolean => Atomics.load(job.stop, 0) !== 0;
  const constraints = loadProblem(instance, isLp, stopped);
  if (!constraints) return { status: 'interrupted' };

  const nodes = new Nodes(instance);
  const lazy = kinds.has('lazy') ? host.lazy : undefined;
  const handler = restrictsPoints(kinds) ? new ConstraintHandler(instance, lazy) : undefined;
  if (kinds.has('cuts')) includeSeparator(instance, nodes, host);
  if (kinds.has('propagator')) includePropagator(instance, nodes, host);
  if (kinds.has('branching')) includeBranchingRule(instance, nodes, host);
  if (kinds.has('heuristic')) includeHeuristic(instance, nodes, host);
  includeMonitor(instance, stopped, host);
  if (start && !isLp) instance.addSolution(start, null);

  // The LP that an interrupt reaches into exists only from here on.
  api.transformProb(scip);
  host.attach({ scip, variables: nodes.variables });
  try {
    api.solve(scip);
  } catch (error) {
    if (!NUMERICAL_TROUBLE.includes((error as Error).cause) || instance.failure) throw error;
    return { status: 'inaccurate', values: instance.incumbent() };
  } finally {
    host.attach(undefined);
  }
  if (instance.failure) throw instance.failure;
  if (handler?.metUnboundedRelaxation) return { status: 'infeasible-or-unbounded' };
  const result = readResult(instance);
  return isLp && result.status === 'optimal' ? { ...result, duals: readDuals(instance, constraints) } : result;
}

function readResult(instance: Instance): EngineResult {
  const { api, scip } = instance;
  const code = api.getStatus(scip);
  if (code === api.dialect.memoryLimit) throw new BackendError('SCIP reached its memory limit');
  const status = api.dialect.statuses[code] ?? 'interrupted';
  const nodes = api.getNTotalNodes(scip);
  if (status === 'infeasible' || status === 'unbounded' || status === 'infeasible-or-unbounded')
    return { status, nodes };
  return { status, nodes, values: instance.incumbent(), bound: fromScip(api.getDualbound(scip)) };
}
