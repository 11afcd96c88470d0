import {
  bit,
  everyVertex,
  has,
  Integers,
  integers,
  lowest,
  NONE,
  Words,
  words,
} from '../../../../support/assembly/bits';

/** An option taken from one of the most saturated vertices counts this much more (after San Segundo). */
const TIGHT_BONUS: u64 = 3;

/**
 * A stack of partial colourings, as sets of vertices. A vertex's saturation is the number of colours among its
 * neighbours. It is kept as one set for each binary digit, so that a step counts up 64 vertices at once.
 */
export class Saturation {
  /** Elementary steps so far. */
  work: i64 = 0;
  /** The number of coloured vertices. */
  depth: i32 = 0;
  /** For each step, a vertex and then its colour. */
  readonly steps: Integers;
  /** Words in a set. */
  private readonly width: i32;
  private readonly rows: Words;
  /** For each colour, the vertices that cannot take it. Right only about the uncoloured ones. */
  private readonly barred: Words;
  /** For each depth: the uncoloured vertices, those that the last step barred, and the digits from the lowest up. */
  private readonly frames: Words;
  private readonly frameSize: i32;
  private readonly mostSaturated: Words;

  /** A graph without edges, whose colours are below `colors`. */
  constructor(
    readonly order: i32,
    colors: i32,
  ) {
    const width = (order + 63) >> 6;
    const frameSize = (2 + 32 - clz(colors)) * width;
    const frames = words((order + 1) * frameSize);
    for (let word = 0; word < width; word++) frames[word] = everyVertex(order, word);
    this.steps = integers(2 * order);
    this.width = width;
    this.rows = words(order * width);
    this.barred = words(colors * width);
    this.frames = frames;
    this.frameSize = frameSize;
    this.mostSaturated = words(width);
  }

  addEdge(u: i32, v: i32): void {
    this.rows[u * this.width + (v >> 6)] |= bit(v);
    this.rows[v * this.width + (u >> 6)] |= bit(u);
  }

  allows(vertex: i32, color: i32): bool {
    return !has(this.barred, color * this.width, vertex);
  }

  push(vertex: i32, color: i32): void {
    const width = this.width;
    const barred = this.barred;
    const frames = this.frames;
    const frameSize = this.frameSize;
    this.steps[2 * this.depth] = vertex;
    this.steps[2 * this.depth + 1] = color;
    const frame = ++this.depth * frameSize;
    for (let word = 0; word < width; word++) {
      const uncolored = frames[frame - frameSize + word];
      let carry = uncolored & this.rows[vertex * width + word] & ~barred[color * width + word];
      barred[color * width + word] |= carry;
      frames[frame + word] = uncolored;
      frames[frame + width + word] = carry;
      for (let at = frame + 2 * width + word; at < frame + frameSize; at += width) {
        const digit = frames[at - frameSize];
        frames[at] = digit ^ carry;
        carry &= digit;
      }
    }
    frames[frame + (vertex >> 6)] ^= bit(vertex);
    this.work += 4 + frameSize;
  }

  pop(): void {
    const width = this.width;
    const added = this.depth-- * this.frameSize + width;
    const row = this.steps[2 * this.depth + 1] * width;
    for (let word = 0; word < width; word++) this.barred[row + word] ^= this.frames[added + word];
  }

  /** Finds the uncoloured vertices of greatest saturation, for `first` and `tightest`, and returns that saturation. */
  survey(): i32 {
    const width = this.width;
    const frames = this.frames;
    const mostSaturated = this.mostSaturated;
    const frame = this.depth * this.frameSize;
    for (let word = 0; word < width; word++) mostSaturated[word] = frames[frame + word];
    let saturation = 0;
    for (let digit = frame + this.frameSize - width; digit > frame + width; digit -= width) {
      let any: u64 = 0;
      for (let word = 0; word < width; word++) any |= mostSaturated[word] & frames[digit + word];
      saturation *= 2;
      if (any === 0) continue;
      saturation++;
      for (let word = 0; word < width; word++) mostSaturated[word] &= frames[digit + word];
    }
    return saturation;
  }

  first(): i32 {
    let word = 0;
    while (this.mostSaturated[word] === 0) word++;
    return lowest(word, this.mostSaturated[word]);
  }

  /** Sewell's rule: the vertex whose colours, of the first `colors`, would take most options from its neighbours. */
  tightest(colors: i32): i32 {
    let best = NONE;
    let most = -1;
    for (let word = 0; word < this.width; word++) {
      for (let bits = this.mostSaturated[word]; bits !== 0; bits &= bits - 1) {
        const vertex = lowest(word, bits);
        const taken = this.optionsTaken(vertex, colors);
        if (taken <= most) continue;
        most = taken;
        best = vertex;
      }
    }
    return best;
  }

  private optionsTaken(vertex: i32, colors: i32): i32 {
    const width = this.width;
    const frame = this.depth * this.frameSize;
    let taken: u64 = 0;
    for (let color = 0; color < colors; color++) {
      if (!this.allows(vertex, color)) continue;
      for (let word = 0; word < width; word++) {
        const losers =
          this.frames[frame + word] & this.rows[vertex * width + word] & ~this.barred[color * width + word];
        taken += popcnt(losers) + TIGHT_BONUS * popcnt(losers & this.mostSaturated[word]);
      }
    }
    this.work += width + (colors >> 1);
    return <i32>taken;
  }
}
