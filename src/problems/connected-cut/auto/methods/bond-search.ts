import { BondSearch } from '../../bond-search.js';
import type { Task } from '../task.js';

/** Edges to look at between two looks at the clock. */
const WORK_PER_BATCH = 1_000_000;

/**
 * For two parts. Asks first for a bond that meets the bound, and then for less and less: such searches are far smaller,
 * and each that fails lowers the bound. Ends after looking at about `work` edges.
 */
export async function runBondSearch(task: Task, work: number): Promise<void> {
  const { graph, entry } = task;
  const { board, resolution } = task.context;
  const lastNode = Math.min(board.run.nodeLimit, board.nodes + work / graph.edgeCount);
  const goesOn = (): boolean => board.nodes < lastNode && !task.settled;
  // A multiple of the resolution, so that nothing lies between an aim and the bound that missing it proves.
  let stride = resolution * Math.ceil(Math.max(1, (entry.upper - task.wanted) / resolution / 1000));
  for (let previousNodes = 0; goesOn(); ) {
    const aim = entry.upper + resolution - stride;
    const search = new BondSearch(graph);
    const nodesBefore = board.nodes;
    while (!search.finished && goesOn()) {
      const batch = Math.ceil(Math.min(board.nodesLeft, WORK_PER_BATCH / graph.edgeCount));
      const labels = search.proceed(batch, Math.max(aim, task.wanted));
      board.nodes = nodesBefore + search.nodes;
      if (labels) task.offer(labels);
      task.report();
      await board.run.checkpoint();
    }
    if (search.finished) task.limit(aim - resolution);
    if (search.nodes < 3 * previousNodes) stride *= 2;
    previousNodes = search.nodes;
  }
}
