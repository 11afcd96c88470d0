import type { AbstractGraph } from 'graphology-types';
import { inducedSubgraph, type NamedGraph } from '../../graph/compact-graph.js';
import { graphFor } from '../../graph/graphology.js';
import { vertexWeights, weightOf } from '../../graph/weights.js';
import { conclude } from '../../loop/solve.js';
import { parseOptions } from '../../solve/options.js';
import { type GraphOptions, type GraphResult, graphOptionsSchema, startSolve, type VertexSet } from '../problem.js';
import { type SearchOptions, searchOptionsSchema } from '../search-options.js';
import { maximumClique } from './clique.js';
import { nonEdges, type VertexSetModel, vertexSetModel } from './model.js';
import { maximumStableSet } from './solver.js';

export type { VertexSetModel };

/** What tells the two problems apart. */
interface Variant {
  readonly search: typeof maximumStableSet;
  /** The edges among the vertices of a solution of this size. */
  edgesWithin(size: number): number;
}

const STABLE_SET: Variant = { search: maximumStableSet, edgesWithin: () => 0 };
const CLIQUE: Variant = { search: maximumClique, edgesWithin: (size) => (size * (size - 1)) / 2 };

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

export function solveStableSet(graph: NamedGraph, options: SearchOptions = {}): Promise<GraphResult<VertexSet>> {
  return solveVariant(STABLE_SET, graph, options);
}

export function solveClique(graph: NamedGraph, options: SearchOptions = {}): Promise<GraphResult<VertexSet>> {
  return solveVariant(CLIQUE, graph, options);
}

async function solveVariant(
  variant: Variant,
  graph: NamedGraph,
  given: SearchOptions,
): Promise<GraphResult<VertexSet>> {
  const options = parseOptions(searchOptionsSchema, given);
  // A vertex of negative weight is never worth taking, so it has no say in the precision.
  const { context, weights } = startSolve(
    options,
    vertexWeights(graph).map((weight) => Math.max(0, weight)),
  );
  const answer = await variant.search({ graph, weights }, context, options);
  const vertices = (answer.solution ?? []).toSorted((u, v) => u - v);
  if (inducedSubgraph(graph, vertices).edgeCount !== variant.edgesWithin(vertices.length)) {
    throw new Error('internal error: the set that was found does not pass the check');
  }
  const outcome = conclude(context, answer, weightOf(vertices, weights), 'sdp');
  return { ...outcome, solution: { vertices: vertices.map((vertex) => graph.names[vertex]) } };
}
