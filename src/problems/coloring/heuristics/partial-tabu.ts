import type { CompactGraph } from '../../../graph/compact-graph.js';
import type { Random } from '../../../support/random.js';
import type { Recoloring } from './descent.js';

/** The tenure is reviewed after this many moves. */
const REVIEW_MOVES = 1000;
/** It rises by this much if the number of uncoloured vertices has varied by no more than `STUCK_RANGE`, or falls by 1. */
const TENURE_STEP = 10;
const STUCK_RANGE = 1;

/**
 * PartialCol (Blöchliger and Zufferey): tabu search on proper colourings that leave vertices out. A move colours one of
 * those, and takes the colour from its neighbours. It favours large classes, and so finds a hidden colouring where
 * TabuCol, which spreads its clashes over all classes, does not.
 */
export class PartialTabu implements Recoloring {
  private readonly uncolored: number[];
  /** At `vertex * count + color`: the vertex's neighbours of that colour. */
  private readonly around: Int32Array;
  private readonly tabuUntil: Float64Array;
  private moves = 0;
  private tenure = 0;
  /** The numbers of uncoloured vertices: the least ever, and the range since the last review. */
  private record: number;
  private low = Infinity;
  private high = 0;

  constructor(
    private readonly graph: CompactGraph,
    readonly colors: Int32Array,
    private readonly count: number,
    private readonly random: Random,
  ) {
    this.uncolored = [...colors.keys()].filter((vertex) => colors[vertex] === count);
    this.record = this.uncolored.length;
    this.around = new Int32Array(graph.vertexCount * count);
    this.tabuUntil = new Float64Array(graph.vertexCount * count);
    for (const [vertex, color] of colors.entries()) if (color < count) this.tally(vertex, color, 1);
  }

  get isProper(): boolean {
    return this.uncolored.length === 0;
  }

  advance(work: number): number {
    const { count, uncolored } = this;
    let done = 0;
    while (uncolored.length > 0 && done < work) {
      done += 20 + uncolored.length * count;
      const move = this.bestMove();
      done += this.assign(Math.floor(move / count), move % count);
      this.review();
    }
    return done;
  }

  /** `place * count + color`, for the move that uncolours fewest and is not tabu or sets a record; else any. */
  private bestMove(): number {
    const { around, tabuUntil, uncolored, count, moves, random } = this;
    const recordLoss = this.record - uncolored.length;
    let best = -1;
    let leastLoss = this.graph.vertexCount;
    let ties = 0;
    for (let place = 0; place < uncolored.length; place++) {
      const row = uncolored[place] * count;
      for (let color = 0; color < count; color++) {
        const loss = around[row + color];
        if (loss > leastLoss || (tabuUntil[row + color] > moves && loss > recordLoss)) continue;
        ties = loss < leastLoss ? 1 : ties + 1;
        leastLoss = loss;
        if (ties === 1 || random.below(ties) === 0) best = place * count + color;
      }
    }
    return best >= 0 ? best : random.below(uncolored.length * count);
  }

  private assign(place: number, color: number): number {
    const { colors, uncolored, count } = this;
    const { start, neighbor } = this.graph;
    const vertex = uncolored[place];
    uncolored[place] = uncolored[uncolored.length - 1];
    uncolored.pop();
    colors[vertex] = color;
    let work = this.tally(vertex, color, 1);
    for (let slot = start[vertex]; this.around[vertex * count + color] > 0; slot++) {
      const other = neighbor[slot];
      if (colors[other] !== color) continue;
      colors[other] = count;
      uncolored.push(other);
      this.tabuUntil[other * count + color] =
        this.moves + 2 + this.tenure + this.random.below(10) + 0.6 * uncolored.length;
      work += this.tally(other, color, -1);
    }
    return work;
  }

  /** Returns the work done. */
  private tally(vertex: number, color: number, change: number): number {
    const { around, count } = this;
    const { start, neighbor } = this.graph;
    for (let slot = start[vertex], end = start[vertex + 1]; slot < end; slot++) {
      around[neighbor[slot] * count + color] += change;
    }
    return start[vertex + 1] - start[vertex];
  }

  private review(): void {
    const { length } = this.uncolored;
    this.record = Math.min(this.record, length);
    this.low = Math.min(this.low, length);
    this.high = Math.max(this.high, length);
    if (++this.moves % REVIEW_MOVES !== 0) return;
    this.tenure = this.high - this.low <= STUCK_RANGE ? this.tenure + TENURE_STEP : Math.max(0, this.tenure - 1);
    this.low = Infinity;
    this.high = 0;
  }
}
