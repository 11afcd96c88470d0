import type { Subgraph } from '../../graph/blocks.js';
import { type CompactGraph, isLabelling } from '../../graph/compact-graph.js';
import type { EliminationOrder } from '../../graph/elimination-order.js';
import { cutWeight, positiveWeight } from '../../graph/weights.js';
import { absoluteSum, isConstant } from '../../linalg/vector.js';
import type { Context } from '../../loop/context.js';
import type { Method } from '../../loop/method.js';
import { Task } from '../../loop/task.js';
import { forestBounds } from './bounds/forest.js';
import { isConnectedPartition, type Labels, piecesOf } from './partition.js';
import type { SweepOrder } from './sweep/order.js';

/** One block with one number of parts. */
export interface CutInstance {
  readonly block: Block;
  readonly graph: CompactGraph;
  readonly parts: number;
}

export type CutTask = Task<CutInstance, Labels>;
export type CutMethod<State = unknown> = Method<CutInstance, Labels, State>;

/** A subgraph that can be cut independently of the others, once it is told how many parts to make. */
export class Block {
  readonly components: number;
  /** Task i is for i more parts than the block has components. */
  readonly tasks: readonly CutTask[];
  /** The best tree decomposition so far, if one was asked for. */
  elimination?: EliminationOrder;
  /** Edge-disjoint ones, to which starts are routed. */
  cliques?: readonly (readonly number[])[];
  /** Those for sweeps that have been made so far. */
  readonly sweepOrders: SweepOrder[] = [];
  /** The tasks that leave the other blocks a number of parts that they can make. */
  usable: readonly CutTask[] = [];
  /** By task: the largest table limit with which its neighbourhood has been searched, in any task's turn. */
  readonly searchedWith: number[] = [];

  constructor(
    context: Context,
    readonly subgraph: Subgraph,
    mostSplits: number,
    useForestBound: boolean,
  ) {
    const { graph } = subgraph;
    const components = piecesOf(graph, () => true);
    const bounds = useForestBound ? forestBounds(graph) : undefined;
    const positive = positiveWeight(graph);
    const evaluate = (labels: Labels): number => cutWeight(graph, labels);
    this.components = components.count;
    this.tasks = Array.from({ length: Math.min(mostSplits, graph.vertexCount - components.count) + 1 }, (_, splits) => {
      const parts = components.count + splits;
      return new Task(
        context,
        { block: this, graph, parts },
        evaluate,
        splits === 0 ? 0 : (bounds?.[parts] ?? positive),
        (labels): labels is Labels => isLabelling(graph, labels) && isConnectedPartition(graph, labels, parts),
      );
    });
    // Every partition beats this, and a search needs a finite value to aim at.
    const floor = -absoluteSum(graph.weight) - context.precision.resolution;
    for (const task of this.tasks) task.floor = floor;
    this.tasks[0].offer(components.labels());
  }

  /** Takes a partition into any number of connected parts. */
  offer(labels: Labels): void {
    this.tasks[new Set(labels).size - this.components]?.offer(labels);
  }
}

/** The state from the method's last turn on any of the block's tasks. */
export function latest<State extends { turns: number }>(
  { instance }: CutTask,
  method: CutMethod<State>,
): State | undefined {
  let found: State | undefined;
  for (const task of instance.block.usable) {
    const state = task.stateOf(method);
    if (state && state.turns > (found?.turns ?? 0)) found = state;
  }
  return found;
}

/** A cut of a connected graph into two connected parts is a bond. */
export function seeksBond({ instance }: CutTask): boolean {
  return instance.parts === 2 && instance.block.components === 1;
}

export function isWeighted({ instance: { graph } }: CutTask): boolean {
  return !isConstant(graph.weight, graph.weight[0]);
}

/** Too large for the methods whose every node takes quadratic time or more. */
export function isLarge({ instance }: CutTask): boolean {
  return instance.graph.vertexCount > 600;
}

/** So sparse that only a small core is wide, as in power and gas networks. */
export function isNetwork({ instance: { graph } }: CutTask): boolean {
  return graph.edgeCount < 2 * graph.vertexCount;
}

/** Sparse enough for mini-buckets to keep most of a vertex's edges together. */
export function isSparse({ instance: { graph } }: CutTask): boolean {
  return graph.edgeCount < 10 * graph.vertexCount;
}

/** A random partition leaves more edges uncut than connectivity needs, so that is no longer what limits the cut. */
export function isDense({ instance: { graph, parts } }: CutTask): boolean {
  return graph.edgeCount > parts * graph.vertexCount;
}

/** How far a value lies above the task's, in edges of average weight. */
export function edgesAbove({ instance: { graph }, toBeat }: CutTask, value: number): number {
  return ((value - toBeat) * graph.edgeCount) / absoluteSum(graph.weight);
}
