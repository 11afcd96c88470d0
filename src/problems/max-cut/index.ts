import type { AbstractGraph } from 'graphology-types';
import type { NamedGraph } from '../../graph/compact-graph.js';
import { graphFor } from '../../graph/graphology.js';
import { parseOptions } from '../../solve/options.js';
import { InputError } from '../../support/errors.js';
import { Random } from '../../support/random.js';
import { Run } from '../../support/run.js';
import { solveByModel } from '../milp.js';
import { type GraphOptions, type GraphResult, graphOptionsSchema, namedPartition, type Partition } from '../problem.js';
import { Scoreboard } from '../scoreboard.js';
import { type SearchOptions, searchOptionsSchema, searchSettings } from '../search-options.js';
import { cutWeight } from './cut.js';
import { annealCut, firstEffort } from './local-search.js';
import { type MaxCutModel, sideModel } from './model.js';
import { maximumCut } from './solver.js';

export type { MaxCutModel };

/** Past this, the squares of weights overflow. */
const MAX_WEIGHT = 1e100;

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

export async function solveMaxCut(graph: NamedGraph, options: SearchOptions = {}): Promise<GraphResult<Partition>> {
  const parsed = parseOptions(searchOptionsSchema, options);
  if (graph.weight.some((weight) => Math.abs(weight) > MAX_WEIGHT)) {
    throw new InputError(`Max-Cut takes weights of at most ${MAX_WEIGHT} in absolute value`);
  }
  const run = new Run(parsed);
  const settings = searchSettings(parsed);
  if (!settings) return solveAsMilp(graph, parsed, run);
  const board = new Scoreboard(run);
  const { sides, proven } = await maximumCut(graph, settings, board);
  const outcome = board.conclude(cutWeight(graph, sides), proven, settings.backend.name);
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
