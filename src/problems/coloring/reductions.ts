import { type CompactGraph, degree, inducedSubgraph, neighbors } from '../../graph/compact-graph.js';
import type { Reduction } from '../../loop/reduction.js';

const MAX_PASSES = 8;

/**
 * Removes vertices that can be coloured afterwards when `allowed` colours are at hand: those with fewer neighbours
 * than that, and those whose neighbours all adjoin one other vertex, whose colour they can share. Lifting uses no
 * more colours than it is given or than were allowed.
 */
export function coreOf(graph: CompactGraph, allowed: number): Reduction<CompactGraph, Int32Array> {
  const peeler = new Peeler(graph, allowed);
  for (let pass = 0; pass < MAX_PASSES && peeler.sweep(); pass++);
  const { removed, sequence } = peeler;
  const kept = [...removed.keys()].filter((vertex) => !removed[vertex]);
  const lift = (coreColors: Int32Array): Int32Array => {
    const colors = new Int32Array(graph.vertexCount).fill(-1);
    for (const [place, vertex] of kept.entries()) colors[vertex] = coreColors[place];
    // Either rule leaves a colour free, so the first free one will do.
    const seenBy = new Int32Array(graph.vertexCount + 1).fill(-1);
    for (const vertex of sequence.toReversed()) {
      for (const other of neighbors(graph, vertex)) if (colors[other] >= 0) seenBy[colors[other]] = vertex;
      colors[vertex] = seenBy.findIndex((seer) => seer !== vertex);
    }
    return colors;
  };
  return { reduced: inducedSubgraph(graph, kept), offset: 0, lift };
}

class Peeler {
  readonly removed: Uint8Array;
  readonly sequence: number[] = [];
  private readonly degrees: Int32Array;
  private readonly markedBy: Int32Array;
  private stepsLeft: number;

  constructor(
    private readonly graph: CompactGraph,
    private readonly allowed: number,
  ) {
    this.removed = new Uint8Array(graph.vertexCount);
    this.degrees = Int32Array.from(this.removed.keys(), (vertex) => degree(graph, vertex));
    this.markedBy = new Int32Array(graph.vertexCount).fill(-1);
    this.stepsLeft = 3e7 + 10 * graph.edgeCount;
    for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
      if (!this.removed[vertex] && this.degrees[vertex] < allowed) this.remove(vertex);
    }
  }

  /** Removes the vertices that can share another's colour, and says whether there were any. */
  sweep(): boolean {
    const before = this.sequence.length;
    for (let vertex = 0; vertex < this.removed.length && this.stepsLeft > 0; vertex++) {
      if (!this.removed[vertex] && this.isDominated(vertex)) this.remove(vertex);
    }
    return this.sequence.length > before;
  }

  private isDominated(vertex: number): boolean {
    const { removed, markedBy, degrees } = this;
    const { start, neighbor } = this.graph;
    let common: number[] | undefined;
    for (const other of neighbors(this.graph, vertex)) {
      if (removed[other]) continue;
      this.stepsLeft -= start[other + 1] - start[other];
      for (let slot = start[other]; slot < start[other + 1]; slot++) markedBy[neighbor[slot]] = other;
      common ??= [...neighbors(this.graph, other)].filter(
        (v) => v !== vertex && !removed[v] && degrees[v] >= degrees[vertex],
      );
      common = common.filter((v) => markedBy[v] === other);
      if (common.length === 0) return false;
    }
    return common !== undefined;
  }

  /** Removes a vertex, and all that this leaves with too few neighbours. */
  private remove(first: number): void {
    const { removed, sequence, degrees } = this;
    removed[first] = 1;
    for (let next = sequence.push(first) - 1; next < sequence.length; next++) {
      for (const other of neighbors(this.graph, sequence[next])) {
        if (removed[other] || --degrees[other] >= this.allowed) continue;
        removed[other] = 1;
        sequence.push(other);
      }
    }
  }
}
