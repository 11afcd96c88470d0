import { type CompactGraph, degree } from '../../../graph/compact-graph.js';

/** The connected pieces of two sides, while vertices are assigned and taken back in last-in, first-out order. */
export class SidePieces {
  readonly side: Int32Array;
  /** The pieces of each side. */
  readonly count = new Int32Array(2);
  /** The cycle rank of the uncut edges. */
  cycles = 0;
  /** A union-find whose root is the piece's latest vertex, so that a step is undone by freeing that one's children. */
  private readonly parent: Int32Array;
  /** At a root: the piece's edges to vertices without a side. */
  private readonly exits: Int32Array;
  /** A stack of the roots met by each edge back from an assigned vertex. */
  private readonly met: Int32Array;
  private metCount = 0;

  constructor(private readonly graph: CompactGraph) {
    this.side = new Int32Array(graph.vertexCount);
    this.parent = new Int32Array(graph.vertexCount);
    this.exits = new Int32Array(graph.vertexCount);
    this.met = new Int32Array(graph.edgeCount);
  }

  /** `earlier` are the neighbours that have a side. Returns the side of a piece that can grow no more, or -1. */
  assign(vertex: number, earlier: Int32Array, own: number): number {
    const { side, parent, exits, met, count } = this;
    const first = this.metCount;
    let shutIn = -1;
    side[vertex] = own;
    parent[vertex] = vertex;
    exits[vertex] = degree(this.graph, vertex) - earlier.length;
    count[own]++;
    for (let position = 0; position < earlier.length; position++) {
      let root = earlier[position];
      while (parent[root] !== root) root = parent[root];
      met[this.metCount++] = root;
      if (--exits[root] === 0 && side[root] !== own) shutIn = side[root];
    }
    for (let position = first; position < this.metCount; position++) {
      const root = met[position];
      if (side[root] !== own) continue;
      if (parent[root] === root) {
        parent[root] = vertex;
        exits[vertex] += exits[root];
        count[own]--;
      } else this.cycles++;
    }
    return exits[vertex] === 0 ? own : shutIn;
  }

  unassign(vertex: number, earlier: Int32Array): void {
    const { side, parent, exits, met, count } = this;
    const own = side[vertex];
    count[own]--;
    for (let left = earlier.length; left > 0; left--) {
      const root = met[--this.metCount];
      exits[root]++;
      if (side[root] !== own) continue;
      if (parent[root] === root) this.cycles--;
      else count[own]++;
      parent[root] = root;
    }
  }
}
