import type { Outcome, Status } from '../model/outcome.js';
import { withinGap } from '../search/tree/index.js';
import { finiteOrNull, type Run } from '../support/run.js';

/** The totals of a solve that several methods, or several parts of a graph, contribute to. */
export class Scoreboard {
  objective = 0;
  bound = 0;
  nodes = 0;
  private readonly methods = new Set<string>();

  constructor(readonly run: Run) {}

  get nodesLeft(): number {
    return this.run.nodeLimit - this.nodes;
  }

  /** Whether two methods may run at once. Not so under a node limit, which both could use up. */
  get hasSpareThreads(): boolean {
    return this.run.threads > 1 && this.run.nodeLimit === Infinity;
  }

  get gapReached(): boolean {
    return withinGap(this.run, this.objective, this.bound);
  }

  /** Why to stop short of the optimum, if at all. */
  get limit(): Status | undefined {
    return this.run.stopReason() ?? (this.gapReached ? 'gap-limit' : this.run.stopReason(this.nodes));
  }

  note(method: string): void {
    this.methods.add(method);
  }

  report(): void {
    this.run.report(this.objective, this.bound, this.nodes);
  }

  /** The result's common part, for a solution of value `objective` that is `proven` optimal or not. */
  conclude(objective: number, proven: boolean, backend: string): Outcome & { methods: string[] } {
    const status = proven ? 'optimal' : (this.limit ?? 'inaccurate');
    this.objective = objective;
    if (proven) this.bound = objective;
    this.report();
    const { nodes, run, methods, bound } = this;
    const values = { objective: finiteOrNull(objective), bound: finiteOrNull(bound) };
    return { status, ...values, backend, nodes, seconds: run.seconds, plugins: {}, methods: [...methods] };
  }
}
