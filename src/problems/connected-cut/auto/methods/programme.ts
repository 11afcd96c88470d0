import { eliminationOrder } from '../../../../graph/elimination-order.js';
import { runProgramme } from '../../dynamic-programme/programme.js';
import type { Task } from '../task.js';

/** The width of the block's tree decomposition. A wide one is tried again, since each unit of width costs a factor. */
export async function widthOf({ block, graph, context }: Task): Promise<number> {
  if (block.elimination) return block.elimination.width;
  for (let attempt = 0; attempt < 20; attempt++) {
    const found = await eliminationOrder(graph, context.random, context.board.run);
    if (!found) break;
    if (!block.elimination || found.cost < block.elimination.cost) block.elimination = found;
    if (block.elimination.width > 20 || block.elimination.cost < 20_000 * attempt + 1000 * graph.vertexCount) break;
  }
  return block.elimination?.width ?? Infinity;
}

/** Solves the task if no table needs more than `tableLimit` states, and bounds it otherwise. */
export async function runDynamicProgramme(task: Task, tableLimit: number): Promise<void> {
  const { graph, parts, wanted, block, context } = task;
  if (!block.elimination) return;
  const result = await runProgramme(graph, {
    order: block.elimination.order,
    parts,
    wanted,
    tableLimit,
    run: context.board.run,
  });
  if (!result) return;
  for (const labels of result.partitions) task.offer(labels);
  task.limit(result.partitions.length > 0 ? -Infinity : result.bound);
}

/** Runs the programme on the partitions near the best one, until `patience` passes in a row have not improved it. */
export async function runNeighborhoodSearch(task: Task, tableLimit: number, patience: number): Promise<void> {
  const { graph, parts, entry, block } = task;
  const { board, random, resolution } = task.context;
  for (let failures = 0; failures < patience && block.elimination && entry.labels && !task.settled; failures++) {
    const before = entry.lower;
    const options = {
      order: block.elimination.order,
      parts,
      wanted: before - resolution / 2,
      tableLimit,
      run: board.run,
    };
    const result = await runProgramme(graph, { ...options, guide: { labels: entry.labels, random } });
    for (const labels of result?.partitions ?? []) task.offer(labels);
    if (entry.lower > before) failures = -1;
    task.report();
  }
}
