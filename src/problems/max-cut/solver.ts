import { MAX_SDP_ORDER } from '../../esc/relaxation.js';
import type { CompactGraph } from '../../graph/compact-graph.js';
import { Random } from '../../support/random.js';
import type { Scoreboard } from '../scoreboard.js';
import { sdpTreeCapacity } from '../sdp-tree.js';
import type { SearchSettings } from '../search-options.js';
import { Standing } from '../standing.js';
import { joinBlocks, splitIntoBlocks } from './blocks.js';
import { cutWeight, positiveWeight, type Sides } from './cut.js';
import { cyclePackingBound } from './cycle-packing.js';
import { ENUMERATION_ORDER, forEachHeavyCut } from './enumeration.js';
import { annealCut, firstEffort } from './local-search.js';
import { cutStep } from './precision.js';
import { reduce } from './reductions.js';
import { rootOf, sdpSearch } from './sdp/search.js';

/** Past this order a sparse graph is better served by linear programmes than by semidefinite ones. */
const LARGE_ORDER = 200;
const SPARSE_DEGREE = 6;
/** A larger linear programme would take longer to set up than a time limit may be overrun. */
const GREATEST_LP_SIZE = 100_000;

/** The best cut found. Its bound is on the scoreboard. */
export interface Found {
  readonly sides: Sides;
  readonly proven: boolean;
}

/** A graph that is solved on its own. */
interface Piece {
  readonly graph: CompactGraph;
  readonly standing: Standing<Sides>;
}

/** A cut of greatest weight, for weights of any sign. */
export function maximumCut(graph: CompactGraph, settings: SearchSettings, board: Scoreboard): Promise<Found> {
  return (settings.relaxation === 'auto' ? combineMethods : searchOneRelaxation)(graph, settings, board);
}

async function searchOneRelaxation(graph: CompactGraph, settings: SearchSettings, board: Scoreboard): Promise<Found> {
  const piece = openPiece(graph, cutStep(graph), board);
  if (settings.heuristics) await anneal(piece, firstEffort(graph), new Random(board.run.seed));
  await searchSemidefinite(piece, settings);
  return { sides: piece.standing.incumbent.solution, proven: piece.standing.proven };
}

async function combineMethods(graph: CompactGraph, settings: SearchSettings, board: Scoreboard): Promise<Found> {
  const kernel = await reduce(graph, board.run);
  if (kernel.graph.edgeCount < graph.edgeCount) board.note('reductions');
  board.objective = board.bound = kernel.offset;
  const blocks = splitIntoBlocks(kernel.graph);
  // A block's cuts are differences of the whole graph's, so they keep its step even where reductions halve weights.
  const step = cutStep(graph);
  const pieces = blocks.map((block) => openPiece(block.graph, step, board));
  await solvePieces(pieces, settings, board);
  const cuts = pieces.map(({ standing }) => standing.incumbent.solution);
  const sides = joinBlocks(graph.vertexCount, blocks, cuts);
  kernel.lift(sides);
  return { sides, proven: pieces.every(({ standing }) => standing.proven) };
}

/** Each stage goes through all pieces, the small first, so that a hard one does not keep the others from a good cut. */
async function solvePieces(pieces: readonly Piece[], settings: SearchSettings, board: Scoreboard): Promise<void> {
  const random = new Random(board.run.seed);
  const bySize = pieces.toSorted((a, b) => a.graph.edgeCount - b.graph.edgeCount);
  // Even a solve that is out of time gets a local optimum.
  for (const piece of bySize) {
    if (piece.graph.vertexCount <= ENUMERATION_ORDER && !(await board.run.checkpoint())) enumerate(piece);
    else if (settings.heuristics) await improve(piece, 0, random);
  }
  for (const piece of bySize) {
    if (settings.heuristics && !piece.standing.settled) await improve(piece, firstEffort(piece.graph), random);
  }
  for (const piece of bySize) if (!piece.standing.settled) await prove(piece, settings, random);
}

async function prove(piece: Piece, settings: SearchSettings, random: Random): Promise<void> {
  const { graph, standing } = piece;
  const isLargeAndSparse = graph.vertexCount >= LARGE_ORDER && 2 * graph.edgeCount <= SPARSE_DEGREE * graph.vertexCount;
  if (graph.vertexCount <= MAX_SDP_ORDER && !isLargeAndSparse) return searchSemidefinite(piece, settings);
  if (graph.edgeCount > GREATEST_LP_SIZE) {
    standing.board.note('too large for an exact search');
    for (let work = firstEffort(graph); !standing.settled; work *= 2) await improve(piece, work, random);
    return;
  }
  const { runBranchAndCut } = await import('./branch-and-cut.js');
  standing.board.note('branch-and-cut with odd cycles');
  return runBranchAndCut(graph, standing, settings.heuristics);
}

/** A better cut and, where a proper bound will be long in coming, a quick one. */
async function improve(piece: Piece, work: number, random: Random): Promise<void> {
  const { graph, standing } = piece;
  await anneal(piece, work, random);
  if (graph.vertexCount < LARGE_ORDER || standing.settled) return;
  standing.board.note('cycle packing');
  standing.tighten(await cyclePackingBound(graph, standing.incumbent.solution, standing.board.run));
}

function openPiece(graph: CompactGraph, step: number, board: Scoreboard): Piece {
  const empty = { value: 0, solution: new Uint8Array(graph.vertexCount) };
  let shown = { value: 0, bound: 0 };
  const standing = new Standing<Sides>(board, step, empty, positiveWeight(graph), (score) => {
    board.objective += score.value - shown.value;
    board.bound += score.bound - shown.bound;
    shown = score;
  });
  return { graph, standing };
}

async function anneal({ graph, standing }: Piece, work: number, random: Random): Promise<void> {
  const { board } = standing;
  board.note('annealing');
  await annealCut(graph, {
    run: board.run,
    random,
    work,
    onImprove(weight, sides) {
      standing.offer(weight, sides.slice());
      return standing.proven || board.gapReached;
    },
  });
}

function enumerate({ graph, standing }: Piece): void {
  standing.board.note('enumeration');
  forEachHeavyCut(graph, standing.incumbent.value, (sides) => {
    standing.offer(cutWeight(graph, sides), sides.slice());
    return standing.incumbent.value;
  });
  standing.tighten(standing.incumbent.value);
}

async function searchSemidefinite({ graph, standing }: Piece, settings: SearchSettings): Promise<void> {
  const { relaxation: method, heuristics, backend } = settings;
  standing.board.note(`semidefinite branch-and-bound (${method})`);
  await standing.search(sdpSearch(backend), {
    instance: { graph, method, heuristics, enumerationOrder: ENUMERATION_ORDER },
    open: [rootOf(graph)],
    capacity: sdpTreeCapacity(graph.vertexCount),
  });
}
