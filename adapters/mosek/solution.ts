// MOSEK's JSON solution format, and what its statuses mean.
import * as z from 'zod';
import {
  BackendError,
  type EngineStatus,
  entryColumn,
  type Formulation,
  type Run,
  type SdpResult,
} from '../../src/backend/index.js';
import { matrixEntries } from '../support/matrix-entries.js';
import { type Answer, TERMINATION } from './client.js';
import { scalarColumns } from './task.js';

/** MOSEK writes 1e500 for infinity, and a bare `nan` that is read as `null`. */
const real = z.custom<number | null>((value) => typeof value === 'number' || value === null, 'expected a number');
const reals = z.array(real).default([]);

const OPTIMAL = ['optimal', 'integer_optimal'];
const FEASIBLE = [...OPTIMAL, 'prim_feas', 'prim_and_dual_feas'];
const OTHER = ['unknown', 'dual_feas', 'prim_infeas_cer', 'dual_infeas_cer', 'prim_illposed_cer', 'dual_illposed_cer'];

export const SOLUTION_STATUSES = [...FEASIBLE, ...OTHER];

/** The problem statuses that settle a model. */
export const PROBLEM_STATUSES: Readonly<Record<string, EngineStatus>> = {
  prim_infeas: 'infeasible',
  prim_and_dual_infeas: 'infeasible',
  dual_infeas: 'infeasible-or-unbounded',
  prim_infeas_or_unbounded: 'infeasible-or-unbounded',
};

const solutionSchema = z.object({
  prosta: z.string(),
  solsta: z.enum(SOLUTION_STATUSES, 'unknown status'),
  xx: reals,
  y: reals,
  barx: z.array(reals).default([]),
});

const items = z.record(z.string(), real).default({});

const fileSchema = z.object({
  'Task/solutions': z
    .object({ integer: solutionSchema, basic: solutionSchema, interior: solutionSchema })
    .partial()
    .default({}),
  'Task/information': z.object({ int32: items, double: items }).optional(),
});

type Solution = z.output<typeof solutionSchema>;
type SolutionFile = z.output<typeof fileSchema>;

export const LIMITS: Readonly<Record<string, EngineStatus>> = {
  MSK_RES_TRM_MAX_TIME: 'time-limit',
  MSK_RES_TRM_SERVER_MAX_TIME: 'time-limit',
  MSK_RES_TRM_MAX_ITERATIONS: 'iteration-limit',
  MSK_RES_TRM_MIO_NUM_RELAXS: 'node-limit',
  MSK_RES_TRM_MIO_NUM_BRANCHES: 'node-limit',
};

/** A status that comes with one of these holds only to a looser tolerance than was asked, if the server allows one. */
export const STALLS = ['MSK_RES_TRM_STALL', 'MSK_RES_TRM_NUMERICAL_PROBLEM'];

export function readAnswer({ body, termination }: Answer, formulation: Formulation, run: Run): SdpResult {
  const wasStopped = termination.startsWith(TERMINATION);
  // A solver that was stopped may send a message, or nothing, in place of a solution file.
  const file = parseFile(wasStopped && !body.trimStart().startsWith('{') ? '{}' : body);
  const integer = formulation.columns.integer.includes(1);
  const semidefinite = formulation.matrices.length > 0;
  const solution = chooseSolution(file, integer);
  const stop = termination === 'MSK_RES_TRM_USER_CALLBACK' ? (run.stopReason() ?? 'interrupted') : LIMITS[termination];
  if (!solution) {
    if (wasStopped) return { status: stop ?? 'inaccurate' };
    throw malformed(`it holds no ${integer ? 'integer ' : ''}solution (termination code ${termination})`);
  }
  const status = (STALLS.includes(termination) ? undefined : provenStatus(solution)) ?? stop ?? 'inaccurate';
  if (status === 'infeasible' || status === 'infeasible-or-unbounded') {
    return { status, ray: semidefinite ? rayOf(solution, formulation) : undefined };
  }

  const values = FEASIBLE.includes(solution.solsta) || semidefinite ? valuesOf(solution, formulation) : undefined;
  const { int32 = {}, double = {} } = file['Task/information'] ?? {};
  if (!integer) {
    const duals = status === 'optimal' || semidefinite ? numbers(solution.y, formulation.rows.count, 'y') : undefined;
    return { status, values, duals, iterations: int32.INTPNT_ITER ?? undefined };
  }
  const bound = (int32.MIO_OBJ_BOUND_DEFINED ? double.MIO_OBJ_BOUND : null) ?? undefined;
  // MOSEK says optimal as soon as the requested gap is reached, and only the bound can show more.
  const unproven = status === 'optimal' && run.gap > 0 && !Number.isFinite(bound);
  return { status: unproven ? 'gap-limit' : status, values, bound, nodes: int32.MIO_NUM_SOLVED_NODES ?? undefined };
}

function parseFile(body: string): SolutionFile {
  let json: unknown;
  try {
    json = JSON.parse(body.replace(/(?<=[:,[]\s*)-?nan(?=\s*[,\]}])/g, 'null'));
  } catch {
    throw malformed('it is not JSON');
  }
  const parsed = fileSchema.safeParse(json);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  throw malformed(`${path.join('.') || 'the top level'}: ${message}`);
}

function chooseSolution({ 'Task/solutions': solutions }: SolutionFile, integer: boolean): Solution | undefined {
  if (integer) return solutions.integer;
  const { basic, interior } = solutions;
  return basic && provenStatus(basic) ? basic : (interior ?? basic);
}

function provenStatus({ prosta, solsta }: Solution): EngineStatus | undefined {
  if (OPTIMAL.includes(solsta)) return 'optimal';
  if (solsta === 'prim_infeas_cer') return 'infeasible';
  if (Object.hasOwn(PROBLEM_STATUSES, prosta)) return PROBLEM_STATUSES[prosta];
  return solsta === 'dual_infeas_cer' ? 'infeasible-or-unbounded' : undefined;
}

/** A certificate takes the place of the duals, with their signs, or of the point. */
function rayOf(solution: Solution, formulation: Formulation): Float64Array | undefined {
  if (solution.solsta === 'dual_infeas_cer') return valuesOf(solution, formulation);
  if (solution.solsta !== 'prim_infeas_cer') return undefined;
  const sign = formulation.sense === 'minimize' ? 1 : -1;
  return numbers(solution.y, formulation.rows.count, 'y').map((multiplier) => sign * multiplier);
}

function valuesOf({ xx, barx }: Solution, formulation: Formulation): Float64Array {
  const values = new Float64Array(formulation.columns.count);
  const scalars = scalarColumns(matrixEntries(formulation));
  for (const [variable, value] of numbers(xx, scalars.length, 'xx').entries()) values[scalars[variable]] = value;
  for (const [matrix, block] of formulation.matrices.entries()) {
    const { order } = block;
    // MOSEK lists the lower triangle by columns.
    const triangle = numbers(barx[matrix] ?? [], (order * (order + 1)) / 2, `barx.${matrix}`);
    for (let j = 0, position = 0; j < order; j++) {
      for (let i = j; i < order; i++) values[entryColumn(block, i, j)] = triangle[position++];
    }
  }
  return values;
}

function numbers(list: readonly (number | null)[], count: number, name: string): Float64Array {
  if (list.length !== count) throw malformed(`${name} has ${list.length} entries, not ${count}`);
  if (!list.every(Number.isFinite)) throw malformed(`${name} holds a number that is not finite`);
  return new Float64Array(list as number[]);
}

function malformed(fault: string): BackendError {
  return new BackendError(`the OptServer's answer is malformed: ${fault}`);
}
