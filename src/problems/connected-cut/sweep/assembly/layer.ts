import { Integers, integers, NONE } from '../../../../support/assembly/bits';
import { doubled, FIRST_CAPACITY, Reals, reals } from './lists';
import { OpenParts } from './open-parts';
import { SetTable } from './set-table';

/** The states after one step. Each is a grouping, which is a set of open parts, and a number of closed parts. */
export class Layer {
  readonly parts: OpenParts = new OpenParts();
  readonly groupings: SetTable = new SetTable();
  /** The number of states. */
  size: i32 = 0;
  /** A grouping's states form a chain, from `firstState` along `nextState`. */
  firstState: Integers = integers(FIRST_CAPACITY);
  nextState: Integers = integers(FIRST_CAPACITY);
  /** By state. */
  grouping: Integers = integers(FIRST_CAPACITY);
  closed: Integers = integers(FIRST_CAPACITY);
  uncut: Reals = reals(FIRST_CAPACITY);
  bound: Reals = reals(FIRST_CAPACITY);
  origin: Integers = integers(FIRST_CAPACITY);

  /** Empties the layer, and makes room for one much like `model`. */
  clear(model: Layer): void {
    this.parts.clear(model.parts.table.size);
    this.groupings.clear(model.groupings.size);
    this.size = 0;
  }

  /** Numbers the grouping that has been written into `groupings`. */
  enterGrouping(end: i32, hash: i32): i32 {
    const known = this.groupings.size;
    const grouping = this.groupings.enter(end, hash);
    if (grouping < known) return grouping;
    if (known === this.firstState.length) this.firstState = doubled(this.firstState);
    this.firstState[known] = NONE;
    return known;
  }

  /** Enters a partial solution, unless one in the same state leaves no more uncut. */
  enterState(grouping: i32, closed: i32, uncut: f64, bound: f64, origin: i32): void {
    let state = this.firstState[grouping];
    while (state !== NONE && this.closed[state] !== closed) state = this.nextState[state];
    if (state === NONE) {
      state = this.size++;
      if (state === this.closed.length) this.grow();
      this.nextState[state] = this.firstState[grouping];
      this.firstState[grouping] = state;
      this.grouping[state] = grouping;
      this.closed[state] = closed;
    } else if (this.uncut[state] <= uncut) return;
    this.uncut[state] = uncut;
    this.bound[state] = bound;
    this.origin[state] = origin;
  }

  private grow(): void {
    this.nextState = doubled(this.nextState);
    this.grouping = doubled(this.grouping);
    this.closed = doubled(this.closed);
    this.uncut = doubled(this.uncut);
    this.bound = doubled(this.bound);
    this.origin = doubled(this.origin);
  }
}
