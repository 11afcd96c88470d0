import { checkOrder } from '../../esc/relaxation.js';
import { type CompactGraph, complement, inducedSubgraph } from '../../graph/compact-graph.js';
import { type Orientation, orient } from '../../graph/orientation.js';
import { weightOf, weightsOf } from '../../graph/weights.js';
import type { Context } from '../../loop/context.js';
import { sumOf } from '../../loop/decomposition.js';
import { unsplit } from '../../loop/reduction.js';
import { type Answer, solveInTurns } from '../../loop/solve.js';
import { Task } from '../../loop/task.js';
import { treeMethod } from '../../loop/tree-method.js';
import type { OpenNode } from '../../search/tree/index.js';
import { cutoffAbove } from '../../support/precision.js';
import type { Run } from '../../support/run.js';
import type { Approach } from '../search-options.js';
import { bitsetSearch } from './bitset/search.js';
import { CliqueGrower } from './bounds/clique-cover.js';
import { isClique } from './checks.js';
import { nonEdges } from './model.js';
import { maximumStableSet } from './solver.js';
import type { Subproblem } from './subproblem.js';
import type { Vertices, WeightedGraph } from './task.js';

/** From this share of all pairs on, the complement is worth building. */
const DENSE = 0.3;
const VERTICES_BETWEEN_CHECKPOINTS = 256;

/** A clique of greatest weight. Here the weights may be 0. Only a dense graph, or a dense core, is complemented. */
export async function maximumClique(
  { graph, weights }: WeightedGraph,
  context: Context,
  approach: Approach,
): Promise<Answer<Vertices>> {
  if (approach.milp) return maximumStableSet({ graph: nonEdges(graph), weights }, context, approach);
  if (approach.relaxation !== 'auto') checkOrder(graph.vertexCount);
  if (approach.relaxation !== 'auto' || isDense(graph.vertexCount, graph.edgeCount)) {
    return maximumStableSet({ graph: complement(graph), weights }, context, approach);
  }
  const orientation = orient(graph);
  const first = context.heuristics ? greedyClique(orientation, weights) : [];
  const cutoff = cutoffAbove(context.precision, weightOf(first, weights));
  const gains = peel(graph, weights, cutoff);
  for (const vertex of first) gains[vertex] = weights[vertex];
  const core = [...gains.keys()].filter((vertex) => gains[vertex] > 0);
  if (core.length < graph.vertexCount) context.contributors.add('reductions');
  const coreEdges = graph.tail.filter((tail, edge) => gains[tail] > 0 && gains[graph.head[edge]] > 0).length;
  if (!isDense(core.length, coreEdges)) {
    const open = await neighborhoods(orientation, gains, cutoff, context.run);
    return searchNeighborhoods({ graph, weights: gains }, orientation, open, first, context);
  }
  const conflicts = { graph: complement(inducedSubgraph(graph, core)), weights: weightsOf(core, weights) };
  const lift = (set: Vertices): Vertices => {
    const found = set.map((vertex) => core[vertex]);
    return weightOf(found, weights) >= weightOf(first, weights) ? found : first;
  };
  return maximumStableSet(conflicts, context, approach, { offset: 0, lift });
}

function isDense(vertexCount: number, edgeCount: number): boolean {
  return edgeCount >= (DENSE * vertexCount * (vertexCount - 1)) / 2;
}

/** The heaviest of some cliques grown from the innermost vertices. */
function greedyClique(orientation: Orientation, weights: Float64Array): number[] {
  const { order, later } = orientation;
  const grower = new CliqueGrower(orientation);
  let best: number[] = [];
  let stepsLeft = 3e6;
  for (let place = order.length - 1; place >= 0 && stepsLeft > 0; place--) {
    if (weights[order[place]] <= 0) continue;
    const candidates = [...later(order[place])].filter((vertex) => weights[vertex] > 0);
    const clique = grower.grow([order[place]], candidates);
    stepsLeft -= 50 + clique.length * candidates.length;
    if (weightOf(clique, weights) > weightOf(best, weights)) best = clique;
  }
  return best;
}

/** The weights, with 0 for each vertex that, with all its remaining neighbours, falls short of `cutoff`. */
function peel({ tail, head, start, neighbor }: CompactGraph, weights: Float64Array, cutoff: number): Float64Array {
  const gains = weights.slice();
  const reach = weights.slice();
  for (let edge = 0; edge < tail.length; edge++) {
    reach[tail[edge]] += weights[head[edge]];
    reach[head[edge]] += weights[tail[edge]];
  }
  const peeled: number[] = [];
  const examine = (vertex: number): void => {
    if (gains[vertex] === 0 || reach[vertex] >= cutoff) return;
    gains[vertex] = 0;
    peeled.push(vertex);
  };
  for (let vertex = 0; vertex < gains.length; vertex++) examine(vertex);
  for (const vertex of peeled) {
    for (let slot = start[vertex]; slot < start[vertex + 1]; slot++) {
      reach[neighbor[slot]] -= weights[vertex];
      examine(neighbor[slot]);
    }
  }
  return gains;
}

/**
 * A subproblem for each vertex that may be the first of a clique that reaches `cutoff`. The bound looks one step ahead,
 * at the second vertex, which settles nearly all vertices of a sparse graph.
 */
async function neighborhoods(
  { order, start, neighbor, later }: Orientation,
  gains: Float64Array,
  cutoff: number,
  run: Run,
): Promise<OpenNode<Subproblem>[]> {
  const markedBy = new Int32Array(order.length).fill(-1);
  const open: OpenNode<Subproblem>[] = [];
  for (let vertex = 0; vertex < order.length; vertex++) {
    if (vertex % VERTICES_BETWEEN_CHECKPOINTS === 0 && (await run.checkpoint())) {
      // A stopped search expands nothing, so one node may stand for all the remaining vertices.
      const rest = order.filter((other) => other >= vertex && gains[other] > 0);
      const bound = rest.reduce((most, other) => Math.max(most, gains[other] + weightOf(later(other), gains)), 0);
      return [...open, { bound, subproblem: { chosen: [], candidates: order.filter((other) => gains[other] > 0) } }];
    }
    if (gains[vertex] === 0) continue;
    const around = later(vertex);
    for (const other of around) markedBy[other] = vertex;
    let bound = gains[vertex];
    for (const second of around) {
      let reach = gains[vertex] + gains[second];
      for (let slot = start[second]; slot < start[second + 1]; slot++) {
        if (markedBy[neighbor[slot]] === vertex) reach += gains[neighbor[slot]];
      }
      bound = Math.max(bound, reach);
    }
    if (bound < cutoff) continue;
    open.push({ bound, subproblem: { chosen: [vertex], candidates: around.filter((other) => gains[other] > 0) } });
  }
  return open;
}

function searchNeighborhoods(
  { graph, weights }: WeightedGraph,
  { start, neighbor }: Orientation,
  open: readonly OpenNode<Subproblem>[],
  first: Vertices,
  context: Context,
): Promise<Answer<Vertices>> {
  const instance = { start, neighbor, weights, complemented: true };
  const bound = open.reduce((most, node) => Math.max(most, node.bound), 0);
  const task = new Task(
    context,
    instance,
    (set: Vertices) => weightOf(set, weights),
    bound,
    (candidate) => isClique(graph, candidate),
  );
  task.offer(first);
  const search = treeMethod({
    name: 'bitset search',
    share: () => 1,
    problem: () => bitsetSearch,
    start: () => ({ instance, open, capacity: open.length + 20_000 }),
  });
  return solveInTurns(context, sumOf(context, unsplit<unknown, Vertices>(instance), [task]), [search]);
}
