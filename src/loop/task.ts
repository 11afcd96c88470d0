import type { SavedSearches } from '../backend/saved-searches.js';
import { cutoffAbove, roundBound } from '../support/precision.js';
import type { Context } from './context.js';
import type { MethodRecord } from './records.js';

/** As much of a method as tells whose state is meant, and its type. */
interface StateOwner<State> {
  readonly name: string;
  share(task: never, state: State | undefined): number;
}

/** One maximisation that methods take turns on, and the keeper of its incumbent and bound. */
export class Task<Instance, Solution> {
  incumbent: Solution | undefined;
  /** The incumbent's. */
  value = -Infinity;
  /** No solution is worth more. It is never below `value` or `floor`, unless they have risen since. */
  bound: number;
  /** A solution that is worth no more than this cannot improve the whole problem, so no method need find it. */
  floor = -Infinity;
  /** The value of a solution that a running back end holds, and hands over only when it ends. */
  private pending = -Infinity;
  /** By the method's name. */
  readonly records = new Map<string, MethodRecord>();
  /** By the name of a method whose turn is under way: what its state would be if it ended now. */
  readonly statesUnderWay = new Map<string, () => unknown>();
  /** With checkpoints: the trees of the last branch-and-cut on a model of the task. */
  searches: SavedSearches | undefined;
  /** Set by the decomposition, which hears of every change to `primalBound` and `bound`. */
  onChange = (): void => {};

  constructor(
    readonly context: Context,
    readonly instance: Instance,
    private readonly evaluate: (solution: Solution) => number,
    bound: number,
    /** Checks what another machine calls a solution. */
    readonly isSolution: (candidate: unknown) => candidate is Solution,
  ) {
    this.bound = roundBound(context.precision, bound);
  }

  /** The value that a solution has to beat to be of use. */
  get toBeat(): number {
    return Math.max(this.value, this.floor);
  }

  /** The least bound that leaves room for such a solution. */
  get cutoff(): number {
    return cutoffAbove(this.context.precision, this.toBeat);
  }

  get isOpen(): boolean {
    return this.bound > -Infinity && this.bound >= this.cutoff;
  }

  /** True when a method has no reason to go on. */
  get isSettled(): boolean {
    return !this.isOpen || this.context.limit !== undefined;
  }

  /** The best value that is known to be attained. */
  get primalBound(): number {
    return Math.max(this.value, this.pending);
  }

  /** The work of all methods so far. */
  get spent(): number {
    let total = 0;
    for (const { spent } of this.records.values()) total += spent;
    return total;
  }

  /** What a method has kept from its last turn. */
  stateOf<State>({ name }: StateOwner<State>): State | undefined {
    return this.records.get(name)?.state as State | undefined;
  }

  /** Takes a feasible solution unless it is worse. An equal one is taken so that local searches cross plateaus. */
  offer(solution: Solution): void {
    const value = this.evaluate(solution);
    if (value < this.value) return;
    this.incumbent = solution;
    if (value === this.value) return;
    this.value = value;
    this.bound = Math.max(this.bound, value);
    this.onChange();
  }

  /** Takes a bound on the solutions that beat `toBeat`. It must allow for the method's own errors. */
  tighten(bound: number): void {
    const tighter = Math.max(roundBound(this.context.precision, bound), this.toBeat);
    if (!(tighter < this.bound)) return;
    this.bound = tighter;
    this.onChange();
  }

  /** For a method that has shown, to the solve's precision, that no solution beats `toBeat`. */
  close(): void {
    this.tighten(this.toBeat);
  }

  /** Tells the listener of a solution that is yet to be offered; `null` takes that back. */
  announce(value: number | null): void {
    this.pending = value === null ? -Infinity : Math.min(roundBound(this.context.precision, value), this.bound);
    this.onChange();
  }
}
