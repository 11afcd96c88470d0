import type { AbstractGraph } from 'graphology-types';
import * as z from 'zod';
import { type NamedGraph, neighbors } from '../../graph/compact-graph.js';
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
  namedPartition,
  type Partition,
  startSolve,
} from '../problem.js';
import { assignmentModel } from './model.js';
import { isConnectedPartition, piecesOf } from './partition.js';
import { raiseTies } from './reductions.js';
import { heaviestConnectedCut } from './solver.js';
import { type ConnectedCutTechnique, FORMULATIONS, PRESETS, skippedPlugins, TECHNIQUES } from './techniques.js';

export { type ConnectedCutTechnique, FORMULATIONS, PRESETS, TECHNIQUES } from './techniques.js';

/** The options of `connectedCut`. */
export interface ConnectedCutOptions extends GraphOptions {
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
export interface ConnectedCutModelOptions extends Pick<ConnectedCutOptions, 'k' | 'preset' | 'techniques' | 'weight'> {
  /** Default `cut`. `flow` has no lazy constraints, and so can be written to a file. */
  readonly formulation?: 'cut' | 'flow';
}

/** Connected max-k-cut as a model that takes more rows and plug-ins. */
export interface ConnectedCutModel {
  /** Maximises the weight of the cut. Its symmetry handling steps aside when a change would make it wrong. */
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
  k: z.int(K_EXPECTED).min(1, K_EXPECTED),
  preset: z.enum(PRESETS).default('auto'),
  formulation: z.enum(FORMULATIONS).optional(),
  techniques: z.strictObject(Object.fromEntries(TECHNIQUES.map((name) => [name, z.boolean().optional()]))).default({}),
});

const modelOptionsSchema = optionsSchema
  .pick({ k: true, preset: true, techniques: true, weight: true })
  .extend({ formulation: z.enum(['cut', 'flow']).default('cut') });

/** Splits a graph into exactly k connected parts so that the edges between parts weigh as much as possible. */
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
  const { k, preset, formulation, techniques, ...common } = parseOptions(optionsSchema, options);
  if (!Number.isFinite(4 * absoluteSum(graph.weight))) throw new InputError('the edge weights are too large to add up');
  const components = piecesOf(graph, () => true).count;
  const reason = whyImpossible(k, graph.vertexCount, components);
  const ties = raiseTies(graph, k);
  const { context, weights } = startSolve(common, ties.reduced.weight);
  if (reason)
    return { ...conclude(context, { proven: true, shortfall: 0 }, -Infinity, 'milp'), solution: null, reason };

  const weighted = { ...graph, weight: weights };
  const answer = await heaviestConnectedCut(weighted, k - components, context, { preset, formulation, techniques });
  const labels = answer.solution && ties.lift(answer.solution);
  if (labels && !isConnectedPartition(graph, labels, k))
    throw new Error(`the partition found is not into ${k} connected parts`);
  if (answer.proven && !labels) throw new Error('the search ended without a partition, though there is one');
  context.addStatistics(skippedPlugins(techniques, Object.keys(context.plugins)));
  const outcome = conclude(context, answer, labels ? cutWeight(weighted, labels) : -Infinity, 'milp');
  return { ...outcome, solution: labels ? namedPartition(graph, labels) : null };
}

/** The model of connected max-k-cut, for `solve` on any back end after adding rows or plug-ins of one's own. */
export function connectedCutModel(graph: AbstractGraph, options: ConnectedCutModelOptions): ConnectedCutModel {
  const { k, formulation, weight, ...selection } = parseOptions(modelOptionsSchema, options ?? {});
  const named = graphFor('connected-cut', graph, weight);
  if (k > named.vertexCount) throw new InputError(`option "k": ${whyImpossible(k, named.vertexCount, 0)}`);
  const { model, variables, decode } = assignmentModel(named, k, formulation, selection);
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
      return (
        labels && { parts: variables.x.map((_, part) => named.names.filter((_, vertex) => labels[vertex] === part)) }
      );
    },
  };
}

function whyImpossible(k: number, vertexCount: number, components: number): string | undefined {
  if (k > vertexCount) return `k = ${k} is more than the graph's number of vertices, ${vertexCount}`;
  return k < components ? `k = ${k} is less than the graph's number of connected components, ${components}` : undefined;
}

function found<Item>(item: Item | undefined, fault: string): Item {
  if (item === undefined) throw new InputError(fault);
  return item;
}
