import type { SparseRow } from '../model/formulation.js';
import type { PluginKind } from '../model/plugin.js';
import type { Awaitable } from '../support/awaitable.js';

/** A node of an engine's search, by the formulation's columns, never presolved ones. The core keeps no reference. */
export interface NodeState {
  /** Lower bounds in the node. */
  readonly lower: Float64Array;
  /** Upper bounds in the node. */
  readonly upper: Float64Array;
  /** 0 at the root. */
  readonly depth: number;
  /** Rows of the `Child`ren on the path from the root. Read only to tell whether the node holds `knownSolution`. */
  readonly branchingRows: readonly SparseRow[];
}

/** A column's new range, which lies within the node's and is not empty. */
export interface BoundChange {
  /** The column. */
  readonly column: number;
  /** Its new lower bound. */
  readonly lower: number;
  /** Its new upper bound. */
  readonly upper: number;
}

/** A violated row. */
export interface Cut extends SparseRow {
  /** True when it holds only in the node's subtree. */
  readonly local: boolean;
}

/** One branch of a node. */
export interface Child {
  /** At most one change per column. */
  readonly bounds: readonly BoundChange[];
  /** Rows that hold in the child's subtree and must be enforced there. */
  readonly rows: readonly SparseRow[];
}

/** All plug-ins of a model, one function per kind, over columns. Any of them may throw. */
export interface Callbacks {
  /** The kinds that have something to do. `cuts` is among them when lazy constraints separate fractional points. */
  readonly kinds: ReadonlySet<PluginKind>;
  /** Global rows that an integral point violates; none exactly when it is feasible. The core rounds the integers. */
  lazy(point: Float64Array): readonly SparseRow[];
  /** Rows that the node's LP solution violates. */
  separate(point: Float64Array, node: NodeState): readonly Cut[];
  /** Strictly tighter bounds for the node, at most one change per column. */
  propagate(node: NodeState): readonly BoundChange[] | 'infeasible';
  /** Children for a fractional LP solution, or `undefined` to leave it to the engine. Empty ones are left out, so one or none may remain. */
  branch(point: Float64Array, node: NodeState): readonly Child[] | undefined;
  /** A point that beats the incumbent and has passed all rows and lazy constraints. */
  suggest(point: Float64Array, node: NodeState, incumbent: Float64Array | undefined): Float64Array | undefined;
}

/** `Callbacks` whose answers may be promises. The point and the node must stay as they are until the answer has come. */
export type AsyncCallbacks = {
  readonly [Name in keyof Callbacks]: Callbacks[Name] extends (...args: infer Arguments) => infer Answer
    ? (...args: Arguments) => Answer | Promise<Answer>
    : Callbacks[Name];
};

/** What our own searches call. */
export interface SearchCallbacks extends AsyncCallbacks {
  /** The global rows of the lazy constraints alone against a fractional point; absent if none looks at those. */
  readonly separateLazy?: (point: Float64Array) => Awaitable<readonly SparseRow[]>;
}

export const NO_CALLBACKS: Callbacks = {
  kinds: new Set(),
  lazy: () => [],
  separate: () => [],
  propagate: () => [],
  branch: () => undefined,
  suggest: () => undefined,
};
