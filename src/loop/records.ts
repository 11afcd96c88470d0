// What the loop remembers. All of it is plain data, and checkpoints hold it in this form: later releases must read it.
import type { SavedStates } from '../backend/saved-searches.js';

/** What the loop knows of one method on one task. */
export interface MethodRecord {
  spent: number;
  /** `spent` after the last turn that narrowed the gap. */
  spentAtGain: number;
  finished: boolean;
  state?: unknown;
}

export interface SavedTask {
  readonly incumbent?: unknown;
  readonly bound: number;
  readonly floor: number;
  /** By the method's name. */
  readonly records: readonly (readonly [string, MethodRecord])[];
  readonly searches?: SavedStates;
}

export interface SavedSearch {
  /** The best solution of the whole problem, and a bound. They hold however the problem is reduced. */
  readonly solution?: unknown;
  readonly value: number;
  readonly bound: number;
  /** Stands for the tasks' instances. */
  readonly layout: string;
  readonly tasks: readonly SavedTask[];
  readonly contributors: readonly string[];
  /** The runs so far. */
  readonly runs: number;
}
