import type { CompactGraph } from '../../graph/compact-graph.js';
import { weightOf } from '../../graph/weights.js';
import type { Context } from '../../loop/context.js';
import type { Method } from '../../loop/method.js';
import type { Reduction } from '../../loop/reduction.js';
import { Task } from '../../loop/task.js';
import { cliqueCoverBound } from './bounds/clique-cover.js';
import { isStableSet } from './checks.js';
import { greedyStableSet } from './heuristics/rounding.js';

export interface WeightedGraph {
  readonly graph: CompactGraph;
  /** Positive. */
  readonly weights: Float64Array;
}

export type Vertices = readonly number[];
export type Kernel = Reduction<WeightedGraph, Vertices>;
export type SetTask = Task<WeightedGraph, Vertices>;
export type SetMethod<State = unknown> = Method<WeightedGraph, Vertices, State>;

/** A relaxation whose bound exceeds the incumbent by no more than this many vertices gets a full share of the effort. */
const PROMISING_GAP = 3;
/** The same for a large incumbent, as a share of it. */
const PROMISING_SHARE = 0.02;
/** A tree grows by about this factor with each vertex of the gap at its root. */
const GROWTH_PER_VERTEX = 3;
/** The order at which the methods for large graphs get a full share, and the most that they get. */
const FULL_SHARE_ORDER = 2500;
const MAX_SHARE = 8;

export function setTask(context: Context, instance: WeightedGraph): SetTask {
  const { graph, weights } = instance;
  const task = new Task(
    context,
    instance,
    (set: Vertices) => weightOf(set, weights),
    cliqueCoverBound(graph, weights),
    (candidate) => isStableSet(graph, candidate),
  );
  task.offer(context.heuristics ? greedyStableSet(graph, weights) : []);
  return task;
}

/** The share of the effort for a search on a relaxation that gives this bound. */
export function shareForBound({ value, incumbent = [] }: SetTask, bound: number): number {
  const gapInVertices = value > 0 ? ((bound - value) * incumbent.length) / value : 0;
  return Math.min(
    1,
    GROWTH_PER_VERTEX ** (Math.max(PROMISING_GAP, PROMISING_SHARE * incumbent.length) - gapInVertices),
  );
}

/** The larger the graph, the less likely a proof by branching, and the more of the effort goes to other methods. */
export function shareForOrder({ vertexCount }: CompactGraph): number {
  return Math.min(MAX_SHARE, (vertexCount / FULL_SHARE_ORDER) ** 2);
}
