import { Integers, integers } from '../../../../support/assembly/bits';
import { Reals, reals } from './lists';

/** The current step, as ../plan.ts describes it. The caller writes the lists. */
export class Step {
  bit: i32 = 0;
  boundary: i32 = 0;
  neighbors: i32 = 0;
  linkCount: i32 = 0;
  /** The least that the vertex leaves uncut by joining a part: its negative edges. */
  leastAdded: f64 = 0;
  /** By the position of a neighbour's bit. */
  readonly edgeWeights: Reals = reals(32);
  readonly forest: Reals;
  readonly linkEnds: Integers;
  readonly linkWeights: Reals;

  constructor(parts: i32, mostLinks: i32) {
    this.forest = reals(parts + 1);
    this.linkEnds = integers(2 * mostLinks);
    this.linkWeights = reals(mostLinks);
  }
}
