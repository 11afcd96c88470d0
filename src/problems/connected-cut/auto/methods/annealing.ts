import { anneal } from '../../heuristics/annealing.js';
import { growParts } from '../../heuristics/growth.js';
import type { Task } from '../task.js';

/**
 * Anneals for `workPerEdge` steps an edge, again and again from fresh starts, until `work` steps are spent.
 * A graph too large for even one such run carries on from its best partition.
 */
export async function runAnnealing(task: Task, workPerEdge: number, work: number): Promise<void> {
  const { graph, parts, entry } = task;
  const { board, random, resolution } = task.context;
  const each = Math.min(work, workPerEdge * graph.edgeCount);
  for (let spent = 0; spent + each <= work && !task.settled; spent += each) {
    const control = { run: board.run, random, work: each, target: entry.upper - resolution / 2 };
    const start =
      (each < workPerEdge * graph.edgeCount && entry.stage > 1 && entry.labels) || growParts(graph, parts, random);
    task.offer(await anneal(graph, parts, start, control));
    task.report();
  }
}
