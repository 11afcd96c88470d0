import type { Run, StopReason } from './run.js';

/** A long computation that yields between short slices, where limits and signals can end it. */
export type Sliced<Answer = void> = Generator<void, Answer, void>;

/** Its answer, or the limit that came first. */
export type Attempt<Answer> = { answer: Answer; stop?: undefined } | { answer?: undefined; stop: StopReason };

/** Awaiting a checkpoint costs more than many a slice does, so it happens this seldom. */
const CHECKPOINT_INTERVAL_MS = 10;
/** Some milliseconds' worth, even in a scattered order. */
const ENTRIES_PER_SLICE = 2 ** 18;
const ENTRIES_PER_PAGE = 512;

/** Runs it to the end without a pause. */
export function complete<Answer>(work: Sliced<Answer>): Answer {
  for (;;) {
    const slice = work.next();
    if (slice.done) return slice.value;
  }
}

/**
 * Runs it to the end, or until the run stops and `graceSeconds` more have passed. Work of a few milliseconds is always
 * finished.
 */
export async function completeUnlessStopped<Answer>(
  work: Sliced<Answer>,
  run: Run,
  graceSeconds = 0,
): Promise<Attempt<Answer>> {
  for (let checkedAt = performance.now(), end = Infinity; ; ) {
    const slice = work.next();
    if (slice.done) return { answer: slice.value };
    if (performance.now() - checkedAt < CHECKPOINT_INTERVAL_MS) continue;
    const stop = await run.checkpoint();
    checkedAt = performance.now();
    if (stop) end = Math.min(end, checkedAt + 1000 * graceSeconds);
    if (stop && checkedAt >= end) return { stop };
  }
}

/**
 * Writes a zero to each page of arrays that are not yet in use. The system hands out memory when it is first written,
 * which can take a second for a large array.
 */
export function* claimMemory(arrays: readonly Float64Array[]): Sliced {
  for (const array of arrays) {
    yield* inStretches(Math.ceil(array.length / ENTRIES_PER_PAGE), ENTRIES_PER_PAGE, (from, to) => {
      for (let page = from; page < to; page++) array[page * ENTRIES_PER_PAGE] = 0;
    });
  }
}

/** Runs a loop over the indices below `count` in stretches. A turn of it passes over about `weight` array entries. */
export function* inStretches(count: number, weight: number, loop: (from: number, to: number) => void): Sliced {
  const length = Math.ceil(ENTRIES_PER_SLICE / weight);
  for (let from = 0; from < count; from += length) {
    if (from > 0) yield;
    loop(from, Math.min(from + length, count));
  }
}
