import type { CompactGraph } from '../../../graph/compact-graph.js';
import type { Expansion, NodeContext, OpenNode, TreeProblem } from '../../../search/tree/index.js';
import { Saturation } from './saturation.js';

/** On larger graphs clause learning is the better search. */
export const MAX_BACKTRACKING_ORDER = 500;

/** The work of one expansion, some ten milliseconds. */
const SLICE = 3e6;

/** Vertices and their colours, in the order they were given. New colours come in rising order. */
export type PartialColoring = readonly (readonly [vertex: number, color: number])[];

/**
 * Brélaz's exact DSATUR search, in slices whose unfinished branches go back to the tree. It learns nothing, but its
 * nodes are so cheap that it beats clause learning on small dense graphs. Values are negated numbers of colours.
 */
export const backtrackingSearch: TreeProblem<CompactGraph, PartialColoring, Int32Array> = {
  worker: '#coloring-backtracking-worker',
  prepare(graph) {
    let state: Saturation | undefined;
    return async ({ subproblem }, context) => {
      // The incumbent only improves, so the first one bounds the colours for good.
      state ??= new Saturation(graph, Math.min(graph.vertexCount, -context.incumbentValue));
      return new Slice(state, context).run(subproblem);
    };
  },
};

class Slice {
  private nodes = 0;
  private readonly children: OpenNode<PartialColoring>[] = [];

  constructor(
    private readonly state: Saturation,
    private readonly context: NodeContext<Int32Array>,
  ) {}

  run(given: PartialColoring): Expansion<PartialColoring> {
    const { state } = this;
    const used = given.reduce((count, [, color]) => Math.max(count, color + 1), 0);
    if (-used <= this.context.incumbentValue) return { children: [] };
    state.work = 0;
    for (const [vertex, color] of given) state.push(vertex, color);
    this.explore(used);
    while (state.depth > 0) state.pop();
    return { children: this.children.reverse(), nodes: this.nodes, work: state.work };
  }

  private explore(used: number): void {
    const { state, context } = this;
    this.nodes++;
    if (state.depth === state.vertexAt.length) {
      this.offer(used);
      return;
    }
    const colors = Math.min(used + 1, -context.incumbentValue - 1);
    const options = colors - state.survey();
    if (options <= 0) return;
    // Vertices that have no choice all get their turn before the next branching, so their order hardly matters.
    const vertex = options === 1 && colors <= used ? state.first() : state.tightest(colors);
    const workBefore = state.work;
    for (let color = 0; color < colors; color++) {
      if (!state.allows(vertex, color)) continue;
      const needed = color === used ? used + 1 : used;
      if (-needed <= context.incumbentValue) return;
      state.push(vertex, color);
      // Levels that have cost little so far may finish: they would make needlessly small subproblems.
      const isSpent = state.work > SLICE && state.work - workBefore > SLICE / 8;
      if (isSpent || this.nodes >= context.nodeAllowance) this.postpone(needed);
      else this.explore(needed);
      state.pop();
    }
  }

  private offer(used: number): void {
    const { vertexAt, colorAt } = this.state;
    const colors = new Int32Array(vertexAt.length);
    for (const [step, vertex] of vertexAt.entries()) colors[vertex] = colorAt[step];
    this.context.offer(-used, colors);
  }

  private postpone(used: number): void {
    const { depth, vertexAt, colorAt } = this.state;
    const subproblem = Array.from({ length: depth }, (_, step) => [vertexAt[step], colorAt[step]] as const);
    this.children.push({ bound: -used, subproblem });
  }
}
