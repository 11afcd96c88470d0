// Zykov's branching on semidefinite bounds: two vertices that are not adjacent either share a colour, and merge, or
// do not, and gain an edge. Both children are colouring problems again. Values are negated numbers of colours.

import {
  type BoundState,
  coloringRelaxation,
  computeBound,
  contractState,
  type RelaxationName,
} from '../../../esc/index.js';
import { type CompactGraph, neighbors } from '../../../graph/compact-graph.js';
import { simpleGraph } from '../../../graph/simple-graph.js';
import type { Expansion, NodeContext, OpenNode, TreeProblem } from '../../../search/tree/index.js';
import { roundBound } from '../../../support/precision.js';
import { Random } from '../../../support/random.js';
import { sdpBoundWork } from '../../sdp-tree.js';
import { colorCount } from '../colors.js';
import { dsatur } from '../heuristics/dsatur.js';
import { roundToColoring } from '../heuristics/rounding.js';

export interface ZykovInstance {
  readonly graph: CompactGraph;
  readonly method: RelaxationName;
  readonly heuristics: boolean;
}

export interface ZykovNode {
  /** The vertex of the subproblem that each original vertex has merged into; these are 0, 1, ... without gaps. */
  readonly image: Int32Array;
  /** The added edges, between original vertices. */
  readonly apart: readonly (readonly [number, number])[];
  /** The parent's last iterate, shared with the sibling, and what became of its vertices if two have merged. */
  readonly warmStart?: { readonly state: BoundState; readonly merging?: Int32Array };
}

export const zykovSearch: TreeProblem<ZykovInstance, ZykovNode, Int32Array> = {
  name: 'coloring-sdp',
  semidefinite: true,
  prepare: (instance) => (node, context) => expand(instance, node, context),
};

async function expand(
  { graph: original, method, heuristics }: ZykovInstance,
  node: OpenNode<ZykovNode>,
  context: NodeContext<Int32Array>,
): Promise<Expansion<ZykovNode>> {
  const { image, warmStart } = node.subproblem;
  const { run, backend, precision } = context;
  const graph = graphOf(original, node.subproblem);
  const n = graph.vertexCount;
  const offer = (colors: Int32Array): void =>
    context.offer(
      -colorCount(colors),
      image.map((vertex) => colors[vertex]),
    );
  if (graph.edgeCount === (n * (n - 1)) / 2) {
    context.offer(-n, image);
    return { children: [] };
  }
  if (heuristics) offer(dsatur(graph));
  const result = await computeBound(coloringRelaxation(graph), {
    method,
    backend,
    run,
    random: new Random(run.seed + context.nodesBefore),
    target: -context.cutoff,
    state: warmStart?.merging ? contractState(warmStart.state, warmStart.merging) : warmStart?.state,
    onCycle({ primal, bound }) {
      if (heuristics) offer(roundToColoring(graph, primal));
      context.tighten(-bound);
      return -context.cutoff;
    },
  });
  // Rounded, so that ties send the search down to a colouring instead of across the many nodes of nearly equal bound.
  const bound = roundBound(precision, -result.bound);
  const work = sdpBoundWork(n, result);
  if (run.stopReason()) return { children: [{ ...node, bound }], work };
  if (bound < context.cutoff) return { children: [], work };
  const children = branch(node.subproblem, n, mostUndecidedPair(graph, result.primal), result.state);
  return { children: children.map((subproblem) => ({ bound, subproblem })), work };
}

function graphOf({ tail, head }: CompactGraph, { image, apart }: ZykovNode): CompactGraph {
  const tails = [...tail, ...apart.map(([u]) => u)].map((vertex) => image[vertex]);
  const heads = [...head, ...apart.map(([, v]) => v)].map((vertex) => image[vertex]);
  return simpleGraph(colorCount(image), { tails, heads, undirected: true }).graph;
}

/** The non-adjacent pair, smaller vertex first, whose entry is nearest to 1/2, favouring vertices of high degree. */
function mostUndecidedPair(graph: CompactGraph, primal: Float64Array): [number, number] {
  const { vertexCount: n, start } = graph;
  let best: [number, number] = [0, 0];
  let bestScore = -Infinity;
  for (let v = 1; v < n; v++) {
    const adjacent = new Set(neighbors(graph, v));
    for (let u = 0; u < v; u++) {
      const undecided = Math.max(1e-3, 0.5 - Math.abs(primal[u * n + v] - 0.5));
      const score = undecided * (1 + start[u + 1] - start[u]) * (1 + adjacent.size);
      if (score <= bestScore || adjacent.has(u)) continue;
      best = [u, v];
      bestScore = score;
    }
  }
  return best;
}

function branch({ image, apart }: ZykovNode, order: number, [u, v]: [number, number], state?: BoundState): ZykovNode[] {
  const merging = Int32Array.from({ length: order }, (_, vertex) => (vertex === v ? u : vertex - Number(vertex > v)));
  return [
    { image, apart: [...apart, [image.indexOf(u), image.indexOf(v)]], warmStart: state && { state } },
    { image: image.map((vertex) => merging[vertex]), apart, warmStart: state && { state, merging } },
  ];
}
