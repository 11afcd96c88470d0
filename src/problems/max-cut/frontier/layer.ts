import type { Stage } from './stages.js';

/** States whose shortfalls say where to cut a layer down. */
const SAMPLE_SIZE = 128;
/** After a state's words come its latest choices, a bit each, and its index when those were last archived. */
const TRAIL_WORDS = 2;

/** The partial cuts after a stage: for each way in which the frontier may lie, the one that falls short least. */
export class Layer {
  /** It starts with the one empty cut. */
  size = 1;
  shortfall = new Float64Array(1);
  private records: Int32Array;
  /** Open addressing; a state's index plus 1. */
  private table = new Int32Array(0);
  private readonly stride: number;

  constructor(private readonly words: number) {
    this.stride = words + TRAIL_WORDS;
    this.records = new Int32Array(this.stride);
  }

  /** Becomes the extensions of `parents` by the stage's vertex that fall short by at most `allowance`. */
  extend(parents: Layer, stage: Stage, allowance: number): void {
    const { words, stride } = this;
    const { bit, anchorBit, constant, pairs, costs, frontier } = stage;
    const shift = this.clear(2 * parents.size);
    const { records } = this;
    const source = parents.records;
    // Swapping the sides changes nothing, so the frontier's first bit is kept at 0.
    const firstWord = Math.max(
      0,
      frontier.findIndex((word) => word !== 0),
    );
    const firstMask = frontier[firstWord] & -frontier[firstWord];
    for (let parent = 0, from = 0; parent < parents.size; parent++, from += stride) {
      // The vertex's bit is still 0.
      let onSide0 = constant;
      let onSide1 = constant;
      for (let i = 0; i < costs.length; i++) {
        const u = pairs[2 * i];
        const v = pairs[2 * i + 1];
        const differs = ((source[from + (u >> 5)] >> u) ^ (source[from + (v >> 5)] >> v)) & 1;
        onSide0 += differs * costs[i];
        onSide1 += (u === bit || v === bit ? 1 - differs : differs) * costs[i];
      }
      const anchorSide = (source[from + (anchorBit >> 5)] >> anchorBit) & 1;
      for (let side = 0; side < 2; side++) {
        const shortfall = parents.shortfall[parent] + (side === 0 ? onSide0 : onSide1);
        if (shortfall > allowance) continue;
        const to = this.size * stride;
        for (let word = 0; word < words; word++) records[to + word] = source[from + word];
        records[to + (bit >> 5)] |= side << bit;
        const swap = (records[to + firstWord] & firstMask) === 0 ? 0 : -1;
        for (let word = 0; word < words; word++) records[to + word] = (records[to + word] ^ swap) & frontier[word];
        const state = this.stateLike(to, shift);
        if (state === this.size) this.size++;
        else if (this.shortfall[state] <= shortfall) continue;
        this.shortfall[state] = shortfall;
        records[state * stride + words] = (source[from + words] << 1) | (side ^ anchorSide);
        records[state * stride + words + 1] = source[from + words + 1];
      }
    }
  }

  /** Keeps about `size` of the best states. Returns the least shortfall among the others. */
  narrow(size: number): number {
    const { shortfall, records, stride } = this;
    const count = Math.min(this.size, SAMPLE_SIZE);
    const sample = new Float64Array(count);
    for (let i = 0; i < count; i++) sample[i] = shortfall[Math.floor((i * this.size) / count)];
    const threshold = sample.sort()[Math.floor((count * size) / this.size)];
    let tiesLeft = size;
    for (let state = 0; state < this.size; state++) if (shortfall[state] < threshold) tiesLeft--;
    let least = Infinity;
    let kept = 0;
    for (let state = 0; state < this.size; state++) {
      if (shortfall[state] < threshold || (shortfall[state] === threshold && tiesLeft-- > 0)) {
        for (let word = 0; word < stride; word++) records[kept * stride + word] = records[state * stride + word];
        shortfall[kept++] = shortfall[state];
      } else least = Math.min(least, shortfall[state]);
    }
    this.size = kept;
    return least;
  }

  /**
   * Two numbers for each state: its choices, the latest in the lowest bit, and its ancestor's index at the last call.
   * A choice is 1 for the side opposite the stage's anchor.
   */
  archive(): Int32Array {
    const { records, words, stride } = this;
    const trails = new Int32Array(TRAIL_WORDS * this.size);
    for (let state = 0, at = words; state < this.size; state++, at += stride) {
      trails[2 * state] = records[at];
      trails[2 * state + 1] = records[at + 1];
      records[at + 1] = state;
    }
    return trails;
  }

  /** Makes room. Returns the shift that turns a hash into a place in the table. */
  private clear(capacity: number): number {
    const shift = Math.clz32(2 * capacity - 1);
    const places = 2 ** (32 - shift);
    if (this.table.length < places) {
      this.table = new Int32Array(places);
      this.shortfall = new Float64Array(places / 2);
      this.records = new Int32Array((places / 2) * this.stride);
    } else this.table.fill(0, 0, places);
    this.size = 0;
    return shift;
  }

  /** The state with the same words as the record at `at`; if there is none, that record's own index is entered. */
  private stateLike(at: number, shift: number): number {
    const { records, table, words, stride } = this;
    let hash = 0;
    for (let word = 0; word < words; word++) hash = Math.imul(hash ^ (hash >>> 15) ^ records[at + word], 0x9e3779b1);
    for (let place = hash >>> shift; ; place = (place + 1) & (-1 >>> shift)) {
      const state = table[place] - 1;
      if (state < 0) {
        table[place] = this.size + 1;
        return this.size;
      }
      let word = 0;
      while (word < words && records[state * stride + word] === records[at + word]) word++;
      if (word === words) return state;
    }
  }
}
