import type { AbstractGraph } from 'graphology-types';
import * as z from 'zod';
import { fromGraphology } from '../../graph/graphology.js';
import type { GraphResult, Partition, VertexSet } from '../../problems/problem.js';
import { parseOptions } from '../../solve/options.js';
import { InputError } from '../../support/errors.js';
import type { Progress } from '../../support/run.js';
import { Flaw } from '../solution-check.js';
import { coordinatesOf } from './coordinates.js';
import { reportPage } from './page.js';

/** What `reportHtml` accepts. */
export interface ReportOptions {
  /** The heading of the page. */
  readonly title?: string;
  /** The two node attributes that place the vertices. Default: a pair such as `x` and `y`, else a computed layout. */
  readonly position?: readonly [x: string, y: string];
  /** What `onProgress` heard, for the chart of the bound and the incumbent. */
  readonly history?: readonly Progress[];
}

const value = z.number().nullable();

const optionsSchema = z.strictObject({
  title: z.string().optional(),
  position: z.tuple([z.string(), z.string()]).optional(),
  history: z.array(z.object({ seconds: z.number(), objective: value, bound: value, nodes: z.number() })).optional(),
});

/** One HTML page that loads nothing else: the graph coloured by the solution, and the figures of the solve. */
export function reportHtml(
  graph: AbstractGraph,
  result: GraphResult<Partition | VertexSet>,
  options: ReportOptions = {},
): string {
  const { title = 'Solution', position, history = [] } = parseOptions(optionsSchema, options);
  const named = fromGraphology(graph, null, null);
  if (typeof result?.status !== 'string' || !result.methods || 'maxViolation' in result) {
    throw new InputError('expected the result of a graph problem; has it been awaited?');
  }
  try {
    return reportPage({ heading: title, graph: named, coordinates: coordinatesOf(named, position), result, history });
  } catch (error) {
    throw error instanceof Flaw ? new InputError(`the result is not of this graph: ${error.message}`) : error;
  }
}
