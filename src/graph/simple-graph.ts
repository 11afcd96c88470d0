import { type CompactGraph, compactGraph } from './compact-graph.js';

/** Edges as an input lists them: loops, repeats and both directions may occur. */
export interface EdgeListing {
  readonly tails: ArrayLike<number>;
  readonly heads: ArrayLike<number>;
  /** Absent when the input gives none. */
  readonly weights?: ArrayLike<number>;
  /** The order of an edge's ends is known to mean nothing, so that (v, u) can only repeat (u, v). */
  readonly undirected?: boolean;
}

/** A simple graph, and what had to go to make it one. */
export interface Simplified {
  readonly graph: CompactGraph;
  readonly loops: number;
  /** Entries merged into an earlier one. */
  readonly repeats: number;
  /** Every edge was listed once in each direction, with the same weight. */
  readonly mirrored: boolean;
}

/**
 * Drops loops and merges repeated edges, in linear time and keeping the order of first mention. Weights of repeats
 * add up, unless the listing is mirrored like a symmetric matrix. Without weights every edge weighs 1.
 */
export function simpleGraph(vertexCount: number, listing: EdgeListing): Simplified {
  const { tails, heads, weights } = listing;
  const first = firstMentions(vertexCount, listing);
  const edgeOf = new Int32Array(first.length);
  let edgeCount = 0;
  let loops = 0;
  for (let entry = 0; entry < first.length; entry++) {
    if (first[entry] === entry) edgeOf[entry] = edgeCount++;
    else if (first[entry] < 0) loops++;
  }
  const repeats = first.length - loops - edgeCount;
  const mirrored = !listing.undirected && repeats > 0 && repeats === edgeCount && repeatsAreMirrors(listing, first);

  const tail = new Int32Array(edgeCount);
  const head = new Int32Array(edgeCount);
  const weight = new Float64Array(edgeCount);
  for (let entry = 0; entry < first.length; entry++) {
    if (first[entry] === entry) {
      tail[edgeOf[entry]] = tails[entry];
      head[edgeOf[entry]] = heads[entry];
      weight[edgeOf[entry]] = weights ? weights[entry] + 0 : 1;
    } else if (first[entry] >= 0 && weights && !mirrored) {
      weight[edgeOf[first[entry]]] += weights[entry];
    }
  }
  return { graph: compactGraph(vertexCount, tail, head, weight), loops, repeats, mirrored };
}

/** For each entry, the first one with the same two ends; -1 for a loop. */
function firstMentions(vertexCount: number, { tails, heads }: EdgeListing): Int32Array {
  const first = new Int32Array(tails.length).fill(-1);
  const bucket = new Int32Array(vertexCount).fill(-1);
  const nextInBucket = new Int32Array(tails.length);
  for (let entry = tails.length - 1; entry >= 0; entry--) {
    if (tails[entry] === heads[entry]) continue;
    const low = Math.min(tails[entry], heads[entry]);
    nextInBucket[entry] = bucket[low];
    bucket[low] = entry;
  }
  const seenFrom = new Int32Array(vertexCount).fill(-1);
  const seenAt = new Int32Array(vertexCount);
  for (let low = 0; low < vertexCount; low++) {
    for (let entry = bucket[low]; entry >= 0; entry = nextInBucket[entry]) {
      const high = tails[entry] + heads[entry] - low;
      if (seenFrom[high] !== low) {
        seenFrom[high] = low;
        seenAt[high] = entry;
      }
      first[entry] = seenAt[high];
    }
  }
  return first;
}

function repeatsAreMirrors({ tails, weights }: EdgeListing, first: Int32Array): boolean {
  const repeated = new Uint8Array(first.length);
  for (let entry = 0; entry < first.length; entry++) {
    const original = first[entry];
    if (original < 0 || original === entry) continue;
    if (repeated[original] || tails[entry] === tails[original]) return false;
    if (weights && weights[entry] !== weights[original]) return false;
    repeated[original] = 1;
  }
  return true;
}
