// How few of some soft clauses need fail, by the OLL algorithm (Andres et al.; Morgado, Dodaro and Marques-Silva).
//
// A goal says that a soft clause holds, or that at most some number of earlier goals fail. A core is a set of goals
// that cannot all hold. If j of them fail, then j = 1 + [j > 1] + [j > 2] + ..., so the core gives way to one certain
// failure and the goals "at most 1 fails", "at most 2 fail", and so on. Each of those implies the next, which so need
// not be set until it has itself been in a core. Hence every assignment fails at least as many soft clauses as there
// are cores, and one that meets all goals fails no more.

import { Counter } from './counter.js';
import type { Learner } from './learner.js';
import type { Literal } from './propagator.js';

/** The cores in the order of their finding; an empty entry is where the waiting goals were set. Plain data. */
export type CoreHistory = readonly (readonly Literal[])[];

export class CoreSearch {
  /** A lower bound on the soft clauses that fail. */
  cores = 0;
  private readonly entries: (readonly Literal[])[] = [];
  private goals: Literal[] = [];
  /** New goals wait until the others can all hold, which keeps the cores small and yields solutions on the way. */
  private readonly waiting: (() => Literal)[] = [];
  private readonly successors = new Map<Literal, () => Literal>();

  /** The learner has the hard clauses, which must be satisfiable. It goes on from `history`. */
  constructor(
    readonly learner: Learner,
    softClauses: readonly (readonly Literal[])[],
    history: CoreHistory,
  ) {
    for (const clause of softClauses) {
      const failure = 2 * learner.addVariable();
      learner.impose([failure, ...clause]);
      this.goals.push(failure ^ 1);
    }
    for (const entry of history) this.apply(entry);
  }

  get history(): CoreHistory {
    return [...this.entries];
  }

  /** Searches up to the next core, assignment or restart. The learner holds an assignment while `onSolution` runs. */
  step(conflictLimit: number, workLimit: number, onSolution: () => void): void {
    const { learner } = this;
    const verdict = learner.search(this.goals, conflictLimit, workLimit);
    learner.takeNews();
    if (verdict === 'satisfied') onSolution();
    else if (verdict !== 'refuted') return;
    this.apply(verdict === 'refuted' ? learner.core() : []);
  }

  private apply(entry: readonly Literal[]): void {
    this.entries.push(entry);
    if (entry.length > 0) this.relax(entry);
    else this.goals = [...this.waiting.splice(0).map((set) => set()), ...this.goals];
  }

  private relax(core: readonly Literal[]): void {
    this.cores++;
    const members = new Set(core);
    this.goals = this.goals.filter((goal) => !members.has(goal));
    for (const goal of core) {
      const successor = this.successors.get(goal);
      if (successor) this.waiting.push(successor);
    }
    const failures = core.map((goal) => goal ^ 1);
    this.learner.impose(failures);
    const counter = new Counter(this.learner, failures);
    const fewerThan = (count: number) => (): Literal => {
      const goal = counter.atLeast(count) ^ 1;
      if (count < counter.size) this.successors.set(goal, fewerThan(count + 1));
      return goal;
    };
    if (core.length > 1) this.waiting.push(fewerThan(2));
  }
}
