import type { AbstractGraph } from 'graphology-types';
import * as z from 'zod';
import { type NamedGraph, withWeights } from '../../graph/compact-graph.js';
import { graphFor } from '../../graph/graphology.js';
import { conclude } from '../../loop/solve.js';
import { parseOptions } from '../../solve/options.js';
import { type GraphResult, namedPartition, type Partition, startSolve } from '../problem.js';
import { type SearchOptions, searchOptionsSchema, termsOf } from '../search-options.js';
import { colorCount, isColoring } from './colors.js';
import { dsatur } from './heuristics/dsatur.js';
import { type ColorModel, namedAssignmentModel } from './model.js';
import { minimumColoring } from './solver.js';

export type { ColorModel };

/** The options of `colorModel`. */
export interface ColorModelOptions {
  /** The colours on offer. Default: as many as DSATUR needs, which further rows may make too few. */
  readonly colors?: number;
}

const modelOptionsSchema = z.strictObject({ colors: z.int().positive().optional() });

/**
 * Splits the nodes into the fewest parts that hold no edge. Loops, repeated edges, directions and weights are ignored.
 * `bound` is a lower bound on the number of parts.
 */
export async function color(graph: AbstractGraph, options: SearchOptions = {}): Promise<GraphResult<Partition>> {
  return solveColoring(graphFor('color', graph), options);
}

/** The colouring problem as a MILP to extend. */
export function colorModel(graph: AbstractGraph, options: ColorModelOptions = {}): ColorModel {
  const { colors } = parseOptions(modelOptionsSchema, options);
  const named = graphFor('color', graph);
  return namedAssignmentModel(named, colors ?? colorCount(dsatur(named)));
}

export async function solveColoring(graph: NamedGraph, given: SearchOptions = {}): Promise<GraphResult<Partition>> {
  const options = parseOptions(searchOptionsSchema, given);
  const { context } = startSolve(options, Float64Array.of(1), 'minimize', {
    problem: 'color',
    graph,
    terms: termsOf(options),
  });
  const answer = await minimumColoring(withWeights(graph, graph.weight), context, options);
  const colors = answer.solution as Int32Array;
  if (!isColoring(graph, colors)) {
    throw new Error('internal error: the colouring that was found does not pass the check');
  }
  const solution = namedPartition(graph, colors);
  return { ...conclude(context, answer, -solution.parts.length, 'sdp'), solution };
}
