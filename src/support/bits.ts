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

/** The members of the set that starts at `offset`, in rising order. */
export function members(sets: Int32Array, offset: number, words: number): number[] {
  const found: number[] = [];
  for (let word = 0; word < words; word++) {
    for (let bits = sets[offset + word]; bits !== 0; bits &= bits - 1) found.push((word << 5) + lowestBit(bits));
  }
  return found;
}

/** Makes the set at `offset` hold 0, ..., size - 1. */
export function fillSet(sets: Int32Array, offset: number, size: number): void {
  sets.fill(-1, offset, offset + (size >> 5));
  if (size & 31) sets[offset + (size >> 5)] = -1 >>> (32 - (size & 31));
}
