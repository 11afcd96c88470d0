// What passes between the caller's thread, where plug-ins run, and SCIP's thread.
import type { Callbacks, EngineResult, Formulation, NodeState, PluginKind } from '../../src/backend/index.js';
import type { LinkEnd } from './link.js';

export type Parameters = Readonly<Record<string, string | number | boolean>>;

/** What to solve, and with which SCIP. */
export interface Task {
  readonly library: string;
  readonly parameters: Parameters;
  readonly formulation: Formulation;
}

/** A task with everything else that SCIP's thread needs. */
export interface Job extends Task {
  readonly kinds: ReadonlySet<PluginKind>;
  readonly start: Float64Array | undefined;
  readonly limits: { readonly seconds: number; readonly nodes: number; readonly gap: number };
  readonly seed: number;
  /** Whether to send SCIP's log to the host. */
  readonly logs: boolean;
  /** Becomes non-zero when the solve is to stop. */
  readonly stop: Int32Array;
  readonly link: LinkEnd;
}

/** A node without its bounds. */
export type NodePath = Pick<NodeState, 'depth' | 'branchingRows'>;

/** The native objects that the caller's thread may touch. */
export interface Handles {
  readonly scip: bigint;
  /** By column. */
  readonly variables: readonly bigint[];
}

/** The caller's thread as SCIP's thread sees it. Each call blocks until it is answered. */
export interface Host {
  /** Hands over the handles, or withdraws them before they are freed. */
  attach(handles: Handles | undefined): void;
  report(objective: number | null, bound: number, nodes: number): void;
  log(line: string): void;
  lazy: Callbacks['lazy'];
  separate(point: Float64Array, node: NodePath): ReturnType<Callbacks['separate']>;
  propagate(node: NodePath): ReturnType<Callbacks['propagate']>;
  branch(point: Float64Array, node: NodePath): ReturnType<Callbacks['branch']>;
  suggest(point: Float64Array, node: NodePath, incumbent: Float64Array | undefined): Float64Array | undefined;
}

export type Request =
  | { readonly type: 'call'; readonly method: keyof Host; readonly args: readonly unknown[] }
  | { readonly type: 'done'; readonly result: EngineResult }
  | { readonly type: 'failed'; readonly message: string; readonly badInput: boolean };

/** After `abandon` no call is answered and the result is dropped. */
export type Reply = { readonly value: unknown } | 'abandon';
