// The loop maximises, so a colouring's value is its number of colours, negated.
import type { CompactGraph } from '../../graph/compact-graph.js';
import type { Context } from '../../loop/context.js';
import type { Method } from '../../loop/method.js';
import { Task } from '../../loop/task.js';
import { colorCount, isColoring } from './colors.js';
import { dsatur } from './heuristics/dsatur.js';

export type ColoringTask = Task<CompactGraph, Int32Array>;
export type ColoringMethod<State = unknown> = Method<CompactGraph, Int32Array, State>;

/** The graph is known to need `least` colours, or may use as many at no cost. */
export function coloringTask(context: Context, graph: CompactGraph, least: number): ColoringTask {
  const task = new Task(
    context,
    graph,
    (colors: Int32Array) => -colorCount(colors),
    -least,
    (candidate) => isColoring(graph, candidate),
  );
  if (context.heuristics) context.contributors.add('DSATUR');
  task.offer(context.heuristics ? dsatur(graph) : new Int32Array(graph.vertexCount).map((_, vertex) => vertex));
  return task;
}
