import type { CompactGraph } from '../../graph/compact-graph.js';
import { cutWeight } from '../../graph/weights.js';
import type { Random } from '../../support/random.js';
import type { Run } from '../../support/run.js';
import type { Sides } from './task.js';

/** Temperatures as shares of the typical pull on a vertex: from where a cut melts to where it has frozen. */
const HOT = 0.38;
const COLD = 0.03;
/** A move that loses this many times the temperature is not worth a random number. */
const HOPELESS = 12;
const FIRST_SWEEPS = 32;
const WORK_PER_CHECKPOINT = 1e6;

/** A cut under single-vertex moves, with the gain of each move kept up to date. */
export class CutSearch {
  readonly sides: Sides;
  /** Vertices and edge ends visited so far. */
  work = 0;
  private readonly gain: Float64Array;
  private readonly slotWeight: Float64Array;
  /** Smaller gains may be rounding errors, and following them need not end. */
  private readonly leastGain: number;

  constructor(private readonly graph: CompactGraph) {
    this.sides = new Uint8Array(graph.vertexCount);
    this.gain = new Float64Array(graph.vertexCount);
    this.slotWeight = new Float64Array(graph.neighbor.length);
    let largest = 0;
    for (let slot = 0; slot < this.slotWeight.length; slot++) {
      this.slotWeight[slot] = graph.weight[graph.incidentEdge[slot]];
      largest = Math.max(largest, Math.abs(this.slotWeight[slot]));
    }
    this.leastGain = 1e-11 * largest;
  }

  /** Call after writing to `sides`. */
  refresh(): void {
    const { sides, gain, slotWeight } = this;
    const { vertexCount, start, neighbor } = this.graph;
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      let total = 0;
      for (let slot = start[vertex]; slot < start[vertex + 1]; slot++) {
        total += (1 - 2 * (sides[vertex] ^ sides[neighbor[slot]])) * slotWeight[slot];
      }
      gain[vertex] = total;
    }
    this.work += vertexCount + neighbor.length;
  }

  /** Moves vertices until no move gains. */
  descend(): void {
    const { gain, leastGain } = this;
    for (let moved = true; moved; this.work += gain.length) {
      moved = false;
      for (let vertex = 0; vertex < gain.length; vertex++) {
        if (gain[vertex] <= leastGain) continue;
        this.move(vertex);
        moved = true;
      }
    }
  }

  /** Offers each vertex one Metropolis move. */
  sweep(temperature: number, random: Random): void {
    const { gain } = this;
    for (let vertex = 0; vertex < gain.length; vertex++) {
      const exponent = gain[vertex] / temperature;
      if (exponent >= 0 || (exponent > -HOPELESS && random.next() < Math.exp(exponent))) this.move(vertex);
    }
    this.work += 4 * (gain.length + 1);
  }

  /** The median over the vertices of the root of their squared weights. */
  typicalPull(): number {
    const { vertexCount, start } = this.graph;
    const pulls = new Float64Array(vertexCount);
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      for (let slot = start[vertex]; slot < start[vertex + 1]; slot++) pulls[vertex] += this.slotWeight[slot] ** 2;
    }
    const positive = pulls.filter((pull) => pull > 0).sort();
    return Math.sqrt(positive[positive.length >> 1] ?? 1);
  }

  /** Returns the gain. */
  move(vertex: number): number {
    const { sides, gain, slotWeight } = this;
    const { start, neighbor } = this.graph;
    const side = sides[vertex] ^ 1;
    const end = start[vertex + 1];
    sides[vertex] = side;
    gain[vertex] = -gain[vertex];
    for (let slot = start[vertex]; slot < end; slot++) {
      gain[neighbor[slot]] += (2 - 4 * (side ^ sides[neighbor[slot]])) * slotWeight[slot];
    }
    this.work += end - start[vertex];
    return -gain[vertex];
  }
}

/** Work for a first solution: a small share of what a bound will cost, and on large graphs some hundred sweeps. */
export function firstEffort({ vertexCount, edgeCount }: CompactGraph): number {
  const size = vertexCount + edgeCount;
  return Math.min(vertexCount ** 3 / 2, 20_000 * size, 2e8 + 1000 * size);
}

export interface AnnealingOptions {
  readonly run: Run;
  readonly random: Random;
  /** Vertices and edge ends to visit; 1e7 take some tens of milliseconds. */
  readonly work: number;
  /** Hears of each better cut, and returns true to end the search. */
  readonly onImprove?: (weight: number, sides: Sides) => boolean;
}

/** The best cut from simulated annealing in ever longer coolings. It is a local optimum even when there is no time. */
export async function annealCut(
  graph: CompactGraph,
  { run, random, work, onImprove }: AnnealingOptions,
): Promise<Sides> {
  const search = new CutSearch(graph);
  const pull = search.typicalPull();
  const best = search.sides.slice();
  let bestWeight = -Infinity;
  let nextCheckpoint = 0;
  for (let sweeps = FIRST_SWEEPS, stopped = false; !stopped; sweeps *= 2) {
    search.refresh();
    for (let sweep = 0; sweep < sweeps && !stopped; sweep++) {
      if (search.work >= nextCheckpoint) {
        nextCheckpoint = search.work + WORK_PER_CHECKPOINT;
        stopped = (await run.checkpoint()) !== undefined;
      }
      if (!stopped) search.sweep(pull * (HOT + ((COLD - HOT) * sweep) / sweeps), random);
    }
    search.descend();
    const weight = cutWeight(graph, search.sides);
    if (weight > bestWeight) {
      bestWeight = weight;
      best.set(search.sides);
      if (onImprove?.(weight, best)) break;
    }
    stopped ||= search.work >= work;
  }
  return best;
}
