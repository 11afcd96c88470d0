import type { Run } from '../../support/run.js';

/** A part of the search space that has not been explored. Plain data: it survives structured cloning. */
export interface OpenNode<Subproblem> {
  /** No solution of the subproblem has a greater value. */
  readonly bound: number;
  readonly subproblem: Subproblem;
}

/** A solution and its value. The search maximises; a minimisation negates its values. */
export interface Incumbent<Solution> {
  readonly value: number;
  readonly solution: Solution;
}

/** What an expansion sees of the search. The numbers may rise at every `offer` and every `run.checkpoint()`. */
export interface NodeContext<Solution> {
  /** Clock, signal and seed. Its node limit, gap and listener are the search's business. */
  readonly run: Run;
  /** The value of the best solution that any thread has found. */
  readonly incumbentValue: number;
  /** A subproblem with a valid bound below this holds no better solution. */
  readonly cutoff: number;
  /** Nodes that the search had processed when this expansion began. */
  readonly nodesBefore: number;
  /** The most nodes that this expansion may process; at least 1. */
  readonly nodeAllowance: number;
  /** This expansion's share of the work left before the search pauses. Only one that takes long need heed it. */
  readonly workAllowance: number;
  /** Shares a feasible solution, which must not be changed afterwards. One that is no better is ignored. */
  offer(value: number, solution: Solution): void;
  /** Tells the search of a better bound on the subproblem before the expansion ends. */
  tighten(bound: number): void;
  /** Tells the other threads something that holds in the whole tree, in the problem's own code. It may never arrive. */
  share(lesson: Int32Array): void;
  /** What the other threads have shared since the last call. */
  takeLessons(): Int32Array[];
}

/** What became of a node. */
export interface Expansion<Subproblem> {
  /**
   * Subproblems that together hold all of the node's solutions that beat the incumbent. An expansion that is stopped
   * returns the node itself. Among equal bounds, the last child is explored first.
   */
  readonly children: readonly OpenNode<Subproblem>[];
  /** Nodes processed, where the expansion ran a search of its own. Default 1. */
  readonly nodes?: number;
  /** Effort in the unit of `workLimit`. Default: `nodes`. */
  readonly work?: number;
}

/** Bounds a node, then settles or splits it. It must leave the node as it is, for it may be asked again. */
export type Expand<Subproblem, Solution> = (
  node: OpenNode<Subproblem>,
  context: NodeContext<Solution>,
) => Promise<Expansion<Subproblem>>;

/** A kind of tree search. Instances, subproblems and solutions are plain data. */
export interface TreeProblem<Instance, Subproblem, Solution> {
  /**
   * The `#name`, under "imports" in package.json, of a module that passes this problem to `serveTree`.
   * Leave it out to stay on the calling thread, as a problem must when it holds a caller's back end: an object with
   * functions cannot cross to a worker, and putting the default in its place would ignore the caller's choice.
   */
  readonly worker?: `#${string}`;
  /** Called once on each thread. The function that it returns may keep scratch space and learnt facts. */
  prepare(instance: Instance): Expand<Subproblem, Solution>;
}

/** Values that differ by no more than this fraction count as equal. */
const TOLERANCE = 1e-9;

/** The least bound that leaves room to beat `value`, when all values are multiples of `step` (0: any real). */
export function cutoffAbove(value: number, step: number): number {
  const noise = TOLERANCE * Math.abs(value);
  if (step === 0) return value + Math.max(noise, Number.MIN_VALUE);
  return value + step - Math.min(noise + TOLERANCE * step, step / 2);
}

/** The greatest multiple of `step` that a bound allows, erring upwards; the bound itself for step 0. */
export function roundBound(bound: number, step: number): number {
  if (step === 0) return bound;
  return step * Math.floor(bound / step + Math.min(TOLERANCE * (1 + Math.abs(bound / step)), 0.5));
}
