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

/** The best solution and bound of a maximisation that several methods take turns on. */
export class Standing<Solution> {
  /** `publish` carries value and bound over to the board, now and whenever they may have changed. */
  constructor(
    readonly board: Scoreboard,
    readonly step: number,
    public incumbent: Incumbent<Solution>,
    public bound: number,
    private readonly publish: (score: { value: number; bound: number }) => void,
  ) {
    this.bound = roundBound(bound, step);
    this.show(incumbent.value);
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
    this.show(value);
    this.board.report();
  }

  /** `value` shows a better solution that a running search has yet to hand over. */
  tighten(bound: number, value = this.incumbent.value): void {
    this.bound = Math.min(this.bound, roundBound(bound, this.step));
    this.show(value);
    this.board.report();
  }

  /** Runs a tree search from the incumbent, and takes over what it finds. */
  async search<Instance, Subproblem>(
    problem: TreeProblem<Instance, Subproblem, Solution>,
    request: Pick<TreeRequest<Instance, Subproblem, Solution>, 'instance' | 'open' | 'workLimit' | 'capacity'>,
  ): Promise<TreeOutcome<Subproblem, Solution>> {
    const { board, step, incumbent } = this;
    const nodesBefore = board.nodes;
    const outcome = await searchTree(problem, {
      ...request,
      incumbent,
      step,
      run: board.run,
      nodeLimit: board.nodesLeft,
      observe: ({ value, bound, nodes }) => {
        board.nodes = nodesBefore + nodes;
        this.tighten(bound, value);
        return board.gapReached || this.bound < cutoffAbove(value, step);
      },
    });
    if (outcome.lostWorkers > 0) board.note('fewer threads than asked for');
    this.incumbent = outcome.incumbent;
    this.tighten(outcome.bound);
    return outcome;
  }

  private show(value: number): void {
    this.bound = Math.max(this.bound, value);
    this.publish({ value, bound: this.bound });
  }
}
