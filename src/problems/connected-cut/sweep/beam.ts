import type { Run } from '../../../support/run.js';
import type { Labels } from '../partition.js';
import type { Plan } from './plan.js';
import { withSweep } from './sweep.js';

/** The states from which the rank of a shortfall is judged. */
const SAMPLE_SIZE = 500;

export interface BeamResult {
  readonly partitions: readonly Labels[];
  /** No partition that reaches the cutoff is worth more, unless one of those found is worth as much. */
  readonly bound: number;
  readonly work: number;
}

/** A sweep that keeps only about the `width` most promising states. The best that it drops is a bound. */
export function beamSweep(plan: Plan, width: number, cutoff: number, run: Run): Promise<BeamResult> {
  return withSweep(plan, async (sweep) => {
    let leastDropped = Infinity;
    while (!sweep.isOver) {
      if (await run.checkpoint()) return { partitions: [], bound: Infinity, work: sweep.work };
      sweep.advance(cutoff);
      if (sweep.size > width && !sweep.isOver) leastDropped = Math.min(leastDropped, narrow(sweep.shortfalls, width));
    }
    return { partitions: sweep.partitions(), bound: plan.totalWeight - leastDropped, work: sweep.work };
  });
}

/** Drops all but the least shortfalls, and returns a value that none of the dropped is below. */
function narrow(shortfalls: Float64Array, width: number): number {
  const stride = shortfalls.length / SAMPLE_SIZE;
  const sample = Float64Array.from(
    { length: SAMPLE_SIZE },
    (_, index) => shortfalls[Math.floor(index * stride)],
  ).sort();
  const rank = Math.floor(width / stride);
  const limit = sample[rank];
  // Those at the limit, which with equal weights are most, share the room that is left evenly.
  const [first, last] = [sample.indexOf(limit), sample.lastIndexOf(limit)];
  const share = (rank + 1 - first) / (last + 1 - first);
  for (let state = 0, owed = 1; state < shortfalls.length; state++) {
    if (shortfalls[state] < limit) continue;
    if (shortfalls[state] === limit) owed += share;
    if (shortfalls[state] === limit && owed >= 1) owed--;
    else shortfalls[state] = Infinity;
  }
  return limit;
}
