import type { CompactGraph } from '../../../graph/compact-graph.js';
import type { Random } from '../../../support/random.js';
import type { Recoloring } from './descent.js';

/** A vertex that has been recoloured q times weighs 1 + q to this power. */
const WEIGHT_GROWTH = 1.2;
/** Costs are raised by up to this share at random, so that the search does not cycle. */
const NOISE = 0.15;
/** Breaks the ties between free colours. */
const TIE_NOISE = 1e-3;

/**
 * The conflict optimiser of Crombez, da Fonseca, Gerard and Gonzalez-Lorenzo. Uncoloured vertices wait in a queue. The
 * first takes the colour whose neighbours weigh least, and those join the queue. Vertices grow heavier each time, so
 * the hard ones come to keep their colours. It is at its best where large cliques overlap, as in geometric graphs.
 */
export class ConflictWeighting implements Recoloring {
  private readonly queue: number[];
  private readonly recolorings: Int32Array;
  private readonly weights: Float64Array;
  /** By colour; the last entry collects the uncoloured neighbours. */
  private readonly costs: Float64Array;

  constructor(
    private readonly graph: CompactGraph,
    readonly colors: Int32Array,
    private readonly count: number,
    private readonly random: Random,
  ) {
    this.queue = random.shuffle([...colors.keys()].filter((vertex) => colors[vertex] === count));
    this.recolorings = new Int32Array(graph.vertexCount);
    this.weights = new Float64Array(graph.vertexCount).fill(1);
    this.costs = new Float64Array(count + 1);
  }

  get isProper(): boolean {
    return this.queue.length === 0;
  }

  advance(work: number): number {
    const { colors, count, queue } = this;
    const { start, neighbor } = this.graph;
    let done = 0;
    while (queue.length > 0 && done < work) {
      const vertex = queue.shift() as number;
      const color = this.cheapestColor(vertex);
      for (let slot = start[vertex], end = start[vertex + 1]; slot < end; slot++) {
        if (colors[neighbor[slot]] !== color) continue;
        colors[neighbor[slot]] = count;
        queue.push(neighbor[slot]);
      }
      colors[vertex] = color;
      this.weights[vertex] = 1 + (++this.recolorings[vertex]) ** WEIGHT_GROWTH;
      done += 40 + count + start[vertex + 1] - start[vertex];
    }
    return done;
  }

  private cheapestColor(vertex: number): number {
    const { colors, costs, weights, random } = this;
    const { start, neighbor } = this.graph;
    costs.fill(0);
    for (let slot = start[vertex], end = start[vertex + 1]; slot < end; slot++) {
      costs[colors[neighbor[slot]]] += weights[neighbor[slot]];
    }
    let best = 0;
    let least = Infinity;
    for (let color = 0; color < this.count; color++) {
      if (costs[color] > least) continue;
      const cost = costs[color] + (NOISE * costs[color] + TIE_NOISE) * random.next();
      if (cost >= least) continue;
      least = cost;
      best = color;
    }
    return best;
  }
}
