/** Longer than the calling thread takes to answer a worker. */
export const WORKER_JOB_MS = 10;
const MOST_NODES_PER_JOB = 64;
/** Short jobs that a worker holds while nodes are plentiful, so that it never waits for the next. */
const SHORT_JOBS_HELD = 3;
/** After a longer job the wait for the next matters less than that a pause would have to wait for all that are held. */
const LONG_JOB_MS = 4 * WORKER_JOB_MS;

/** How much a worker is given at once. Nodes take from microseconds to minutes, so this follows its last job. */
export class Backlog {
  /** Most nodes of a depth-first search are over at once. Doubled after a job that left nothing open, and else halved. */
  nodesPerJob = 1;
  jobs = 1;

  adapt(milliseconds: number, nodesLeft: number): void {
    this.nodesPerJob = Math.min(MOST_NODES_PER_JOB, Math.ceil((nodesLeft === 0 ? 2 : 1 / 2) * this.nodesPerJob));
    this.jobs = milliseconds > LONG_JOB_MS ? 1 : SHORT_JOBS_HELD;
  }
}
