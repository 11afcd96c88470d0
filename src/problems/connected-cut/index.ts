import type { AbstractGraph } from 'graphology-types';
import * as z from 'zod';
import { type NamedGraph, neighbors, withWeights } from '../../graph/compact-graph.js';
import { graphFor } from '../../graph/graphology.js';
import { cutWeight } from '../../graph/weights.js';
import { absoluteSum } from '../../linalg/vector.js';
import { conclude } from '../../loop/solve.js';
import type { Model, Result, Variable } from '../../model/index.js';
import { parseOptions } from '../../solve/options.js';
import { InputError } from '../../support/errors.js';
import {
  type GraphOptions,
  type GraphResult,
  graphOptionsSchema,
  type LongSearchOptions,
  longSearchShape,
  namedPartition,
  type Partition,
  startSolve,
} from '../problem.js';
import { hasLimits, meetsLimits } from './limits/limits.js';
import { type PartitionOptions, partitionOptionsOf, partitionOptionsShape, StatedLimits } from './limits/options.js';
import { noneMeetsLimits, whyLimitsFail, whyNoPartition } from './limits/reasons.js';
import { assignmentModel } from './model.js';
import { connectedPieces, isConnectedPartition, type Labels, piecesOf } from './partition.js';
import { raiseTies } from './reductions.js';
import { heaviestConnectedCut } from './solver.js';
import { type ConnectedCutTechnique, FORMULATIONS, PRESETS, skippedPlugins, TECHNIQUES } from './techniques.js';

export type { PartitionOptions } from './limits/options.js';
export { type ConnectedCutTechnique, FORMULATIONS, PRESETS, TECHNIQUES } from './techniques.js';

/** The options of `connectedCut`. */
export interface ConnectedCutOptions extends GraphOptions, PartitionOptions, LongSearchOptions {
  /** The number of parts. */
  readonly k: number;
  /**
   * `auto`, the default, chooses methods for each block of the graph. `paper` is the branch-and-cut method that Hojny,
   * Joormann, Lüthen and Schmidt recommend, and `reference` the one that they compare it with.
   */
  readonly preset?: 'auto' | 'paper' | 'reference';
  /** The model for branch-and-cut. Default: `cut`, or with the preset `auto` whichever suits the block. */
  readonly formulation?: 'cut' | 'flow' | 'edge';
  /** Switches single techniques on or off, whatever the preset says. */
  readonly techniques?: Readonly<Partial<Record<ConnectedCutTechnique, boolean>>>;
}

/** The options of `connectedCutModel`. Shortcuts are no part of a model, so their switches have no effect. */
export interface ConnectedCutModelOptions
  extends Pick<ConnectedCutOptions, 'k' | 'preset' | 'techniques' | 'weight'>,
    PartitionOptions {
  /** Default `cut`. `flow` has no lazy constraints, and so can be written to a file. */
  readonly formulation?: 'cut' | 'flow';
}

/** Connected max-k-cut as a model that takes more rows and plug-ins. */
export interface ConnectedCutModel {
  /** Its objective is the weight of the cut. Its symmetry handling steps aside when a change would make it wrong. */
  readonly model: Model;
  /** The variable that is 1 when the node is in the part, numbered from 0. */
  readonly inPart: (node: string | number, part: number) => Variable;
  /** The variable that is 1 when the edge between the two nodes is cut. */
  readonly isCut: (source: string | number, target: string | number) => Variable;
  /** The partition of a result, with part i at position i; `null` if it holds no solution. */
  readonly decode: (result: Result) => Partition | null;
}

const K_EXPECTED = { error: 'expected the number of parts, a whole number from 1' };

const optionsSchema = graphOptionsSchema.extend({
  ...partitionOptionsShape,
  ...longSearchShape,
  k: z.int(K_EXPECTED).min(1, K_EXPECTED),
  preset: z.enum(PRESETS).default('auto'),
  formulation: z.enum(FORMULATIONS).optional(),
  techniques: z.strictObject(Object.fromEntries(TECHNIQUES.map((name) => [name, z.boolean().optional()]))).default({}),
});

const modelOptionsSchema = optionsSchema
  .pick({ k: true, preset: true, techniques: true, weight: true })
  .extend({ ...partitionOptionsShape, formulation: z.enum(['cut', 'flow']).default('cut') });

/** Splits a graph into exactly k connected parts so that the edges between parts weigh as much as possible, or as little. */
export async function connectedCut(
  graph: AbstractGraph,
  options: ConnectedCutOptions,
): Promise<GraphResult<Partition>> {
  return solveConnectedCut(
    graphFor('connected-cut', graph, parseOptions(optionsSchema, options ?? {}).weight),
    options,
  );
}

