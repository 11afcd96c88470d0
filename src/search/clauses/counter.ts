import type { Learner } from './learner.js';
import type { Literal } from './propagator.js';

/** Counts true literals, as a totalizer (Bailleux and Boufkhad) that gets its clauses only as far as it is asked. */
export class Counter {
  readonly size: number;
  /** Entry i holds if more than i of the literals do. */
  private readonly outputs: Literal[] = [];
  private readonly halves: Counter[] = [];

  constructor(
    private readonly learner: Learner,
    literals: readonly Literal[],
  ) {
    this.size = literals.length;
    const middle = literals.length >> 1;
    if (middle === 0) this.outputs.push(...literals);
    else this.halves = [literals.slice(0, middle), literals.slice(middle)].map((half) => new Counter(learner, half));
  }

  /** A literal that is forced when at least `count` hold, which is from 1 to `size`. Nothing forces it to be false. */
  atLeast(count: number): Literal {
    const { learner, outputs } = this;
    while (outputs.length < count) {
      const [left, right] = this.halves;
      const total = outputs.push(2 * learner.addVariable());
      for (let some = Math.max(0, total - right.size); some <= Math.min(total, left.size); some++) {
        learner.impose([outputs[total - 1], ...left.fewerThan(some), ...right.fewerThan(total - some)]);
      }
    }
    return outputs[count - 1];
  }

  /** As a clause, which for 0 is the empty one. */
  private fewerThan(count: number): Literal[] {
    return count > 0 ? [this.atLeast(count) ^ 1] : [];
  }
}
