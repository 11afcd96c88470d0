import type { Random } from '../support/random.js';
import type { Run } from '../support/run.js';

/** What steers a local search. It ends after `work` steps, on reaching `target`, or when the run is stopped. */
export interface LocalSearchControl {
  readonly run: Run;
  readonly random: Random;
  /** Elementary steps, some hundred million to the second. Unlike seconds, they repeat exactly. */
  readonly work: number;
  /** An objective value that cannot be beaten. */
  readonly target?: number;
}
