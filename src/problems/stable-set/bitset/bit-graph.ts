import type { CompactGraph } from '../../../graph/compact-graph.js';
import { fillSet, lowestBit } from '../../../support/bits.js';
import { weightsOf } from '../weights.js';

/** A weighted graph to search. Each edge needs to be listed at only one of its ends. */
export interface BitsetInstance extends Pick<CompactGraph, 'start' | 'neighbor'> {
  /** Positive. */
  readonly weights: Float64Array;
  /** Search the complement of the listed graph, which is never built whole. */
  readonly complemented: boolean;
}

/** An induced subgraph as rows of bits. */
export interface BitGraph {
  readonly order: number;
  /** Words in a row. */
  readonly words: number;
  readonly rows: Int32Array;
  readonly weights: Float64Array;
  /** The instance's number for each vertex. */
  readonly original: Int32Array;
}

/** Cuts subgraphs out of an instance, in time independent of its size. */
export class BitGraphBuilder {
  /** Scratch: -1 between calls. */
  private readonly position: Int32Array;

  constructor(private readonly instance: BitsetInstance) {
    this.position = new Int32Array(instance.weights.length).fill(-1);
  }

  /** The subgraph on `vertices`, numbered so that those best branched on come last. */
  build(vertices: Int32Array): BitGraph {
    return this.induce(crowdedLast(this.induce(vertices)));
  }

  private induce(original: Int32Array): BitGraph {
    const { position } = this;
    const { start, neighbor, weights, complemented } = this.instance;
    const order = original.length;
    const words = (order + 31) >> 5;
    const rows = new Int32Array(order * words);
    for (let u = 0; u < order; u++) position[original[u]] = u;
    for (let u = 0; u < order; u++) {
      const end = start[original[u] + 1];
      for (let slot = start[original[u]]; slot < end; slot++) {
        const v = position[neighbor[slot]];
        if (v < 0) continue;
        rows[u * words + (v >> 5)] |= 1 << v;
        rows[v * words + (u >> 5)] |= 1 << u;
      }
    }
    for (let u = 0; u < order; u++) position[original[u]] = -1;
    if (complemented) complementRows(rows, order, words);
    return { order, words, rows, weights: weightsOf(original, weights), original };
  }
}

function complementRows(rows: Int32Array, order: number, words: number): void {
  const all = new Int32Array(words);
  fillSet(all, 0, order);
  for (let vertex = 0; vertex < order; vertex++) {
    for (let word = 0; word < words; word++) rows[vertex * words + word] ^= all[word];
    rows[vertex * words + (vertex >> 5)] ^= 1 << vertex;
  }
}

/** Again and again, the vertex whose remaining neighbours weigh most goes to the back: choosing it leaves least. */
function crowdedLast({ order, words, rows, weights, original }: BitGraph): Int32Array {
  const crowding = new Float64Array(order);
  const spread = (vertex: number, amount: number): void => {
    for (let word = 0; word < words; word++) {
      for (let bits = rows[vertex * words + word]; bits !== 0; bits &= bits - 1) {
        crowding[(word << 5) + lowestBit(bits)] += amount;
      }
    }
  };
  for (let vertex = 0; vertex < order; vertex++) spread(vertex, weights[vertex]);
  const sequence = new Int32Array(order);
  for (let place = order - 1; place >= 0; place--) {
    let most = 0;
    for (let vertex = 1; vertex < order; vertex++) if (crowding[vertex] >= crowding[most]) most = vertex;
    sequence[place] = original[most];
    crowding[most] = -Infinity;
    spread(most, -weights[most]);
  }
  return sequence;
}
