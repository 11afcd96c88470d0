import { anneal } from '../../heuristics/annealing.js';
import { growParts } from '../../heuristics/growth.js';
import type { Task } from '../task.js';

/** Anneals from fresh starts, each for `workPerEdge` steps an edge, until `work` steps are spent. */
export async function runAnnealing(task: Task, workPerEdge: number, work: number): Promise<void> {
  const { graph, parts, entry } = task;
  const { board, random, resolution } = task.context;
  const each = Math.min(work, workPerEdge * graph.edgeCount);
  for (let spent = 0; spent + each <= work && !task.settled; spent += each) {
    const control = { run: board.run, random, work: each, target: entry.upper - resolution / 2 };
    task.offer(await anneal(graph, parts, growParts(graph, parts, random), control));
    task.report();
  }
}
