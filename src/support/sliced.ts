import type { Run, StopReason } from './run.js';

/** A long computation that yields between short slices, where limits and signals can end it. */
export type Sliced<Answer = void> = Generator<void, Answer, void>;

/** Its answer, or the limit that came first. */
export type Attempt<Answer> = { answer: Answer; stop?: undefined } | { answer?: undefined; stop: StopReason };

/** Awaiting a checkpoint costs more than many a slice does, so it happens this seldom. */
const CHECKPOINT_INTERVAL_MS = 10;

/** Runs it to the end without a pause. */
export function complete<Answer>(work: Sliced<Answer>): Answer {
  for (;;) {
    const slice = work.next();
    if (slice.done) return slice.value;
  }
}

/** Runs it to the end, or until the run stops. Work of a few milliseconds is always finished. */
export async function completeUnlessStopped<Answer>(work: Sliced<Answer>, run: Run): Promise<Attempt<Answer>> {
  for (let checkedAt = performance.now(); ; ) {
    const slice = work.next();
    if (slice.done) return { answer: slice.value };
    if (performance.now() - checkedAt < CHECKPOINT_INTERVAL_MS) continue;
    const stop = await run.checkpoint();
    if (stop) return { stop };
    checkedAt = performance.now();
  }
}
