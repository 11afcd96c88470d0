import { anneal } from '../../heuristics/annealing.js';
import { growParts } from '../../heuristics/growth.js';
import type { Task } from '../task.js';

export interface AnnealingEffort {
  readonly workPerEdge: number;
  readonly runs: number;
  /** A large graph gets fewer runs, and then a shorter one, to stay within this. */
  readonly mostWork: number;
}

/** Anneals from fresh starts, for the task's number of parts or for another entry's. */
export async function runAnnealing(
  task: Task,
  { workPerEdge, runs, mostWork }: AnnealingEffort,
  entry = task.entry,
): Promise<void> {
  const { graph } = task;
  const { board, random, resolution } = task.context;
  const work = Math.min(mostWork, workPerEdge * graph.edgeCount);
  for (
    let done = 0;
    done < Math.min(runs, Math.floor(mostWork / work)) && entry.lower < entry.upper && !task.settled;
    done++
  ) {
    const control = { run: board.run, random, work, target: entry.upper - resolution / 2 };
    const heat = done === 0 ? 1 : 4 ** random.next();
    task.offer(await anneal(graph, entry.parts, growParts(graph, entry.parts, random), control, heat));
    task.report();
  }
}
