import { Integers, integers } from '../../../../support/assembly/bits';

export type Reals = StaticArray<f64>;

export const FIRST_CAPACITY: i32 = 256;

export function reals(length: i32): Reals {
  return new StaticArray<f64>(length);
}

/** A copy with twice the room. The old list's memory is not used again before the next sweep. */
export function doubled<Item>(list: StaticArray<Item>): StaticArray<Item> {
  const larger = new StaticArray<Item>(2 * list.length);
  memory.copy(changetype<usize>(larger), changetype<usize>(list), list.length * sizeof<Item>());
  return larger;
}

/** A list whose first `length` entries are 0; the given one if it has the room. */
export function zeroed(list: Integers, length: i32): Integers {
  if (length > list.length) return integers(max(length, 2 * list.length));
  memory.fill(changetype<usize>(list), 0, length << 2);
  return list;
}
