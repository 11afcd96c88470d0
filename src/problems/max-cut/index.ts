import type { AbstractGraph } from 'graphology-types';
import type { NamedGraph } from '../../graph/compact-graph.js';
import { graphFor } from '../../graph/graphology.js';
import { parseOptions } from '../../solve/options.js';
import { Random } from '../../support/random.js';
import { Run } from '../../support/run.js';
import { solveByModel } from '../milp.js';
import { type GraphOptions, type GraphResult, graphOptionsSchema, namedPartition, type Partition } from '../problem.js';
import { Scoreboard } from '../scoreboard.js';
import { type SearchOptions, searchOptionsSchema, searchSettings } from '../search-options.js';
import { checkWeightRange } from '../weight-range.js';
import { cutWeight } from './cut.js';
import { annealCut, firstEffort } from './local-search.js';
import { type MaxCutModel, sideModel } from './model.js';
import { isResolved, roundingError, withModestTies } from './precision.js';
import { maximumCut } from './solver.js';

export type { MaxCutModel };

/**
 * Splits the nodes in two so that the edges between the parts weigh most. Weights may be any real numbers. When no
 * cut weighs more than 0, the solution may have a single part.
 */
export async function maxCut(graph: AbstractGraph, options: SearchOptions = {}): Promise<GraphResult<Partition>> {
  return solveMaxCut(graphFor('max-cut', graph, parseOptions(searchOptionsSchema, options).weight), options);
}

/** Max-Cut as a MILP to extend. */
export function maxCutModel(graph: AbstractGraph, options: Pick<GraphOptions, 'weight'> = {}): MaxCutModel {
  const { weight } = parseOptions(graphOptionsSchema.pick({ weight: true }), options);
  return sideModel(graphFor('max-cut', graph, weight)).milp;
}

export async function solveMaxCut(given: NamedGraph, options: SearchOptions = {}): Promise<GraphResult<Partition>> {
  const parsed = parseOptions(searchOptionsSchema, options);
  checkWeightRange(given.weight);
  const graph = withModestTies(given);
  const run = new Run(parsed);
  const settings = searchSettings(parsed);
  if (!settings) return solveAsMilp(graph, parsed, run);
  const board = new Scoreboard(run);
  const { sides, proven } = await maximumCut(graph, settings, board);
  const value = cutWeight(given, sides);
  const isClear = isResolved(graph, value);
  board.bound = Math.max(board.bound, value) + (isClear ? 0 : roundingError(graph));
  const outcome = board.conclude(value, proven && isClear, settings.backend.name);
  return { ...outcome, solution: namedPartition(graph, sides) };
}

async function solveAsMilp(graph: NamedGraph, options: SearchOptions, run: Run): Promise<GraphResult<Partition>> {
  const { milp, encode } = sideModel(graph);
  const first = options.heuristics
    ? await annealCut(graph, { run, random: new Random(run.seed), work: firstEffort(graph) })
    : new Uint8Array(graph.vertexCount);
  // Swapping the sides changes nothing, so the first vertex stays put.
  if (graph.vertexCount > 0) milp.model.setBounds(milp.side(graph.names[0]), { lower: first[0], upper: first[0] });
  return solveByModel(milp, encode(first), run, options);
}
