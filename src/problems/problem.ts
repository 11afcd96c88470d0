import * as z from 'zod';
import type { CompactGraph, NamedGraph } from '../graph/compact-graph.js';
import { Context } from '../loop/context.js';
import type { SavedSearch } from '../loop/records.js';
import type { Sense } from '../model/formulation.js';
import type { Outcome } from '../model/outcome.js';
import type { Queue } from '../search/tree/remote.js';
import { Backends } from '../solve/backends.js';
import { type CheckpointOptions, Checkpoints, checkpointOptionsShape } from '../solve/checkpoints.js';
import { type CommonOptions, commonOptionsSchema } from '../solve/options.js';
import { asWholeNumbers, precisionOf } from '../support/precision.js';
import { Run } from '../support/run.js';

/** What all graph problems accept. */
export interface GraphOptions extends CommonOptions {
  /**
   * The edge or node attribute that holds weights; a missing one counts as 1. Default `weight`; `null` for unit weights.
   * Any other name must occur on an edge for the cut problems, and on a node for stable set, clique and vertex cover.
   */
  readonly weight?: string | null;
}

export const graphOptionsSchema = commonOptionsSchema.extend({ weight: z.string().nullable().optional() });

/** How the long search of a graph problem survives, and spreads over machines. */
export interface LongSearchOptions extends CheckpointOptions {
  /** Lets the workers of this queue take part in the tree searches. */
  readonly queue?: Queue;
}

export const longSearchShape = {
  ...checkpointOptionsShape,
  queue: z
    .custom<Queue>((value) => typeof (value as Queue | null)?.connect === 'function', {
      error: 'expected a queue, such as redisQueue(url) from "cutwork/queue"',
    })
    .optional(),
};

/** What makes a checkpoint that of one problem, beside its weights. `terms` is plain data: the options that matter. */
export interface Definition {
  readonly problem: string;
  readonly graph: CompactGraph;
  readonly terms: unknown;
}

/** A solution that splits the vertices: connected cut, Max-Cut and colouring. */
export interface Partition {
  /** The node keys of each part. */
  readonly parts: string[][];
  /** The size of each part, for a connected cut with any of the `PartitionOptions`. */
  readonly sizes?: number[];
}

/** A solution that picks vertices: stable set, clique and vertex cover. */
export interface VertexSet {
  /** The node keys picked. */
  readonly vertices: string[];
}

/** The outcome of a graph problem. */
export interface GraphResult<Solution extends Partition | VertexSet> extends Outcome {
  /** The best solution found, checked against the graph; `null` without one. */
  readonly solution: Solution | null;
  /** The methods that produced the result. For people to read: the names may change. */
  readonly methods: readonly string[];
  /** Why the problem is infeasible, when it is. */
  readonly reason?: string;
}

/** The context of a solve, and the weights that it is to use: whole numbers, if some scale makes them so. */
export function startSolve(
  options: CommonOptions & LongSearchOptions & { readonly heuristics?: boolean },
  given: Float64Array,
  sense: Sense,
  { problem, graph, terms }: Definition,
): { context: Context; weights: Float64Array } {
  const checkpoints = Checkpoints.of<SavedSearch>(options, () => [
    problem,
    graph.vertexCount,
    graph.tail,
    graph.head,
    given,
    sense,
    terms,
  ]);
  const run = new Run({ ...options, seed: checkpoints?.seed ?? options.seed });
  const { terms: weights, scale } = asWholeNumbers(given) ?? { terms: given, scale: 1 };
  const setting = {
    run,
    backends: new Backends(options.backend),
    precision: precisionOf(weights),
    heuristics: options.heuristics,
    checkpoints,
    queue: options.queue,
  };
  return { context: new Context({ ...setting, scale: sense === 'maximize' ? scale : -scale }), weights };
}

/** Groups the names by label. Parts are ordered by their first vertex. */
export function namedPartition({ names }: NamedGraph, labels: ArrayLike<number>): Partition {
  const parts = new Map<number, string[]>();
  names.forEach((name, vertex) => {
    const part = parts.get(labels[vertex]);
    if (part) part.push(name);
    else parts.set(labels[vertex], [name]);
  });
  return { parts: [...parts.values()] };
}
