import type { AbstractGraph } from 'graphology-types';
import { type NamedGraph, withWeights } from '../../graph/compact-graph.js';
import { graphFor } from '../../graph/graphology.js';
import { checkWeightRange, cutWeight, positiveWeight, withFloorBelow } from '../../graph/weights.js';
import { Context } from '../../loop/context.js';
import { conclude } from '../../loop/solve.js';
import { parseOptions } from '../../solve/options.js';
import {
  type GraphOptions,
  type GraphResult,
  graphOptionsSchema,
  namedPartition,
  type Partition,
  startSolve,
} from '../problem.js';
import { type SearchOptions, searchOptionsSchema, termsOf } from '../search-options.js';
import { type MaxCutModel, namedSideModel } from './model.js';
import { precisionOfCuts } from './parity.js';
import { maximumCut } from './solver.js';
import type { Sides } from './task.js';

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
  return namedSideModel(graphFor('max-cut', graph, weight));
}

export async function solveMaxCut(given: NamedGraph, options: SearchOptions = {}): Promise<GraphResult<Partition>> {
  const parsed = parseOptions(searchOptionsSchema, options);
  checkWeightRange(given.weight);
  // An edge that costs more than all others can gain is in no cut of positive weight, however much more it costs.
  const { weight } = withFloorBelow(given, positiveWeight(given) || 1);
  const definition = { problem: 'max-cut', graph: given, terms: termsOf(parsed) };
  const { context: setting, weights } = startSolve(parsed, weight, 'maximize', definition);
  const graph = withWeights(given, weights);
  const context = new Context({ ...setting, precision: precisionOfCuts(graph, setting.precision) });
  const answer = await maximumCut(graph, context, parsed);
  const sides = answer.solution as Sides;
  return { ...conclude(context, answer, cutWeight(graph, sides), 'sdp'), solution: namedPartition(given, sides) };
}
