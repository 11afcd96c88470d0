import * as z from 'zod';
import type { Backend } from '../backend/backend.js';
import { type Capability, capabilitiesOf } from '../backend/capabilities.js';
import type { SolveMethod } from '../solve/method.js';
import { backendSchema, commonOptionsSchema, listener, parseOptions } from '../solve/options.js';
import { solve } from '../solve/solve.js';
import { InputError } from '../support/errors.js';
import type { CaseContext, ConformanceCase } from './case.js';
import { conformanceCases } from './cases/index.js';

/** The options of `runConformance`. */
export interface ConformanceOptions {
  /** Areas, such as `lazy`, or ids of cases. Default: all. */
  readonly only?: readonly string[];
  /** Seed of the random models. Default 0. */
  readonly seed?: number;
  /** A case fails when one method needs longer. Default 60. */
  readonly secondsPerCase?: number;
  /** Once it is aborted, the remaining cases are skipped. */
  readonly signal?: AbortSignal;
  /** Called after each case. */
  readonly onCase?: (result: CaseResult) => void;
}

/** What became of one case. */
export interface CaseResult {
  /** The case's id. */
  readonly id: string;
  /** The case's title. */
  readonly title: string;
  /** The outcome. */
  readonly status: 'passed' | 'failed' | 'skipped';
  /** Why it failed or was skipped. */
  readonly reason?: string;
  /** Wall-clock time. */
  readonly seconds: number;
}

/** The outcome of a conformance run. The back end conforms when `failed` is 0. */
export interface ConformanceReport {
  /** Name of the back end. */
  readonly backend: string;
  /** Version of its engine. */
  readonly backendVersion: string;
  /** Number of cases passed. */
  readonly passed: number;
  /** Number of cases failed. */
  readonly failed: number;
  /** Number of cases skipped. */
  readonly skipped: number;
  /** Every case, in the order run. */
  readonly cases: readonly CaseResult[];
}

const optionsSchema = commonOptionsSchema.pick({ seed: true, signal: true }).extend({
  backend: backendSchema,
  only: z.array(z.string()).optional(),
  secondsPerCase: z.number().positive().max(86_400).default(60),
  onCase: listener<ConformanceOptions['onCase']>(),
});

/** Runs the cases on a back end. Rejects only for bad options, or when the back end cannot state its version. */
export async function runConformance(backend: Backend, options: ConformanceOptions = {}): Promise<ConformanceReport> {
  const { only, seed = 0, secondsPerCase, signal, onCase } = parseOptions(optionsSchema, { ...options, backend });
  if (Object.values(capabilitiesOf(backend)).every((support) => support === 'absent')) {
    throw new InputError('a back end needs at least one of openLp, solveMilp, solveWithCallbacks and solveSdp');
  }
  const selected = select(only);
  const backendVersion = await backend.version();
  const cases: CaseResult[] = [];
  for (const each of selected) {
    const startedAt = performance.now();
    const verdict = signal?.aborted ? INTERRUPTED : await judge(each, backend, seed, secondsPerCase);
    const result = { id: each.id, title: each.title, ...verdict, seconds: (performance.now() - startedAt) / 1000 };
    cases.push(result);
    onCase?.(result);
  }
  const count = (status: CaseResult['status']): number => cases.filter((result) => result.status === status).length;
  return {
    backend: backend.name,
    backendVersion,
    passed: count('passed'),
    failed: count('failed'),
    skipped: count('skipped'),
    cases,
  };
}

type Verdict = Pick<CaseResult, 'status' | 'reason'>;

const INTERRUPTED: Verdict = { status: 'skipped', reason: 'the run was interrupted' };

function select(only: readonly string[] | undefined): readonly ConformanceCase[] {
  if (!only) return conformanceCases;
  const matches = ({ id }: ConformanceCase, name: string): boolean => id === name || id.startsWith(`${name}/`);
  const unknown = only.find((name) => !conformanceCases.some((each) => matches(each, name)));
  if (unknown !== undefined) throw new InputError(`there is no conformance case or area "${unknown}"`);
  return conformanceCases.filter((each) => only.some((name) => matches(each, name)));
}

async function judge(
  { requires, needsDuals, run }: ConformanceCase,
  backend: Backend,
  seed: number,
  seconds: number,
): Promise<Verdict> {
  const capabilities = capabilitiesOf(backend);
  const absent = requires.filter((capability) => capabilities[capability] === 'absent');
  if (absent.length > 0) return { status: 'skipped', reason: `the back end lacks ${absent.join(' and ')}` };
  if (needsDuals && capabilities.duals === 'absent') return { status: 'skipped', reason: 'the back end lacks duals' };
  for (const method of methodsFor(backend, requires)) {
    const context: CaseContext = {
      backend,
      seed,
      solve: (model, options) => solve(model, { backend, method, timeLimit: seconds, ...options }),
    };
    try {
      await within(seconds, run(context));
    } catch (error) {
      const message = error instanceof Error ? error.message : String(error);
      return { status: 'failed', reason: method === 'auto' ? message : `${message} (method ${method})` };
    }
  }
  return { status: 'passed' };
}

/** Each function that the back end implements is tested, not only the one that `auto` prefers. */
function methodsFor(backend: Backend, requires: readonly Capability[]): SolveMethod[] {
  if (requires.includes('sdp') || requires.includes('incremental-lp')) return ['auto'];
  const kinds = requires.filter((capability) => !['lp', 'milp'].includes(capability));
  const methods: SolveMethod[] = [];
  if (backend.solveMilp && kinds.every((kind) => kind === 'lazy'))
    methods.push(kinds.length > 0 ? 'solve-again' : 'engine');
  if (backend.solveWithCallbacks) methods.push('callbacks');
  if (backend.openLp) methods.push('branch-and-cut');
  return methods;
}

async function within(seconds: number, work: Promise<void>): Promise<void> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const expiry = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new Error(`no answer within ${seconds} s`)), 1000 * seconds);
  });
  try {
    await Promise.race([work, expiry]);
  } finally {
    clearTimeout(timer);
  }
}
