import type { Expansion, Incumbent, OpenNode } from './problem.js';

/** A node, and what an expansion must know of the search. */
export interface Job<Subproblem> {
  readonly node: OpenNode<Subproblem>;
  readonly incumbentValue: number;
  readonly nodesBefore: number;
  readonly nodeAllowance: number;
  readonly workAllowance: number;
}

/** Passed on from one thread to all others. */
export interface Lesson {
  readonly kind: 'lesson';
  readonly lesson: Int32Array;
}

/** From the search to a worker. `start` comes first, and jobs are answered in the order given. */
export type Order<Instance, Subproblem> =
  | {
      readonly kind: 'start';
      readonly instance: Instance;
      readonly step: number;
      readonly seed: number;
      readonly threads: number;
    }
  | { readonly kind: 'job'; readonly job: Job<Subproblem> }
  | { readonly kind: 'incumbent'; readonly value: number }
  | Lesson;

/** From a worker to the search. */
export type Report<Subproblem, Solution> =
  | { readonly kind: 'ready' }
  | { readonly kind: 'solution'; readonly incumbent: Incumbent<Solution> }
  | Lesson
  | { readonly kind: 'bound'; readonly bound: number }
  | { readonly kind: 'expanded'; readonly expansion: Expansion<Subproblem> };
