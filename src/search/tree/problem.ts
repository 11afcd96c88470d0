import type { Backend } from '../../backend/backend.js';
import type { Precision } from '../../support/precision.js';
import type { Run } from '../../support/run.js';

/** A part of the search space that has not been explored. Plain data: it survives structured cloning. */
export interface OpenNode<Subproblem> {
  /** No solution of the subproblem has a greater value. The search maximises; a minimisation negates its values. */
  readonly bound: number;
  readonly subproblem: Subproblem;
}

/** The node under the smaller of two bounds. A bound that is not a number proves nothing. */
export function atMost<Subproblem>(bound: number, node: OpenNode<Subproblem>): OpenNode<Subproblem> {
  return bound < node.bound || Number.isNaN(node.bound) ? { ...node, bound } : node;
}

export function greatestBound(nodes: readonly OpenNode<unknown>[]): number {
  return nodes.reduce((most, { bound }) => Math.max(most, bound), -Infinity);
}

/** What a thread has to work with. */
export interface ThreadContext {
  /** Clock, signal and seed. Its node limit, gap and listener are the search's business. */
  readonly run: Run;
  readonly precision: Precision;
  /** For semidefinite bounds. */
  readonly backend: Backend;
}

/** What an expansion sees of the search. The numbers may rise at every `offer` and every `run.checkpoint()`. */
export interface NodeContext<Solution> extends ThreadContext {
  /** The value of the best solution that any thread has found, or more if only better ones are sought. */
  readonly toBeat: number;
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
  /** Tells the other threads of clauses that hold in the whole tree, in the problem's own code. They may never arrive. */
  shareClauses(clauses: Int32Array): void;
  /** What the other threads have shared since the last call. */
  takeClauses(): Int32Array[];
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
  /** The name by which a worker finds the problem. Without one, the search stays on the calling thread. */
  readonly name?: string;
  /** Whether it calls the back end. */
  readonly semidefinite?: boolean;
  /**
   * Called once for each instance on each thread. The function that it returns may keep scratch space and learnt facts,
   * also for later searches of the same instance. `undefined` when the run stops first.
   */
  prepare(
    instance: Instance,
    context: ThreadContext,
  ): Expand<Subproblem, Solution> | Promise<Expand<Subproblem, Solution> | undefined>;
}
