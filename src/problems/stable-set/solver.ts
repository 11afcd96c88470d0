import { type CompactGraph, inducedSubgraph } from '../../graph/compact-graph.js';
import { splitComponents } from '../../graph/split-components.js';
import { Random } from '../../support/random.js';
import { playRounds } from '../rounds.js';
import type { Scoreboard } from '../scoreboard.js';
import { sdpTreeCapacity } from '../sdp-tree.js';
import type { SearchSettings } from '../search-options.js';
import { openPiece } from './piece.js';
import { Portfolio } from './portfolio.js';
import { reduce } from './reductions/reduce.js';
import { wholeGraph } from './subproblem.js';
import { weightsOf } from './weights.js';

/** The best set found. Its bound is on the scoreboard. */
export interface Found {
  readonly vertices: readonly number[];
  readonly proven: boolean;
}

/** A stable set of greatest weight, for weights of any sign. */
export function maximumStableSet(
  graph: CompactGraph,
  weights: Float64Array,
  settings: SearchSettings,
  board: Scoreboard,
): Promise<Found> {
  return (settings.relaxation === 'auto' ? combineMethods : searchOneRelaxation)(graph, weights, settings, board);
}

async function combineMethods(
  graph: CompactGraph,
  weights: Float64Array,
  settings: SearchSettings,
  board: Scoreboard,
): Promise<Found> {
  const kernel = await reduce(graph, weights, board.run);
  if (kernel.graph.vertexCount < graph.vertexCount) board.note('reductions');
  board.objective = board.bound = kernel.offset;
  const parts = splitComponents(kernel.graph);
  const pieces = parts.map((part) =>
    openPiece(part.graph, weightsOf(part.vertices, kernel.weights), board, settings.heuristics),
  );
  board.report();
  const random = new Random(board.run.seed);
  await playRounds(
    pieces.map((piece) => new Portfolio(piece, settings, random)),
    board,
  );
  const chosen = pieces.flatMap(({ standing }, i) => standing.incumbent.solution.map((v) => parts[i].vertices[v]));
  return { vertices: kernel.lift(chosen), proven: pieces.every(({ standing }) => standing.proven) };
}

async function searchOneRelaxation(
  whole: CompactGraph,
  allWeights: Float64Array,
  { relaxation: method, heuristics, backend }: SearchSettings,
  board: Scoreboard,
): Promise<Found> {
  const { sdpSearch, ENUMERATION_ORDER: enumerationOrder } = await import('./sdp/search.js');
  const useful = [...allWeights.keys()].filter((vertex) => allWeights[vertex] > 0);
  const graph = inducedSubgraph(whole, useful);
  const weights = weightsOf(useful, allWeights);
  const { standing } = openPiece(graph, weights, board, heuristics);
  board.note(`semidefinite branch-and-bound (${method})`);
  await standing.search(sdpSearch(backend), {
    instance: { graph, weights, method, heuristics, enumerationOrder },
    open: [{ bound: Infinity, subproblem: wholeGraph(useful.length) }],
    capacity: sdpTreeCapacity(useful.length),
  });
  return { vertices: standing.incumbent.solution.map((vertex) => useful[vertex]), proven: standing.proven };
}
