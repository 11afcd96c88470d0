import type { CompactGraph } from '../../graph/compact-graph.js';
import { cutWeight, positiveWeight } from '../../graph/weights.js';
import type { Context } from '../../loop/context.js';
import type { Method } from '../../loop/method.js';
import { Task } from '../../loop/task.js';

/** The side of each vertex, 0 or 1. */
export type Sides = Uint8Array;

export type CutTask = Task<CompactGraph, Sides>;
export type CutMethod<State = unknown> = Method<CompactGraph, Sides, State>;

/** Starts from the empty cut. */
export function cutTask(context: Context, graph: CompactGraph): CutTask {
  const isCut = (candidate: unknown): candidate is Sides =>
    candidate instanceof Uint8Array && candidate.length === graph.vertexCount && candidate.every((side) => side <= 1);
  const task = new Task(context, graph, (sides: Sides) => cutWeight(graph, sides), positiveWeight(graph), isCut);
  task.offer(new Uint8Array(graph.vertexCount));
  return task;
}
