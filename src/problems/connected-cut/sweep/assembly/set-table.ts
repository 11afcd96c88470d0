import { Integers, integers } from '../../../../support/assembly/bits';
import { doubled, FIRST_CAPACITY, zeroed } from './lists';

/**
 * Numbers small sets of integers in order of arrival, and equal sets alike. A set is written straight into `items`, in
 * any order, and then entered with the sum of its items' `hashOf`.
 */
export class SetTable {
  size: i32 = 0;
  /** Set i runs from `start[i]` up to `start[i + 1]` in `items`. Both lists are replaced as the table grows. */
  start: Integers = integers(FIRST_CAPACITY);
  items: Integers = integers(2 * FIRST_CAPACITY);
  private hashes: Integers = integers(FIRST_CAPACITY);
  /** Open addressing. A slot holds a set's number plus one in the bits of `mask`, and the rest of its hash above. */
  private slots: Integers = integers(FIRST_CAPACITY);
  private mask: i32 = 0;

  /** Empties the table, and makes room for about so many sets. */
  clear(expected: i32): void {
    this.size = 0;
    this.resize(1 << (32 - clz(6 * expected + 8)));
  }

  /** The number of the set from `start[size]` up to `end`, which has at most 33 items. A new one gets the former `size`. */
  enter(end: i32, hash: i32): i32 {
    const slots = this.slots;
    const mask = this.mask;
    let slot = hash & mask;
    for (let held = slots[slot]; held !== 0; held = slots[slot]) {
      if (((held ^ hash) & ~mask) === 0 && this.equals((held & mask) - 1, end)) return (held & mask) - 1;
      slot = (slot + 1) & mask;
    }
    const set = this.size++;
    this.start[set + 1] = end;
    this.hashes[set] = hash;
    slots[slot] = (hash & ~mask) | (set + 1);
    if (set + 2 === this.start.length) {
      this.start = doubled(this.start);
      this.hashes = doubled(this.hashes);
    }
    if (end + FIRST_CAPACITY > this.items.length) this.items = doubled(this.items);
    if (2 * set > mask) this.resize(2 * (mask + 1));
    return set;
  }

  private equals(set: i32, end: i32): bool {
    const start = this.start;
    const items = this.items;
    const first = start[this.size];
    if (start[set + 1] - start[set] !== end - first) return false;
    let matches = 0;
    for (let own = start[set]; own < start[set + 1]; own++)
      for (let position = first; position < end; position++) matches += i32(items[position] === items[own]);
    return matches === end - first;
  }

  private resize(length: i32): void {
    const slots = zeroed(this.slots, length);
    const mask = length - 1;
    for (let set = 0; set < this.size; set++) {
      let slot = this.hashes[set] & mask;
      while (slots[slot] !== 0) slot = (slot + 1) & mask;
      slots[slot] = (this.hashes[set] & ~mask) | (set + 1);
    }
    this.slots = slots;
    this.mask = mask;
  }
}

export function hashOf(item: i32): i32 {
  const product = <u64>(<u32>item + 0x2545f491) * 0x9e3779b1;
  return <i32>(((product ^ (product >> 29)) * 0x1bf58476d1ce4b) >> 32);
}
