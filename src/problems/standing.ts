import {
  cutoffAbove,
  type Incumbent,
  roundBound,
  searchTree,
  type TreeOutcome,
  type TreeProblem,
  type TreeRequest,
} from '../search/tree/index.js';
import type { Scoreboard } from './scoreboard.js';

/** One turn of a tree search. */
export interface Turn<Instance, Subproblem, Solution>
  extends Pick<
    TreeRequest<Instance, Subproblem, Solution>,
    'instance' | 'open' | 'workLimit' | 'capacity' | 'headStart'
  > {
  /** True once another method has made the turn needless. */
  isMoot?(): boolean;
}

/** The best solution and bound of a maximisation that several methods take turns on. */
export class Standing<Solution> {
  /** `publish` carries incumbent and bound over to the board, now and whenever they may have changed. */
  constructor(
    readonly board: Scoreboard,
    readonly step: number,
    public incumbent: Incumbent<Solution>,
    public bound: number,
    private readonly publish: (score: Incumbent<Solution> & { bound: number }) => void,
  ) {
    this.bound = roundBound(bound, step);
    this.show();
  }

  get cutoff(): number {
    return cutoffAbove(this.incumbent.value, this.step);
  }

  get proven(): boolean {
    return this.bound < this.cutoff;
  }

  /** True when there is no reason to go on. */
  get settled(): boolean {
    return this.proven || this.board.limit !== undefined;
  }

  offer(value: number, solution: Solution): void {
    if (value <= this.incumbent.value) return;
    this.incumbent = { value, solution };
    this.show();
    this.board.report();
  }

  tighten(bound: number): void {
    this.bound = Math.min(this.bound, roundBound(bound, this.step));
    this.show();
    this.board.report();
  }

  /** Runs a tree search from the incumbent, and takes over what it finds. */
  async search<Instance, Subproblem>(
    problem: TreeProblem<Instance, Subproblem, Solution>,
    { isMoot, ...request }: Turn<Instance, Subproblem, Solution>,
  ): Promise<TreeOutcome<Subproblem, Solution>> {
    const { board, step } = this;
    let counted = 0;
    const outcome = await searchTree(problem, {
      ...request,
      incumbent: this.incumbent,
      step,
      run: board.run,
      nodeLimit: board.nodesLeft,
      observe: ({ incumbent, bound, nodes }) => {
        board.nodes += nodes - counted;
        counted = nodes;
        this.offer(incumbent.value, incumbent.solution);
        this.tighten(bound);
        return board.gapReached || this.proven || isMoot?.() === true;
      },
    });
    if (outcome.lostWorkers > 0) board.note('fewer threads than asked for');
    this.tighten(outcome.bound);
    return outcome;
  }

  /**
   * Runs `chores`, which keep to the calling thread, and then a turn unless they have settled the matter. Any workers
   * start on the turn meanwhile.
   */
  async searchAfter<Instance, Subproblem>(
    chores: () => Promise<void>,
    problem: TreeProblem<Instance, Subproblem, Solution>,
    turn: Turn<Instance, Subproblem, Solution>,
  ): Promise<TreeOutcome<Subproblem, Solution> | undefined> {
    if (!this.board.hasSpareThreads) {
      await chores();
      return this.settled ? undefined : this.search(problem, turn);
    }
    const over = chores();
    const searching = this.search(problem, { ...turn, headStart: { over, incumbent: () => this.incumbent } });
    // Neither may outlive the call, even if the other fails.
    await Promise.allSettled([over, searching]);
    await over;
    return searching;
  }

  private show(): void {
    this.bound = Math.max(this.bound, this.incumbent.value);
    this.publish({ ...this.incumbent, bound: this.bound });
  }
}
