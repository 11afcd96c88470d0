import * as z from 'zod';
import type { Backend } from '../backend/backend.js';
import { InputError } from '../support/errors.js';
import type { RunOptions } from '../support/run.js';

/** What every solve accepts, of a model or of a graph problem. */
export interface CommonOptions extends RunOptions {
  /**
   * The solver to use, or several: each LP, MILP and SDP goes to the first that can solve it. Where none can, HiGHS
   * takes linear models, and the built-in solver semidefinite ones.
   */
  readonly backend?: Backend | readonly Backend[];
}

/** Results and messages quote a back end's name. */
export function hasName(backend: Backend): boolean {
  return typeof backend.name === 'string' && backend.name !== '';
}

export function listener<Listener>(): z.ZodOptional<z.ZodCustom<Listener, Listener>> {
  return z.custom<Listener>((value) => typeof value === 'function', { error: 'expected a function' }).optional();
}

const unlimited = z.literal(Infinity);

const NOT_A_BACKEND = { error: 'expected a back end, such as highs() from "cutwork/highs"', abort: true };
const NAMELESS = { error: 'a back end needs a name' };
const isBackend = (value: unknown): boolean => typeof (value as Backend | null)?.version === 'function';

export const backendSchema = z.custom<Backend>(isBackend, NOT_A_BACKEND).refine(hasName, NAMELESS);

/** One back end, or a list of them. */
const backendsSchema = z
  .custom<Backend | readonly Backend[]>((value) => [value].flat().every(isBackend), NOT_A_BACKEND)
  .refine((value) => [value].flat().every(hasName), NAMELESS);

/** Extend it with a solver's own options; unknown keys stay refused. */
export const commonOptionsSchema = z.strictObject({
  backend: backendsSchema.optional(),
  timeLimit: z.union([z.number().nonnegative(), unlimited], { error: 'expected seconds, 0 or more' }).optional(),
  nodeLimit: z.union([z.int().nonnegative(), unlimited], { error: 'expected a whole number, 0 or more' }).optional(),
  gap: z.number().nonnegative().optional(),
  seed: z.int().min(0).max(0x7fffffff).optional(),
  threads: z.int().min(1).max(256).optional(),
  signal: z.instanceof(AbortSignal).optional(),
  onProgress: listener<RunOptions['onProgress']>(),
  onLog: listener<RunOptions['onLog']>(),
});

/** Validates options at the boundary; a bad or unknown one is an `InputError` that names it. */
export function parseOptions<Schema extends z.ZodType>(schema: Schema, options: unknown): z.output<Schema> {
  const parsed = schema.safeParse(options);
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  if (issue.code === 'unrecognized_keys')
    throw new InputError(`unknown option "${[...issue.path, issue.keys[0]].join('.')}"`);
  const subject = issue.path.length > 0 ? `option "${issue.path.join('.')}"` : 'options';
  throw new InputError(`${subject}: ${issue.message.replace(/^Invalid (input|option): /, '')}`);
}
