import { type CompactGraph, degree } from '../../../graph/compact-graph.js';
import type { Expansion, NodeContext, OpenNode, TreeProblem } from '../../../search/tree/index.js';

/** Sets of colours are the bits of one integer. */
export const MAX_BACKTRACKING_COLORS = 31;
/** The tables take quadratic space, and on larger graphs clause learning is the better search. */
export const MAX_BACKTRACKING_ORDER = 500;

/** The work of one expansion, some ten milliseconds. */
const SLICE = 4e6;
/** A vertex's urgency is the number of colours that it sees, times this, plus its uncoloured neighbours. */
const SATURATION = 1 << 10;
/** An uncoloured vertex is listed as its number, the colours that it sees, and its urgency. */
const ENTRY = 3;

/** Vertices and their colours, in the order they were given. New colours come in rising order. */
export type PartialColoring = readonly (readonly [vertex: number, color: number])[];

/**
 * Brélaz's exact DSATUR search, in slices whose unfinished branches go back to the tree. It learns nothing, but its
 * nodes are so cheap that it beats clause learning on small dense graphs. Values are negated numbers of colours, and
 * the incumbent may use at most one colour more than `MAX_BACKTRACKING_COLORS`.
 */
export const backtrackingSearch: TreeProblem<CompactGraph, PartialColoring, Int32Array> = {
  worker: '#coloring-backtracking-worker',
  prepare(graph) {
    const search = new Backtracker(graph);
    return async ({ subproblem }, context) => search.expand(subproblem, context);
  },
};

class Backtracker {
  private readonly order: number;
  private readonly adjacent: Uint8Array;
  /** For each depth, the list of the vertices not yet coloured. Copying it down leaves nothing to undo. */
  private readonly lists: Int32Array;
  private readonly vertexAt: Int32Array;
  private readonly colorAt: Int32Array;
  private nodes = 0;
  private work = 0;
  private children: OpenNode<PartialColoring>[] = [];

  constructor(graph: CompactGraph) {
    const order = graph.vertexCount;
    this.order = order;
    this.adjacent = new Uint8Array(order * order);
    graph.tail.forEach((tail, edge) => {
      this.adjacent[tail * order + graph.head[edge]] = this.adjacent[graph.head[edge] * order + tail] = 1;
    });
    this.lists = new Int32Array(ENTRY * order * (order + 1));
    for (let vertex = 0; vertex < order; vertex++) this.lists.set([vertex, 0, degree(graph, vertex)], ENTRY * vertex);
    this.vertexAt = new Int32Array(order);
    this.colorAt = new Int32Array(order);
  }

  expand(given: PartialColoring, context: NodeContext<Int32Array>): Expansion<PartialColoring> {
    this.nodes = 0;
    this.work = 0;
    this.children = [];
    let next = 0;
    let used = 0;
    given.forEach(([vertex, color], depth) => {
      next = this.assign(depth, vertex, color);
      used = Math.max(used, color + 1);
    });
    this.explore(given.length, next, used, context);
    return { children: this.children.reverse(), nodes: this.nodes, work: this.work };
  }

  /** Tries each colour for the vertex listed at `entry`. */
  private explore(depth: number, entry: number, used: number, context: NodeContext<Int32Array>): void {
    this.nodes++;
    if (depth === this.order) {
      const colors = new Int32Array(this.order);
      for (let step = 0; step < depth; step++) colors[this.vertexAt[step]] = this.colorAt[step];
      context.offer(-used, colors);
      return;
    }
    const vertex = this.lists[entry];
    const seen = this.lists[entry + 1];
    const workBefore = this.work;
    for (let color = 0; color <= used; color++) {
      if (seen & (1 << color)) continue;
      const needed = color === used ? used + 1 : used;
      if (-needed <= context.incumbentValue) return;
      const next = this.assign(depth, vertex, color);
      // Levels that have cost little so far may finish: they would make needlessly small subproblems.
      const isSpent = this.work > SLICE && this.work - workBefore > SLICE / 8;
      if (isSpent || this.nodes >= context.nodeAllowance) this.postpone(depth + 1, needed);
      else this.explore(depth + 1, next, needed, context);
    }
  }

  /** Writes the next depth's list, and returns where its most urgent vertex is. */
  private assign(depth: number, vertex: number, color: number): number {
    const { lists, adjacent, order } = this;
    this.vertexAt[depth] = vertex;
    this.colorAt[depth] = color;
    this.work += 10 + order - depth;
    const row = vertex * order;
    const end = ENTRY * (order * depth + order - depth);
    let to = ENTRY * order * (depth + 1);
    let mostUrgent = to;
    let greatest = -1;
    for (let from = ENTRY * order * depth; from < end; from += ENTRY) {
      const other = lists[from];
      if (other === vertex) continue;
      const isNeighbor = adjacent[row + other];
      const seen = lists[from + 1];
      const urgency = lists[from + 2] + (isNeighbor & ~(seen >> color)) * SATURATION - isNeighbor;
      lists[to] = other;
      lists[to + 1] = seen | (isNeighbor << color);
      lists[to + 2] = urgency;
      if (urgency > greatest) {
        greatest = urgency;
        mostUrgent = to;
      }
      to += ENTRY;
    }
    return mostUrgent;
  }

  private postpone(depth: number, used: number): void {
    const subproblem = Array.from({ length: depth }, (_, step) => [this.vertexAt[step], this.colorAt[step]] as const);
    this.children.push({ bound: -used, subproblem });
  }
}
