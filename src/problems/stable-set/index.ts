import type { AbstractGraph } from 'graphology-types';
import type { NamedGraph } from '../../graph/compact-graph.js';
import { graphFor } from '../../graph/graphology.js';
import { vertexWeights, weightOf } from '../../graph/weights.js';
import type { Context } from '../../loop/context.js';
import { type Answer, conclude } from '../../loop/solve.js';
import { parseOptions } from '../../solve/options.js';
import { type GraphOptions, type GraphResult, graphOptionsSchema, startSolve, type VertexSet } from '../problem.js';
import { type Approach, type SearchOptions, searchOptionsSchema, termsOf } from '../search-options.js';
import { isClique, isStableSet } from './checks.js';
import { maximumClique } from './clique.js';
import { coverOutside } from './cover.js';
import { nonEdges, type VertexSetModel, vertexSetModel } from './model.js';
import { maximumStableSet } from './solver.js';
import type { Vertices } from './task.js';

export type { VertexSetModel };

const modelOptionsSchema = graphOptionsSchema.pick({ weight: true });

/**
 * A heaviest set of nodes of which no two are adjacent. Node weights may be any finite numbers, and default to 1.
 * Loops, repeated edges and directions are ignored.
 */
export async function stableSet(graph: AbstractGraph, options: SearchOptions = {}): Promise<GraphResult<VertexSet>> {
  return solveStableSet(graphFor('stable-set', graph, parseOptions(searchOptionsSchema, options).weight), options);
}

/** A heaviest set of nodes of which every two are adjacent. It reads the graph as `stableSet` does. */
export async function clique(graph: AbstractGraph, options: SearchOptions = {}): Promise<GraphResult<VertexSet>> {
  return solveClique(graphFor('clique', graph, parseOptions(searchOptionsSchema, options).weight), options);
}

/**
 * A lightest set of nodes that holds an end of every edge. It reads the graph as `stableSet` does, so a loop needs no
 * cover. Nodes of negative weight are always in the set.
 */
export async function vertexCover(graph: AbstractGraph, options: SearchOptions = {}): Promise<GraphResult<VertexSet>> {
  return solveVertexCover(graphFor('vertex-cover', graph, parseOptions(searchOptionsSchema, options).weight), options);
}

/** The stable set problem as a MILP to extend. */
export function stableSetModel(graph: AbstractGraph, options: Pick<GraphOptions, 'weight'> = {}): VertexSetModel {
  const named = graphFor('stable-set', graph, parseOptions(modelOptionsSchema, options).weight);
  return vertexSetModel(named, named);
}

/** The clique problem as a MILP to extend. Its size grows with the number of non-adjacent pairs. */
export function cliqueModel(graph: AbstractGraph, options: Pick<GraphOptions, 'weight'> = {}): VertexSetModel {
  const named = graphFor('clique', graph, parseOptions(modelOptionsSchema, options).weight);
  return vertexSetModel(named, nonEdges(named));
}

export async function solveStableSet(graph: NamedGraph, given: SearchOptions = {}): Promise<GraphResult<VertexSet>> {
  const { options, context, weights } = prepare(graph, given, 'stable-set');
  const answer = await maximumStableSet({ graph, weights }, context, options);
  const vertices = inOrder(answer);
  check(isStableSet(graph, vertices));
  return { ...conclude(context, answer, weightOf(vertices, weights), 'sdp'), solution: namedSet(graph, vertices) };
}

export async function solveClique(graph: NamedGraph, given: SearchOptions = {}): Promise<GraphResult<VertexSet>> {
  const { options, context, weights } = prepare(graph, given, 'clique');
  const answer = await maximumClique({ graph, weights }, context, options);
  const vertices = inOrder(answer);
  check(isClique(graph, vertices));
  return { ...conclude(context, answer, weightOf(vertices, weights), 'sdp'), solution: namedSet(graph, vertices) };
}

/** The loop maximises the cover's negated weight, which is the stable set's less that of all vertices. */
export async function solveVertexCover(graph: NamedGraph, given: SearchOptions = {}): Promise<GraphResult<VertexSet>> {
  const { options, context, weights } = prepare(graph, given, 'vertex-cover');
  const costs = vertexWeights(graph);
  const gain = costs.reduce((total, cost) => total + Math.min(0, cost), 0) * context.scale;
  const offset = gain - weightOf(weights.keys(), weights);
  const answer = await maximumStableSet({ graph, weights }, context, options, { offset, lift: (set) => set });
  const cover = coverOutside(graph, costs, answer.solution ?? []);
  const members = new Set(cover);
  check(graph.tail.every((tail, edge) => members.has(tail) || members.has(graph.head[edge])));
  return { ...conclude(context, answer, gain - weightOf(cover, weights), 'sdp'), solution: namedSet(graph, cover) };
}

/** A vertex of negative weight is in no set that is sought, so it has no say in the precision. */
function prepare(
  graph: NamedGraph,
  given: SearchOptions,
  problem: 'stable-set' | 'clique' | 'vertex-cover',
): { options: Approach; context: Context; weights: Float64Array } {
  const options = parseOptions(searchOptionsSchema, given);
  const gains = vertexWeights(graph).map((weight) => Math.max(0, weight));
  const sense = problem === 'vertex-cover' ? 'minimize' : 'maximize';
  return {
    options,
    ...startSolve(options, gains, sense, { problem, graph, terms: [termsOf(options), graph.vertexWeight] }),
  };
}

function inOrder({ solution = [] }: Answer<Vertices>): number[] {
  return solution.toSorted((u, v) => u - v);
}

function check(holds: boolean): void {
  if (!holds) throw new Error('internal error: the set that was found does not pass the check');
}

function namedSet({ names }: NamedGraph, vertices: readonly number[]): VertexSet {
  return { vertices: vertices.map((vertex) => names[vertex]) };
}
