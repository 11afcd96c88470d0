import { bitCount } from '../bits.js';
import { leaderOf, type State, type Trace } from './table.js';

/** Collects the states of one group after another, keeping the least loss of each. */
export class StateSet {
  private states: State[] = [];
  /** Open addressing. A slot holds `base` plus a position in `states`, so raising `base` empties all. */
  private slots = new Array<number>(16).fill(0);
  private base = 1;

  /** `unit` is the loss of one cycle. */
  constructor(private readonly unit: number) {}

  /** `leader[i]` is the first position in the piece of position i. The uncut edges are those of both traces. */
  add(
    leader: Uint8Array,
    length: number,
    anchored: number,
    closed: number,
    loss: number,
    left: Trace,
    right: Trace,
  ): void {
    let low = 0;
    let high = 0;
    let leaders = 0;
    for (let position = 0; position < length; position++) {
      if (position < 8) low |= leader[position] << (4 * position);
      else high |= leader[position] << (4 * position - 32);
      leaders |= 1 << leader[position];
    }
    const slot = this.slotOf(low, high, anchored, closed);
    const known = this.slots[slot] >= this.base ? this.states[this.slots[slot] - this.base] : undefined;
    if (known && known.loss <= loss) return;
    const uncut: Trace = left === undefined || right === undefined ? (left ?? right) : [left, right];
    if (known) {
      known.loss = loss;
      known.uncut = uncut;
      return;
    }
    this.slots[slot] = this.base + this.states.length;
    this.states.push({ low, high, leaders, anchored, closed, loss, uncut });
    if (2 * this.states.length > this.slots.length) this.grow();
  }

  /** Empties the set, and returns those of its states that no other dominates, in order of increasing loss. */
  take(length: number): State[] {
    const { states } = this;
    this.base += states.length;
    this.states = [];
    if (states.length < 2) return states;
    states.sort((a, b) => a.loss - b.loss || b.anchored - a.anchored);
    const kept: State[] = [];
    for (const state of states) if (!this.isDominated(state, kept, length)) kept.push(state);
    return kept;
  }

  /** Whatever completes a state also completes a coarser one, closing at most one more cycle for each piece fewer. */
  private isDominated(state: State, rivals: readonly State[], length: number): boolean {
    for (const rival of rivals) {
      if (rival.closed !== state.closed || (rival.leaders & ~state.leaders) !== 0) continue;
      if (rival.loss + this.unit * bitCount(state.leaders ^ rival.leaders) > state.loss) continue;
      if (isCoarser(rival, state, length)) return true;
    }
    return false;
  }

  private slotOf(low: number, high: number, anchored: number, closed: number): number {
    const { slots, states, base } = this;
    const hash = Math.imul(low ^ Math.imul(high ^ (anchored << 7) ^ closed, 0x85ebca6b), 0x9e3779b1);
    const mask = slots.length - 1;
    for (let slot = (hash ^ (hash >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      if (slots[slot] < base) return slot;
      const held = states[slots[slot] - base];
      if (held.low === low && held.high === high && held.anchored === anchored && held.closed === closed) return slot;
    }
  }

  private grow(): void {
    this.slots = new Array<number>(2 * this.slots.length).fill(0);
    this.states.forEach(({ low, high, anchored, closed }, position) => {
      this.slots[this.slotOf(low, high, anchored, closed)] = this.base + position;
    });
  }
}

function isCoarser(coarse: State, fine: State, length: number): boolean {
  for (let position = 0; position < length; position++) {
    const piece = leaderOf(coarse, position);
    if (piece !== leaderOf(coarse, leaderOf(fine, position))) return false;
    if ((fine.anchored >> position) & 1 && !((coarse.anchored >> piece) & 1)) return false;
  }
  return true;
}
