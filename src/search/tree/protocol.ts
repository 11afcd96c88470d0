import type { Precision } from '../../support/precision.js';
import type { Expansion, OpenNode } from './problem.js';

/** Some nodes, and what an expansion must know of the search. */
export interface Job<Subproblem> {
  /** The last is expanded first. */
  readonly open: readonly OpenNode<Subproblem>[];
  /** For so long it goes on depth first, with the children and the other nodes. What is left is handed back. */
  readonly milliseconds: number;
  readonly toBeat: number;
  readonly nodesBefore: number;
  readonly nodeAllowance: number;
  readonly workAllowance: number;
}

/** Passed on from one thread to all others. */
export interface SharedClauses {
  readonly kind: 'clauses';
  readonly clauses: Int32Array;
}

/** What a worker must know before its first job. */
export interface Start<Instance> {
  readonly kind: 'start';
  /** The name of the `TreeProblem`. */
  readonly problem: string;
  readonly instance: Instance;
  /** The same for all searches of one instance. */
  readonly instanceId: number;
  readonly precision: Precision;
  readonly seed: number;
  readonly threads: number;
}

/** From the search to a worker. `start` comes first, and jobs are answered in the order given. */
export type Order<Instance, Subproblem> =
  | Start<Instance>
  | { readonly kind: 'job'; readonly job: Job<Subproblem> }
  | { readonly kind: 'incumbent'; readonly value: number }
  | SharedClauses;

/** From a worker to the search. */
export type Report<Subproblem, Solution> =
  | { readonly kind: 'ready' }
  | { readonly kind: 'solution'; readonly solution: Solution; readonly value: number }
  | SharedClauses
  /** On the first node that the job under way expands. */
  | { readonly kind: 'bound'; readonly bound: number }
  | {
      readonly kind: 'expanded';
      readonly expansion: Expansion<Subproblem>;
      readonly milliseconds: number;
      /** By name, since the last report. */
      readonly backendCalls?: Readonly<Record<string, number>>;
    };
