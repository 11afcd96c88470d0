import type { CompactGraph } from '../../../graph/compact-graph.js';
import { bitCount, fillSet, lowestBit } from '../../../support/bits.js';

/**
 * A stack of partial colourings, as sets of vertices. A vertex's saturation is the number of colours among its
 * neighbours. It is kept as one set for each binary digit, so that a step counts up 32 vertices at once.
 */
export class Saturation {
  /** Elementary steps so far. */
  work = 0;
  /** The number of coloured vertices. */
  depth = 0;
  readonly vertexAt: Int32Array;
  readonly colorAt: Int32Array;
  private readonly words: number;
  private readonly rows: Int32Array;
  /** For each colour, the vertices that cannot take it. Right only about the uncoloured ones. */
  private readonly barred: Int32Array;
  /** For each depth: the uncoloured vertices, those that the last step barred, and the digits from the lowest up. */
  private readonly frames: Int32Array;
  private readonly frameSize: number;
  private readonly mostSaturated: Int32Array;

  /** Colours are below `colors`. */
  constructor(graph: CompactGraph, colors: number) {
    const { vertexCount: order, tail, head } = graph;
    const words = (order + 31) >> 5;
    this.words = words;
    this.rows = new Int32Array(order * words);
    tail.forEach((u, edge) => {
      const v = head[edge];
      this.rows[u * words + (v >> 5)] |= 1 << v;
      this.rows[v * words + (u >> 5)] |= 1 << u;
    });
    this.barred = new Int32Array((colors + 1) * words);
    this.frameSize = (2 + 32 - Math.clz32(colors)) * words;
    this.frames = new Int32Array((order + 1) * this.frameSize);
    fillSet(this.frames, 0, order);
    this.mostSaturated = new Int32Array(words);
    this.vertexAt = new Int32Array(order);
    this.colorAt = new Int32Array(order);
  }

  allows(vertex: number, color: number): boolean {
    return (this.barred[color * this.words + (vertex >> 5)] & (1 << vertex)) === 0;
  }

  push(vertex: number, color: number): void {
    const { words, rows, barred, frames, frameSize } = this;
    this.vertexAt[this.depth] = vertex;
    this.colorAt[this.depth] = color;
    const frame = ++this.depth * frameSize;
    for (let word = 0; word < words; word++) {
      const uncolored = frames[frame - frameSize + word];
      let carry = uncolored & rows[vertex * words + word] & ~barred[color * words + word];
      barred[color * words + word] |= carry;
      frames[frame + word] = uncolored;
      frames[frame + words + word] = carry;
      for (let at = frame + 2 * words + word; at < frame + frameSize; at += words) {
        const digit = frames[at - frameSize];
        frames[at] = digit ^ carry;
        carry &= digit;
      }
    }
    frames[frame + (vertex >> 5)] ^= 1 << vertex;
    this.work += 4 + frameSize;
  }

  pop(): void {
    const { words, barred, frames } = this;
    const added = this.depth-- * this.frameSize + words;
    const row = this.colorAt[this.depth] * words;
    for (let word = 0; word < words; word++) barred[row + word] ^= frames[added + word];
  }

  /** Finds the uncoloured vertices of greatest saturation, for `first` and `tightest`, and returns that saturation. */
  survey(): number {
    const { words, frames, mostSaturated } = this;
    const frame = this.depth * this.frameSize;
    for (let word = 0; word < words; word++) mostSaturated[word] = frames[frame + word];
    let saturation = 0;
    for (let digit = frame + this.frameSize - words; digit > frame + words; digit -= words) {
      let any = 0;
      for (let word = 0; word < words; word++) any |= mostSaturated[word] & frames[digit + word];
      saturation *= 2;
      if (any === 0) continue;
      saturation++;
      for (let word = 0; word < words; word++) mostSaturated[word] &= frames[digit + word];
    }
    return saturation;
  }

  first(): number {
    let word = 0;
    while (this.mostSaturated[word] === 0) word++;
    return (word << 5) + lowestBit(this.mostSaturated[word]);
  }

  /** Sewell's rule: the vertex whose colours, of the first `colors`, would take most options from its neighbours. */
  tightest(colors: number): number {
    let best = -1;
    let most = -1;
    for (let word = 0; word < this.words; word++) {
      for (let bits = this.mostSaturated[word]; bits !== 0; bits &= bits - 1) {
        const vertex = (word << 5) + lowestBit(bits);
        const taken = this.optionsTaken(vertex, colors);
        if (taken <= most) continue;
        most = taken;
        best = vertex;
      }
    }
    return best;
  }

  private optionsTaken(vertex: number, colors: number): number {
    const { words, rows, barred, frames } = this;
    const frame = this.depth * this.frameSize;
    let taken = 0;
    for (let color = 0; color < colors; color++) {
      if (!this.allows(vertex, color)) continue;
      for (let word = 0; word < words; word++) {
        taken += bitCount(frames[frame + word] & rows[vertex * words + word] & ~barred[color * words + word]);
      }
      this.work += words;
    }
    this.work += colors >> 1;
    return taken;
  }
}
