import type { CompactGraph } from '../../graph/compact-graph.js';
import type { Scoreboard } from '../scoreboard.js';
import { Standing } from '../standing.js';
import { cliqueCoverBound } from './bounds/clique-cover.js';
import { greedyStableSet } from './heuristics/rounding.js';
import { weightOf, weightStep } from './weights.js';

/** A graph with positive weights, whose optimum is one term of the sum on the scoreboard. */
export interface Piece {
  readonly graph: CompactGraph;
  readonly weights: Float64Array;
  readonly standing: Standing<readonly number[]>;
}

export function openPiece(graph: CompactGraph, weights: Float64Array, board: Scoreboard, heuristics: boolean): Piece {
  const first = heuristics ? greedyStableSet(graph, weights) : [];
  return { graph, weights, standing: openStanding(weights, first, cliqueCoverBound(graph, weights), board) };
}

/** A standing that adds its value and bound to the scoreboard's. */
export function openStanding(
  weights: Float64Array,
  first: readonly number[],
  bound: number,
  board: Scoreboard,
): Standing<readonly number[]> {
  const incumbent = { value: weightOf(first, weights), solution: first };
  let shown = { value: 0, bound: 0 };
  return new Standing(board, weightStep(weights), incumbent, bound, (score) => {
    board.objective += score.value - shown.value;
    board.bound += score.bound - shown.bound;
    shown = score;
  });
}

/** Offers a stable set of the piece. */
export function offerSet({ standing, weights }: Piece, vertices: readonly number[]): void {
  standing.offer(weightOf(vertices, weights), vertices);
}
