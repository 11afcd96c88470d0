import type { Task } from './task.js';

/**
 * A heuristic, a bound or an exact search. Effort and work are counted in elementary steps, some 300 million to the
 * second, and never in seconds, so that a seeded solve repeats exactly.
 */
export interface Method<Instance, Solution, State = unknown> {
  /** Unique among a problem's methods. */
  readonly name: string;
  /** What results call it. Default: the name. */
  readonly label?: string;
  /** It only looks for solutions, and so is left out with `heuristics: false`. */
  readonly isHeuristic?: boolean;
  /** Each turn goes on where the last one paused, so short turns cost it nothing. */
  readonly resumes?: boolean;
  /** How well it suits the task: its share of the effort, where 1 is a full one and 0 none. */
  share(task: Task<Instance, Solution>, state: State | undefined): number;
  /** The least effort with which its next turn is of use. It waits until the other methods have had theirs. */
  leastEffort?(task: Task<Instance, Solution>, state: State | undefined): number;
  /** Whether worker threads can carry it on while the calling thread runs another method. */
  usesWorkers?(task: Task<Instance, Solution>): boolean;
  /** Works for about the turn's effort, or until the task is settled. It hands solutions and bounds to the task. */
  run(task: Task<Instance, Solution>, turn: Turn<State>): Promise<TurnOutcome<State>>;
}

export interface Turn<State> {
  readonly effort: number;
  /** From the method's last turn on this task. */
  readonly state: State | undefined;
  /** No other method suits the task, so an exact one that cannot resume should run to the end. */
  readonly isAlone?: boolean;
  /** Other methods' turns on the calling thread. The workers go on, whatever the effort, until those are over. */
  readonly alongside?: Promise<unknown>;
  /** For a long turn that can be resumed from its middle: takes a function that gives the state at any moment. */
  keep?(stateNow: () => State): void;
}

export interface TurnOutcome<State> {
  /** All that the next turn needs, as plain data. Default: unchanged. */
  readonly state?: State;
  /** Default: the turn's effort. */
  readonly work?: number;
  /** A further turn would be of no use. */
  readonly finished?: boolean;
}
