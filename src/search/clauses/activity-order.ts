import { grown } from '../../support/grown.js';

const DECAY = 0.95;
const RESCALE_AT = 1e100;

/** Variables in a heap, with those on top that took part in the most recent conflicts (VSIDS). */
export class ActivityOrder {
  private activity: Float64Array;
  private heap: Int32Array;
  /** -1 outside the heap. */
  private slotOf: Int32Array;
  private size = 0;
  private increment = 1;

  /** Ties between untouched variables go to the earlier ones. */
  constructor(count: number) {
    this.activity = new Float64Array(count).map((_, variable) => (count - variable) / count / 1000);
    this.heap = new Int32Array(count);
    this.slotOf = new Int32Array(count).fill(-1);
    for (let variable = 0; variable < count; variable++) this.insert(variable);
  }

  /** Makes room for this many variables. The new ones are outside the heap. */
  grow(capacity: number): void {
    this.activity = grown(this.activity, capacity);
    this.slotOf = grown(this.slotOf, capacity).fill(-1, this.heap.length);
    this.heap = grown(this.heap, capacity);
  }

  insert(variable: number): void {
    if (this.slotOf[variable] < 0) this.lift(variable, this.size++);
  }

  /** -1 when empty. */
  pop(): number {
    const { heap, slotOf, activity } = this;
    if (this.size === 0) return -1;
    const top = heap[0];
    const size = --this.size;
    const last = heap[size];
    let slot = 0;
    for (let child = 1; child < size; child = 2 * slot + 1) {
      if (child + 1 < size && activity[heap[child + 1]] > activity[heap[child]]) child++;
      if (activity[heap[child]] <= activity[last]) break;
      heap[slot] = heap[child];
      slotOf[heap[slot]] = slot;
      slot = child;
    }
    heap[slot] = last;
    slotOf[last] = slot;
    slotOf[top] = -1;
    return top;
  }

  bump(variable: number): void {
    this.activity[variable] += this.increment;
    if (this.slotOf[variable] >= 0) this.lift(variable, this.slotOf[variable]);
  }

  /** Makes later bumps count for more than earlier ones. */
  decay(): void {
    this.increment /= DECAY;
    if (this.increment < RESCALE_AT) return;
    this.increment /= RESCALE_AT;
    for (let variable = 0; variable < this.activity.length; variable++) this.activity[variable] /= RESCALE_AT;
  }

  private lift(variable: number, from: number): void {
    const { heap, slotOf, activity } = this;
    let slot = from;
    for (
      let parent = (slot - 1) >> 1;
      slot > 0 && activity[heap[parent]] < activity[variable];
      parent = (slot - 1) >> 1
    ) {
      heap[slot] = heap[parent];
      slotOf[heap[slot]] = slot;
      slot = parent;
    }
    heap[slot] = variable;
    slotOf[variable] = slot;
  }
}
