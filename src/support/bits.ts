// Sets of small numbers as runs of words within an Int32Array. Number v is bit `v & 31` of word `v >> 5`.

/** The position of the lowest set bit. */
export function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}

export function bitCount(word: number): number {
  const pairs = (word - ((word >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** Makes the set at `offset` hold 0, ..., size - 1. */
export function fillSet(sets: Int32Array, offset: number, size: number): void {
  sets.fill(-1, offset, offset + (size >> 5));
  if (size & 31) sets[offset + (size >> 5)] = -1 >>> (32 - (size & 31));
}
