import type { AbstractGraph } from 'graphology-types';
import * as z from 'zod';
import type { NamedGraph } from '../../graph/compact-graph.js';
import { graphFor } from '../../graph/graphology.js';
import { parseOptions } from '../../solve/options.js';
import { Run } from '../../support/run.js';
import { solveByModel } from '../milp.js';
import { type GraphResult, namedPartition, type Partition } from '../problem.js';
import { Scoreboard } from '../scoreboard.js';
import { type SearchOptions, searchOptionsSchema, searchSettings } from '../search-options.js';
import { largeClique } from './bounds/clique.js';
import { colorCount } from './colors.js';
import { dsatur } from './heuristics/dsatur.js';
import { assignmentModel, type ColorModel } from './model.js';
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
  return assignmentModel(named, colors ?? colorCount(dsatur(named)));
}

export async function solveColoring(graph: NamedGraph, given: SearchOptions = {}): Promise<GraphResult<Partition>> {
  const options = parseOptions(searchOptionsSchema, given);
  const run = new Run(options);
  const settings = searchSettings(options);
  if (!settings) return colorByModel(graph, run, options);
  const board = new Scoreboard(run);
  const colors = await minimumColoring(graph, settings, board);
  if (graph.tail.some((tail, edge) => colors[tail] === colors[graph.head[edge]])) {
    throw new Error('internal error: the colouring that was found does not pass the check');
  }
  const solution = namedPartition(graph, colors);
  const { length } = solution.parts;
  return { ...board.conclude(length, length <= board.bound, settings.backend.name), solution };
}

/** With no rows of a user's, the colours are interchangeable: a clique can have its colours fixed. */
async function colorByModel(graph: NamedGraph, run: Run, options: SearchOptions): Promise<GraphResult<Partition>> {
  const first = dsatur(graph);
  const milp = assignmentModel(graph, colorCount(first));
  const asInFirst = graph.names.map((name, vertex) => milp.assigned(name, first[vertex]));
  for (const vertex of await largeClique(graph, run, 1000)) milp.model.setBounds(asInFirst[vertex], { lower: 1 });
  const ones = [...asInFirst, ...Array.from(first, (color) => milp.used(color))];
  const start = options.heuristics === false ? undefined : new Map(ones.map((variable) => [variable, 1]));
  const result = await solveByModel(milp, start, run, options);
  // A solution that is not optimal may pay for a colour that no vertex has.
  return { ...result, objective: result.solution?.parts.length ?? null };
}
