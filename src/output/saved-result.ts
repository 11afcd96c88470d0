import * as z from 'zod';
import { GRAPH_FORMATS } from '../formats/options.js';
import type { NamedGraph } from '../graph/compact-graph.js';
import { partitionOptionsShape } from '../problems/connected-cut/limits/options.js';
import { InputError } from '../support/errors.js';
import { checkLimits } from './limits-check.js';
import { GRAPH_PROBLEMS, type GraphProblem, type InputOptions, minimizes, RESULT_FORMAT } from './result-document.js';
import { evaluateSolution, Flaw } from './solution-check.js';

const names = z.array(z.string());

const inputSchema = z
  .object({
    format: z.enum(GRAPH_FORMATS),
    encoding: z.string(),
    source: z.string(),
    target: z.string(),
    weight: z.string().nullable(),
    label: z.string(),
    decimal: z.enum(['point', 'comma']),
    instance: z.int().min(1),
    vertices: z.string(),
  })
  .partial()
  .default({});

const savedResultSchema = z
  .object({
    format: z.literal(RESULT_FORMAT),
    version: z.literal([1, 2], { error: 'this release reads versions 1 and 2 only' }),
    problem: z.enum(GRAPH_PROBLEMS, { error: 'only the results of graph problems can be checked' }),
    k: z.int().min(1).optional(),
    partition: z.strictObject(partitionOptionsShape).optional(),
    status: z.string(),
    objective: z.number().nullable(),
    bound: z.number().nullable(),
    solution: z.union([
      z.object({ parts: z.array(names), sizes: z.array(z.number()).optional() }),
      z.object({ vertices: names }),
      z.null(),
    ]),
    input: inputSchema,
  })
  .refine(({ problem, k }) => problem !== 'connected-cut' || k !== undefined, { error: 'missing', path: ['k'] });

export type SavedResult = z.output<typeof savedResultSchema>;

/** The verdict on a saved solution. It says nothing about the bound, which only a certificate can prove. */
export interface SolutionVerification {
  readonly valid: boolean;
  readonly problem: GraphProblem;
  /** The solution's value on this graph, if it is valid. */
  readonly objective: number | null;
  readonly reason?: string;
}

export function isSavedResult(data: unknown): boolean {
  return (data as { format?: unknown } | null)?.format === RESULT_FORMAT;
}

/** Checks the shape only. */
export function parseSavedResult(data: unknown): SavedResult {
  return parseStored('result', savedResultSchema, data);
}

/** How the graph of a certificate file was read. It is no part of the proof, so the checker does not know of it. */
export function certificateInput(data: unknown): InputOptions {
  return parseStored('certificate', z.object({ input: inputSchema }), data).input;
}

function parseStored<Schema extends z.ZodType>(kind: string, schema: Schema, data: unknown): z.output<Schema> {
  const parsed = schema.safeParse(data);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  throw new InputError(`not a readable ${kind}: "${path.join('.')}": ${message}`);
}

/** Checks that the solution is feasible, has the value claimed, and does not contradict the bound or the status. */
export function checkSavedResult(graph: NamedGraph, saved: SavedResult): SolutionVerification {
  const { problem, k, partition, solution, status, objective, bound } = saved;
  try {
    if (solution === null) throw new Flaw('the result holds no solution');
    const { value, roundingError } = evaluateSolution(graph, problem, solution, k);
    if (problem === 'connected-cut' && 'parts' in solution) checkLimits(graph, solution, partition ?? {});
    if (objective === null || Math.abs(objective - value) > roundingError) {
      throw new Flaw(`the solution is worth ${value}, not ${objective}`);
    }
    const isLeast = minimizes(problem) || (problem === 'connected-cut' && partition?.minimize);
    if (bound !== null && (isLeast ? bound - value : value - bound) > roundingError) {
      throw new Flaw(`the solution, worth ${value}, is better than the claimed bound ${bound}`);
    }
    if (status === 'infeasible') throw new Flaw('the status is "infeasible", yet the solution is feasible');
    return { valid: true, problem, objective: value };
  } catch (error) {
    if (!(error instanceof Flaw)) throw error;
    return { valid: false, problem, objective: null, reason: error.message };
  }
}