/** `connectedCut` on a graph that has been read already. */
export async function solveConnectedCut(
  graph: NamedGraph,
  options: ConnectedCutOptions,
): Promise<GraphResult<Partition>> {
  const { k, preset, formulation, techniques, minimize, ...rest } = parseOptions(optionsSchema, options);
  if (!Number.isFinite(4 * absoluteSum(graph.weight))) throw new InputError('the edge weights are too large to add up');
  const stated = new StatedLimits(graph, k, rest);
  const { limits } = stated;
  const isLimited = hasLimits(limits);
  const components = piecesOf(graph, () => true).count;
  const reason =
    whyNoPartition(k, graph.vertexCount, components) ?? (isLimited ? whyLimitsFail(graph, k, stated) : undefined);
  const gains = minimize ? negated(graph) : graph;
  const ties = isLimited ? { reduced: gains, lift: (labels: Labels) => labels } : raiseTies(gains, k);
  const { context, weights } = startSolve(rest, ties.reduced.weight, minimize ? 'minimize' : 'maximize', {
    problem: 'connected-cut',
    graph,
    terms: [k, preset, formulation, Object.entries(techniques).sort(), isLimited && limits],
  });
  if (reason)
    return { ...conclude(context, { proven: true, shortfall: 0 }, -Infinity, 'milp'), solution: null, reason };

  const weighted = withWeights(graph, weights);
  const selection = { preset, formulation, techniques };
  const answer = isLimited
    ? await (await import('./limits/solver.js')).heaviestLimitedCut(
        { graph: weighted, parts: k, limits },
        context,
        selection,
      )
    : await heaviestConnectedCut(weighted, k - components, context, selection);
  const labels = answer.solution && ties.lift(answer.solution);
  if (labels && !(isConnectedPartition(graph, labels, k) && (!isLimited || meetsLimits(limits, labels, k))))
    throw new Error(`the partition found is not into ${k} connected parts within the limits`);
  if (answer.proven && !labels && !isLimited)
    throw new Error('the search ended without a partition, though there is one');
  context.addStatistics(skippedPlugins(techniques, Object.keys(context.plugins)));
  const outcome = conclude(context, answer, labels ? cutWeight(weighted, labels) : -Infinity, 'milp');
  if (!labels) return { ...outcome, solution: null, ...(answer.proven && { reason: noneMeetsLimits(k) }) };
  const sizes = partitionOptionsOf(options) && stated.sizesOf(connectedPieces(graph, labels).labels());
  return { ...outcome, solution: { ...namedPartition(graph, labels), ...(sizes && { sizes }) } };
}

/** The model of connected max-k-cut, for `solve` on any back end after adding rows or plug-ins of one's own. */
export function connectedCutModel(graph: AbstractGraph, options: ConnectedCutModelOptions): ConnectedCutModel {
  const {
    k,
    formulation,
    weight,
    preset,
    techniques,
    minimize = false,
    ...rest
  } = parseOptions(modelOptionsSchema, options ?? {});
  const named = graphFor('connected-cut', graph, weight);
  if (k > named.vertexCount) throw new InputError(`option "k": ${whyNoPartition(k, named.vertexCount, 0)}`);
  const stated = new StatedLimits(named, k, rest);
  const instance = { graph: minimize ? negated(named) : named, parts: k, limits: stated.limits };
  const { model, variables, decode } = assignmentModel(instance, formulation, { preset, techniques }, { minimize });
  const listsSizes = partitionOptionsOf(options) !== undefined;
  const vertices = new Map(named.names.map((name, vertex) => [name, vertex]));
  const vertexOf = (node: string | number): number =>
    found(vertices.get(String(node)), `the graph has no node "${node}"`);
  return {
    model,
    inPart: (node, part) =>
      found(variables.x[part], `the parts are numbered 0 to ${k - 1}, not ${part}`)[vertexOf(node)],
    isCut: (source, target) => {
      const position = neighbors(named, vertexOf(source)).indexOf(vertexOf(target));
      const edge = position < 0 ? -1 : named.incidentEdge[named.start[vertexOf(source)] + position];
      return found(variables.y[edge], `the graph has no edge "${source}" - "${target}"`);
    },
    decode: (result) => {
      const labels = result.solution && decode(result.value);
      if (!labels) return null;
      const parts = variables.x.map((_, part) => named.names.filter((_, vertex) => labels[vertex] === part));
      return listsSizes ? { parts, sizes: stated.sizesOf(labels) } : { parts };
    },
  };
}

/** All methods maximise. */
function negated(graph: NamedGraph): NamedGraph {
  return { ...graph, weight: graph.weight.map((weight) => 0 - weight) };
}

function found<Item>(item: Item | undefined, fault: string): Item {
  if (item === undefined) throw new InputError(fault);
  return item;
}
