// Sets of vertices are runs of words. Vertex v is bit `v & 63` of word `v >> 6`.

export type Words = StaticArray<u64>;
export type Integers = StaticArray<i32>;

export const NONE: i32 = -1;
export const ALL: u64 = ~(<u64>0);

export function words(length: i32): Words {
  return new StaticArray<u64>(length);
}

export function integers(length: i32): Integers {
  return new StaticArray<i32>(length);
}

/** The vertex's bit within its word. */
export function bit(vertex: i32): u64 {
  return (<u64>1) << (<u64>vertex);
}

/** The least vertex among `bits`, which stand for word number `word` of a set. */
export function lowest(word: i32, bits: u64): i32 {
  return (word << 6) + <i32>ctz(bits);
}

export function highest(word: i32, bits: u64): i32 {
  return (word << 6) + 63 - <i32>clz(bits);
}

export function has(sets: Words, at: i32, vertex: i32): bool {
  return (sets[at + (vertex >> 6)] & bit(vertex)) !== 0;
}

/** Word number `word` of the set 0, ..., order - 1. */
export function everyVertex(order: i32, word: i32): u64 {
  return word < order >> 6 ? ALL : bit(order) - 1;
}
