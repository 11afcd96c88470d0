import type { Model } from '../../model/model.js';
import type { Result } from '../../model/result.js';
import type { StopReason } from '../../support/run.js';
import type { CaseContext } from '../case.js';
import { expectStatus, expectThat } from './expect.js';

/** How late a stop may come. Generous, because the kit also runs on busy machines. */
const GRACE_SECONDS = 3;

export function expectStopped(result: Result, reason: StopReason, dueAfter: number): void {
  expectStatus(result, reason);
  expectThat(
    result.seconds <= dueAfter + GRACE_SECONDS,
    `a stop due after ${dueAfter} s came after ${result.seconds.toFixed(1)} s`,
  );
}

export async function stoppedByTime(solve: CaseContext['solve'], model: Model, timeLimit = 0.2): Promise<Result> {
  const result = await solve(model, { timeLimit });
  expectStopped(result, 'time-limit', timeLimit);
  return result;
}

/** The signal comes from a timer, so it fires only if the back end lets the event loop turn. */
export async function stoppedBySignal(solve: CaseContext['solve'], model: Model, after = 0.2): Promise<Result> {
  const controller = new AbortController();
  const timer = setTimeout(() => controller.abort(), 1000 * after);
  try {
    const result = await solve(model, { signal: controller.signal, timeLimit: after + GRACE_SECONDS + 0.5 });
    expectStopped(result, 'interrupted', after);
    return result;
  } finally {
    clearTimeout(timer);
  }
}
