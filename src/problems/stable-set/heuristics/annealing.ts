import type { CompactGraph } from '../../../graph/compact-graph.js';
import { weightOf } from '../../../graph/weights.js';
import type { Random } from '../../../support/random.js';
import type { LocalSearchControl } from '../../local-search.js';
import { greedyStableSet } from './rounding.js';

/** Temperatures, as fractions of the mean weight in the starting set. */
const HOT = 0.3;
const COLD = 0.08;
const COOLING_STEPS = 16;
const WORK_BETWEEN_CHECKPOINTS = 1e6;

/**
 * A heavy stable set, no lighter than `start`, by simulated annealing. A move forces a vertex in and its neighbours
 * out, at a cost independent of the size of the graph. Each cooling takes twice as long as the one before.
 */
export async function annealStableSet(
  graph: CompactGraph,
  weights: Float64Array,
  { run, random, work, target = Infinity }: LocalSearchControl,
  start: readonly number[] = greedyStableSet(graph, weights),
): Promise<number[]> {
  const initial = start.length > 0 ? start : greedyStableSet(graph, weights);
  if (initial.length === 0) return [];
  const walk = new Walk(graph, weights, initial);
  const meanWeight = weightOf(initial, weights) / initial.length;
  for (let left = work, cooling = work / 15; left >= 1; left -= cooling, cooling *= 2) {
    for (let step = 0; step < COOLING_STEPS; step++) {
      const temperature = meanWeight * HOT * (COLD / HOT) ** (step / (COOLING_STEPS - 1));
      for (let due = cooling / COOLING_STEPS; due > 0; due -= WORK_BETWEEN_CHECKPOINTS) {
        if (walk.bestWeight >= target || (await run.checkpoint())) return walk.best();
        walk.advance(Math.min(due, WORK_BETWEEN_CHECKPOINTS), temperature, random);
      }
    }
  }
  return walk.best();
}

class Walk {
  bestWeight = 0;
  private weight = 0;
  private readonly inside: Uint8Array;
  /** The weight that the set gains if the vertex is forced in. */
  private readonly gain: Float64Array;
  private readonly insideBest: Uint8Array;
  /** The vertices moved since the best set was recorded, so that recording the next one costs no full copy. */
  private readonly moved: Int32Array;
  private readonly hasMoved: Uint8Array;
  private movedCount = 0;

  constructor(
    private readonly graph: CompactGraph,
    private readonly weights: Float64Array,
    start: readonly number[],
  ) {
    this.inside = new Uint8Array(graph.vertexCount);
    this.insideBest = new Uint8Array(graph.vertexCount);
    this.hasMoved = new Uint8Array(graph.vertexCount);
    this.moved = new Int32Array(graph.vertexCount);
    this.gain = weights.slice();
    for (const vertex of start) this.toggle(vertex);
    this.record();
  }

  best(): number[] {
    return [...this.insideBest.keys()].filter((vertex) => this.insideBest[vertex]);
  }

  advance(work: number, temperature: number, random: Random): void {
    const { inside, gain, weights } = this;
    const { vertexCount, start, neighbor } = this.graph;
    // One exponential variate serves until the losses' acceptance odds have used it up, which saves a draw a proposal.
    let patience = -Math.log(1 - random.next());
    const hopeless = -12 * temperature;
    for (let left = work; left > 0; left -= 2) {
      const vertex = random.below(vertexCount);
      const change = gain[vertex];
      if (change < hopeless || inside[vertex] || weights[vertex] <= 0) continue;
      if (change < 0) {
        patience -= Math.exp(change / temperature);
        left -= 2;
        if (patience > 0) continue;
        patience = -Math.log(1 - random.next());
      }
      for (let slot = start[vertex]; slot < start[vertex + 1]; slot++) {
        if (inside[neighbor[slot]]) left -= this.toggle(neighbor[slot]);
      }
      left -= this.toggle(vertex);
      if (this.weight > this.bestWeight * (1 + 1e-12)) this.record();
    }
  }

  /** Returns the work done. */
  private toggle(vertex: number): number {
    const { gain } = this;
    const { start, neighbor } = this.graph;
    const change = this.inside[vertex] ? -this.weights[vertex] : this.weights[vertex];
    this.inside[vertex] ^= 1;
    this.weight += change;
    const end = start[vertex + 1];
    for (let slot = start[vertex]; slot < end; slot++) gain[neighbor[slot]] -= change;
    if (!this.hasMoved[vertex]) {
      this.hasMoved[vertex] = 1;
      this.moved[this.movedCount++] = vertex;
    }
    return 2 + ((end - start[vertex]) >> 1);
  }

  private record(): void {
    while (this.movedCount > 0) {
      const vertex = this.moved[--this.movedCount];
      this.insideBest[vertex] = this.inside[vertex];
      this.hasMoved[vertex] = 0;
    }
    this.bestWeight = this.weight;
  }
}
