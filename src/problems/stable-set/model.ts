import { type CompactGraph, complement, type NamedGraph } from '../../graph/compact-graph.js';
import { vertexWeights } from '../../graph/weights.js';
import type { Model, Result, Variable } from '../../model/index.js';
import { InputError } from '../../support/errors.js';
import { vertexLookup } from '../milp.js';
import type { VertexSet } from '../problem.js';
import { edgeCliqueCover } from './bounds/clique-cover.js';
import { cliqueFormulation } from './formulation.js';

/** The MILP of a stable set or clique problem. Add rows and plug-ins to `model`, then pass it to `solve`. */
export interface VertexSetModel {
  /** Maximises the weight of the chosen nodes, with one row for each group of nodes that exclude each other. */
  readonly model: Model;
  /** The binary that is 1 when the node is chosen. */
  readonly chosen: (node: string | number) => Variable;
  /** The nodes that a result of the model chooses; `null` when it holds no solution. */
  readonly decode: (result: Result) => VertexSet | null;
}

const MAX_NON_EDGES = 1e7;

/** The graph of the pairs that a clique cannot hold. */
export function nonEdges(graph: CompactGraph): CompactGraph {
  const count = (graph.vertexCount * (graph.vertexCount - 1)) / 2 - graph.edgeCount;
  if (count <= MAX_NON_EDGES) return complement(graph);
  throw new InputError(`the clique model takes at most ${MAX_NON_EDGES} non-adjacent pairs; this graph has ${count}`);
}

/** The model of the heaviest set of the graph's vertices that holds no edge of `conflicts`. */
export function vertexSetModel(graph: NamedGraph, conflicts: CompactGraph): VertexSetModel {
  const { names } = graph;
  const { model, x, decode } = cliqueFormulation(vertexWeights(graph), edgeCliqueCover(conflicts), names);
  const vertexOf = vertexLookup(names);
  return {
    model,
    chosen: (node) => x[vertexOf(node)],
    decode: ({ solution, value }) => solution && { vertices: decode(value).map((vertex) => names[vertex]) },
  };
}
