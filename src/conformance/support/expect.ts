import type { Expression } from '../../model/expression.js';
import type { Status } from '../../model/outcome.js';
import type { Result } from '../../model/result.js';

export const LINEAR_ACCURACY = 1e-6;
export const SDP_ACCURACY = 1e-4;

export function expectThat(condition: unknown, fault: string): asserts condition {
  if (!condition) throw new Error(fault);
}

export function expectClose(
  subject: string,
  actual: number | null | undefined,
  expected: number,
  accuracy = LINEAR_ACCURACY,
): void {
  const close = typeof actual === 'number' && Math.abs(actual - expected) <= accuracy * Math.max(1, Math.abs(expected));
  expectThat(close, `${subject} is ${actual}, not ${expected}`);
}

export function expectAllClose(
  subject: string,
  actual: ArrayLike<number>,
  expected: readonly number[],
  accuracy?: number,
): void {
  expectThat(actual.length === expected.length, `${subject} has ${actual.length} entries, not ${expected.length}`);
  for (const [index, value] of expected.entries()) expectClose(`${subject}[${index}]`, actual[index], value, accuracy);
}

export function expectStatus(
  { status }: { readonly status: string },
  ...allowed: (Status | 'infeasible-or-unbounded')[]
): void {
  expectThat(
    allowed.some((each) => each === status),
    `the status is ${status}, not ${allowed.join(' or ')}`,
  );
}

export function expectOptimal(result: Result, objective: number, accuracy = LINEAR_ACCURACY): void {
  expectStatus(result, 'optimal');
  expectClose('the objective', result.objective, objective, accuracy);
  expectClose('the bound', result.bound, objective, 10 * accuracy);
}

/** Optimal with this objective, or infeasible when there is none. */
export function expectAnswer(result: Result, objective: number | undefined): void {
  if (objective === undefined) expectStatus(result, 'infeasible');
  else expectOptimal(result, objective);
}

export function expectValues(
  result: Result,
  expressions: readonly Expression[],
  expected: readonly number[],
  accuracy?: number,
): void {
  expectAllClose('the solution', expressions.map(result.value), expected, accuracy);
}

/** The plug-in ran, and gave at least `results` results. */
export function expectUsed({ plugins }: Result, name: string, results = 1): void {
  expectThat(plugins[name].calls > 0, `plug-in "${name}" was never called`);
  expectThat(plugins[name].results >= results, `plug-in "${name}" never got to give a result`);
}

export async function expectRejection(solving: Promise<unknown>, expected: Error): Promise<void> {
  const outcome = await solving.then(
    () => 'the solve went on',
    (error) => error,
  );
  expectThat(outcome === expected, `a plug-in's error did not reach the caller: ${outcome}`);
}
